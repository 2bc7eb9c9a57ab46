package dev.strayd.rules.ruler;

import java.nio.file.Path;
import java.util.Optional;

/**
 * One folder of rules, and the project that it is for.
 *
 * @param global where shared rules come from; empty if the request hides it
 */
public record RulerFolder(Path project, Path path, Optional<Path> global, RulerToml config) {
    /** How outputs name a source: relative to the parent of its rules folder. */
    String nameOf(Path source) {
        Path folder = source.startsWith(path) ? path : global.orElse(path);
        return folder.getFileName().resolve(folder.relativize(source)).toString();
    }
}
