package dev.strayd.rules.ruler;

import java.nio.file.Path;
import java.util.Optional;

/**
 * One {@code .ruler} folder with its settings, and the project that it is for.
 *
 * @param global the folder of shared rules; empty with {@code --local-only}
 */
record RulerFolder(Path project, Path path, Optional<Path> global, RulerToml config) {
    /** Returns the name by which generated files cite a source: its path from the parent of its rules folder. */
    String nameOf(Path source) {
        Path folder = source.startsWith(path) ? path : global.orElse(path);
        return folder.getFileName().resolve(folder.relativize(source)).toString();
    }
}
