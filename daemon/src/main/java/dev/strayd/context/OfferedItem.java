package dev.strayd.context;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strayd.spec.AgentContext;
import dev.strayd.spec.AgentContext.Kind;
import dev.strayd.spec.AgentContext.Scope;
import dev.strayd.spec.AgentContext.When;
import java.nio.file.Path;
import java.util.Optional;

/**
 * A skill, subagent, command or server, as an agent lists it to its model.
 *
 * @param entry the item's text in that list, which is counted and never shown
 * @param described whether the entry holds the whole description
 */
public record OfferedItem(
        Kind kind,
        String name,
        Path path,
        Scope scope,
        Optional<String> plugin,
        When when,
        String reason,
        String entry,
        boolean described,
        boolean assumed) {
    /** Returns an item that is offered at start, with its whole description. */
    public static OfferedItem of(Kind kind, String name, Path path, Scope scope, String reason, String entry) {
        return new OfferedItem(kind, name, path, scope, Optional.empty(), When.START, reason, entry, true, false);
    }

    /** Returns a server. It has no entry, because only the running server knows its tools. */
    public static OfferedItem server(String name, Path settingsFile, Scope scope, String reason) {
        return of(Kind.SERVER, name, settingsFile, scope, reason, "");
    }

    /** Returns this item with an entry that lacks some or all of the description. */
    public OfferedItem cutTo(String shorterEntry, String why) {
        return new OfferedItem(kind, name, path, scope, plugin, when, why, shorterEntry, false, assumed);
    }

    public OfferedItem fromPlugin(Optional<String> pluginName) {
        return new OfferedItem(kind, name, path, scope, pluginName, when, reason, entry, described, assumed);
    }

    public OfferedItem at(When time) {
        return new OfferedItem(kind, name, path, scope, plugin, time, reason, entry, described, assumed);
    }

    public OfferedItem assuming(boolean guess) {
        return new OfferedItem(kind, name, path, scope, plugin, when, reason, entry, described, assumed || guess);
    }

    AgentContext.Offered describe() {
        return new AgentContext.Offered(
                kind,
                name,
                path,
                scope,
                plugin.orElse(null),
                when,
                reason,
                described,
                entry.length(),
                LoadedFile.tokensIn(entry.getBytes(UTF_8).length),
                assumed);
    }
}
