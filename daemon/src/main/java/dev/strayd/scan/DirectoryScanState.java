package dev.strayd.scan;

import dev.strayd.git.IgnoreRules;
import java.nio.file.Path;

/**
 * The project and the ignore rules that apply to one directory's entries.
 *
 * @param ignored whether Git ignores the directory, which is then scanned only because it is an agent's
 */
public record DirectoryScanState(Path project, IgnoreRules rules, boolean ignored) {
    boolean ignores(Path entry, boolean directory) {
        return ignored || rules.ignore(entry, directory);
    }
}
