package dev.strayd.agents.copilot;

import dev.strayd.context.OfferedItem;
import dev.strayd.spec.AgentContext.Kind;
import dev.strayd.spec.AgentContext.Scope;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Where an item of Copilot's command line comes from.
 *
 * @param location the word for that place in the list that the model gets
 */
record CopilotCliSource(Scope scope, String location, Optional<String> plugin, String reason) {
    static final CopilotCliSource PROJECT =
            new CopilotCliSource(Scope.PROJECT, "project", Optional.empty(), "in the start directory or above it");
    static final CopilotCliSource USER =
            new CopilotCliSource(Scope.USER, "user", Optional.empty(), "yours, for every project");
    static final CopilotCliSource CUSTOM =
            new CopilotCliSource(Scope.USER, "custom", Optional.empty(), "in a folder that you have added");

    OfferedItem item(Kind kind, String name, Path path, String entry) {
        return OfferedItem.of(kind, name, path, scope, reason, entry).fromPlugin(plugin);
    }
}
