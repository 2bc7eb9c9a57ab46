package dev.strayd.index;

import dev.strayd.config.Settings;
import dev.strayd.disk.OwnFiles;
import dev.strayd.spec.IndexedFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** One look at a folder that need not be a root, by the same rules as the index. */
public final class ProjectFiles {
    private ProjectFiles() {}

    /** Those of a repository inside it are that repository's. */
    public static List<Path> instructionsIn(Path project, OwnFiles ownFiles) {
        var findings = new Findings();
        new Scan(ScanPolicy.of(project, Settings.DEFAULTS, Set.of(), ownFiles), directory -> {}, findings, () -> false)
                .root();
        return findings.files.stream()
                .filter(file -> file.kind() == IndexedFile.Kind.INSTRUCTIONS
                        && file.project().equals(project.toString()))
                .map(file -> Path.of(file.path()))
                .toList();
    }
}
