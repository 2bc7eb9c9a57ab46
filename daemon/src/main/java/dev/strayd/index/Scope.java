package dev.strayd.index;

import java.nio.file.Path;

/**
 * What holds for the entries of one directory.
 *
 * @param ignored Git ignores the directory, and it is scanned only because it is an agent's, such as {@code .claude}
 */
record Scope(Path project, IgnoreRules rules, boolean ignored) {
    boolean ignores(Path entry, boolean directory) {
        return ignored || rules.ignore(entry, directory);
    }
}
