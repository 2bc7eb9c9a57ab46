package dev.strayd.context;

import dev.strayd.spec.AgentContext;
import java.nio.file.Path;

/**
 * A settings file that an agent drops as a whole, with the line and the fault for which it does.
 *
 * @param stopsAgent whether the agent refuses to start, instead of going on without the file
 */
public record RejectedSettings(Path path, int line, String fault, boolean stopsAgent) {
    public RejectedSettings(Path path, int line, String fault) {
        this(path, line, fault, false);
    }

    /** Returns the rejection of a JSON file, at the line where a key first stands. */
    public static RejectedSettings atKey(LoadTrace trace, Path path, String key, String fault) {
        int line = trace.disk()
                .read(path)
                .map(file -> file.lineAt(Math.max(0, file.text().indexOf('"' + key + '"'))))
                .orElse(1);
        return new RejectedSettings(path, line, fault);
    }

    AgentContext.Skipped describe() {
        return new AgentContext.Skipped(
                path,
                AgentContext.Kind.SETTINGS,
                null,
                AgentContext.Cause.INVALID,
                (stopsAgent ? "the agent does not start: " : "the whole file is ignored: ") + fault + " (line " + line
                        + ")",
                null,
                null,
                false);
    }
}
