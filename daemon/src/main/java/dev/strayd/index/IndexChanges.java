package dev.strayd.index;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * What one batch of hints came to.
 *
 * @param folders all that were gone through
 * @param editedProjects the projects in which an indexed file came, went or changed
 * @param touchedProjects those in which anything may have
 * @param spots the files and folders at or under which an indexed file came, went or may have changed
 * @param strayfiles the {@code strayfiles.toml} files that were met
 */
public record IndexChanges(
        List<String> folders,
        Set<Path> editedProjects,
        Set<Path> touchedProjects,
        Set<Path> spots,
        Set<Path> strayfiles) {

    static IndexChanges empty() {
        return new IndexChanges(new ArrayList<>(), new HashSet<>(), new HashSet<>(), new HashSet<>(), new HashSet<>());
    }
}
