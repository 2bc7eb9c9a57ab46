package dev.strayd.context;

import dev.strayd.spec.AgentContext;
import java.nio.file.Path;

/** A settings file that an agent drops as a whole, with the line and the fault for which it does. */
public record RejectedSettings(Path path, int line, String fault) {
    AgentContext.Skipped describe() {
        return new AgentContext.Skipped(
                path,
                AgentContext.Kind.SETTINGS,
                null,
                AgentContext.Cause.INVALID,
                "the whole file is ignored: " + fault + " (line " + line + ")",
                null,
                null,
                false);
    }
}
