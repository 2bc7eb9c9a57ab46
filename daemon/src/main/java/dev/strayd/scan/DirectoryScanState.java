package dev.strayd.scan;

import java.nio.file.Path;

/**
 * What holds for the entries of one directory.
 *
 * @param ignored Git ignores the directory, and it is scanned only because it is an agent's, such as {@code .claude}
 */
public record DirectoryScanState(Path project, IgnoreRules rules, boolean ignored) {
    boolean ignores(Path entry, boolean directory) {
        return ignored || rules.ignore(entry, directory);
    }
}
