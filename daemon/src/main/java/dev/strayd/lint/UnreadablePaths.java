package dev.strayd.lint;

import dev.strayd.agent.RulesFolder;
import dev.strayd.context.CachedFileSystem;
import dev.strayd.spec.Finding;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** Reports what lint could not read, so that a project is never called clean for lack of looking. */
final class UnreadablePaths {
    static final LintRule RULE =
            LintRule.error("file-unreadable", "A file or folder cannot be read, so it is not checked");

    private UnreadablePaths() {}

    /**
     * Reports every read that has failed, so it must run after the checks.
     *
     * @param scanned the paths that the scan listed, among which are the folders that it could not enter
     */
    static void report(LintedProject project, List<Path> scanned, ViolationCollector report) {
        CachedFileSystem disk = project.disk();
        project.candidates().forEach(disk::probe);
        Set<Path> wanted = Set.copyOf(disk.unreadable().keySet());
        scanned.stream()
                .filter(path -> !path.toString().endsWith(".md") && !disk.isFile(path))
                .forEach(disk::probe);
        disk.unreadable().forEach((path, reason) -> {
            String what = disk.isDirectory(path) ? "folder" : "file";
            Violation violation = RULE.at(
                    path,
                    1,
                    "this " + what + " cannot be read, so it is not checked: " + reason,
                    "Make it readable, or list it under lint.ignore in " + LintConfig.FILE + ".");
            // Any other folder, such as a database's, only might hold instructions, and should not fail a build.
            boolean forAgents = wanted.contains(path)
                    || path.equals(project.root())
                    || RulesFolder.contains(path)
                    || project.agents().leadsToInstructions(path);
            report.addOnce(forAgents ? violation : violation.as(Finding.Severity.WARNING));
        });
    }
}
