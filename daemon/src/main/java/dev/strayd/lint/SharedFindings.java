package dev.strayd.lint;

import static java.util.Comparator.comparing;

import dev.strayd.context.CachedFileSystem;
import dev.strayd.git.WorkTree;
import dev.strayd.spec.Finding;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;

/** Counts a finding once for all the work trees of a repository that have it. */
public final class SharedFindings {
    /**
     * A finding of one project.
     *
     * @param linked whether the project is in a linked work tree
     * @param identity a value that is equal for the same finding in another work tree
     */
    public record ProjectFinding(Finding finding, Path project, boolean linked, List<?> identity) {}

    private SharedFindings() {}

    /**
     * Gives a project's findings their identities. The line's text counts in place of its number, since a branch that
     * adds a line above a fault still has that same fault.
     */
    public static List<ProjectFinding> of(Linter.LintResult result) {
        if (result.violations().isEmpty()) {
            return List.of();
        }
        Path project = result.launch().dir();
        Optional<WorkTree> tree = WorkTree.containing(project);
        Path top = tree.map(WorkTree::top).orElse(project);
        String common = tree.map(WorkTree::commonDirectory).orElse(project).toString();
        // Each work tree has a clone of its own of a submodule.
        String repository = common.replaceAll("/worktrees/[^/]+/modules/", "/modules/");
        boolean linked = tree.filter(WorkTree::isLinked).isPresent() || !repository.equals(common);
        CachedFileSystem disk = result.disk();
        var seen = new HashMap<List<?>, Integer>();
        var found = new ArrayList<ProjectFinding>();
        for (Finding finding : result.findings().stream().distinct().toList()) {
            Path path = finding.path();
            // A finding about a folder, or about a file that is missing, is a matter of that one tree.
            boolean shareable = path.startsWith(top) && (disk.isFile(path) || disk.isLink(path));
            List<?> fault = List.of(
                    repository,
                    shareable ? top.relativize(path) : path,
                    finding.rule(),
                    finding.severity(),
                    finding.message()
                            .replace(top + "/", "/")
                            .replace("~/" + result.launch().home().relativize(top) + "/", "/"),
                    disk.read(path)
                            .map(file ->
                                    file.line(finding.line()).in(file.text()).hashCode())
                            .orElse(0));
            found.add(new ProjectFinding(finding, project, linked, List.of(fault, seen.merge(fault, 1, Integer::sum))));
        }
        return found;
    }

    /** Keeps one of each finding: the main work tree's or, if that lacks it, that of the first tree by path. */
    public static List<ProjectFinding> once(Collection<ProjectFinding> findings) {
        var seen = new HashSet<List<?>>();
        return findings.stream()
                .sorted(comparing(ProjectFinding::linked).thenComparing(ProjectFinding::project))
                .filter(finding -> seen.add(finding.identity()))
                .toList();
    }

    /** Returns one of each finding, the most pressing first. */
    public static List<Finding> list(Collection<ProjectFinding> findings) {
        return once(findings).stream()
                .map(ProjectFinding::finding)
                .sorted(Violation.PRESSING_FIRST)
                .toList();
    }
}
