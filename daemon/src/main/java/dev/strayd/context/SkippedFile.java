package dev.strayd.context;

import dev.strayd.spec.AgentContext;
import dev.strayd.spec.AgentContext.Cause;
import java.nio.file.Path;
import java.util.Optional;

/** A file that an agent does not load, with the reason, and the import that named it if one did. */
public record SkippedFile(Path path, Cause cause, String reason, Optional<Import> via, boolean assumed) {
    AgentContext.Skipped describe() {
        return new AgentContext.Skipped(
                path,
                AgentContext.Kind.INSTRUCTIONS,
                null,
                cause,
                reason,
                via.map(line -> line.from().path()).orElse(null),
                via.map(Import::line).orElse(null),
                assumed);
    }
}
