package dev.strayd.rules.plan;

import static java.util.stream.Collectors.toSet;

import dev.strayd.disk.FileContent;
import dev.strayd.rules.generate.OutputKind;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What strayd remembers of a generated file, so that a revert can take it back.
 *
 * @param original the file's content without strayd's part; empty if there would then be no file
 * @param backup the {@code .bak} copy that was made beside the file
 */
public record GeneratedFileRecord(
        OutputKind kind, Set<String> agents, Optional<FileContent> original, Optional<Path> backup) {
    GeneratedFileRecord withOriginal(Optional<FileContent> other) {
        return new GeneratedFileRecord(kind, agents, other, backup);
    }

    GeneratedFileRecord alsoFor(Set<String> more) {
        return new GeneratedFileRecord(
                kind, Stream.concat(agents.stream(), more.stream()).collect(toSet()), original, backup);
    }
}
