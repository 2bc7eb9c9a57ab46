package dev.strayd.index;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * What one round of scans changed in the index.
 *
 * @param folders every folder that was scanned
 * @param editedProjects the projects in which an indexed file was added, removed or changed, those that are gone,
 *     and new linked work trees
 * @param touchedProjects the projects in which any file may have changed, indexed or not
 * @param changedSubtrees the paths at or under which an indexed file was added or removed, or may have changed
 * @param strayfiles the {@code strayfiles.toml} files that the scans found
 */
public record IndexChanges(
        List<String> folders,
        Set<Path> editedProjects,
        Set<Path> touchedProjects,
        Set<Path> changedSubtrees,
        Set<Path> strayfiles) {

    static IndexChanges empty() {
        return new IndexChanges(new ArrayList<>(), new HashSet<>(), new HashSet<>(), new HashSet<>(), new HashSet<>());
    }
}
