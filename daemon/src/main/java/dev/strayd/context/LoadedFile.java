package dev.strayd.context;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strayd.spec.AgentContext;
import dev.strayd.spec.AgentContext.Scope;
import dev.strayd.spec.AgentContext.When;
import java.nio.file.Path;
import java.util.Optional;

/**
 * A file that an agent loads.
 *
 * @param path the path by which the agent reached the file, which may be a link
 * @param text the part of the file that reaches the model
 */
public record LoadedFile(
        Path path,
        TextFile file,
        Scope scope,
        When when,
        String reason,
        String text,
        Optional<Import> via,
        Optional<AgentContext.Cut> cut,
        boolean assumed) {
    /** An estimate, as tokenizers are unpublished. It suits English and code, and counts too few for other scripts. */
    private static final int BYTES_PER_TOKEN = 4;

    static LoadedFile whole(Path path, TextFile file, Scope scope, String reason) {
        return new LoadedFile(
                path, file, scope, When.START, reason, file.text(), Optional.empty(), Optional.empty(), false);
    }

    public LoadedFile withText(String delivered) {
        return new LoadedFile(path, file, scope, when, reason, delivered, via, cut, assumed);
    }

    public LoadedFile at(When time) {
        return new LoadedFile(path, file, scope, time, reason, text, via, cut, assumed);
    }

    public LoadedFile because(String why) {
        return new LoadedFile(path, file, scope, when, why, text, via, cut, assumed);
    }

    public LoadedFile importedAt(Optional<Import> line) {
        return new LoadedFile(path, file, scope, when, reason, text, line, cut, assumed);
    }

    public LoadedFile assuming(boolean guess) {
        return new LoadedFile(path, file, scope, when, reason, text, via, cut, assumed || guess);
    }

    /** Returns this file with only its first {@code length} characters, and a record of where and why it was cut. */
    public LoadedFile cutTo(int length, String why) {
        int lost =
                (int) text.substring(length).replaceFirst("^\r?\n", "").lines().count();
        // The cut's line is counted from the end, since a header or comments before it may have been removed.
        int trailing =
                (int) text.lines().count() - (int) text.stripTrailing().lines().count();
        int line = Math.max(1, (int) file.text().stripTrailing().lines().count() + trailing - lost + 1);
        return new LoadedFile(
                path,
                file,
                scope,
                when,
                reason,
                text.substring(0, length),
                via,
                Optional.of(new AgentContext.Cut(line, lost, why)),
                assumed);
    }

    SkippedFile skipped(AgentContext.Cause cause, String why) {
        return new SkippedFile(path, cause, why, via, assumed);
    }

    public int lines() {
        return (int) text.lines().count();
    }

    static int tokensIn(int bytes) {
        return (bytes + BYTES_PER_TOKEN - 1) / BYTES_PER_TOKEN;
    }

    AgentContext.Loaded describe() {
        int bytes = text.getBytes(UTF_8).length;
        return new AgentContext.Loaded(
                path,
                scope,
                when,
                reason,
                lines(),
                text.length(),
                bytes,
                tokensIn(bytes),
                via.map(line -> line.from().path()).orElse(null),
                cut.orElse(null),
                assumed);
    }
}
