package dev.strayd.lint.rules;

import static java.util.Objects.requireNonNull;

import dev.strayd.agent.RulesFolder;
import dev.strayd.context.TextFile;
import dev.strayd.lint.LintCheck;
import dev.strayd.lint.LintRule;
import dev.strayd.lint.LintedProject;
import dev.strayd.lint.ProjectFacts;
import dev.strayd.lint.Violation;
import dev.strayd.lint.ViolationCollector;
import dev.strayd.rules.model.GeneratedSections;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the instructions that a linked work tree lacks, because Git checks out only the files that it tracks. */
public final class WorkTreeChecks extends LintCheck {
    public static final LintRule PERSONAL =
            LintRule.warning("worktree-personal", "A work tree lacks an ignored personal file that the main one has");
    public static final LintRule GENERATED = LintRule.warning(
            "worktree-generated", "A work tree has rules, and lacks the files that the main one generates from them");

    WorkTreeChecks() {
        super(PERSONAL, GENERATED);
    }

    @Override
    protected void check(LintedProject project, ViolationCollector report) {
        ProjectFacts here = project.facts();
        ProjectFacts main = here.ofMainTree().orElse(null);
        if (main == null) {
            return;
        }
        // The instructions for a directory that is not on this branch are not missed.
        Stream<Path> instructions = main.instructions().stream()
                .filter(original -> project.disk().isDirectory(project.agents().ownerOf(moved(original, main, here))));
        List<Path> lacking = Stream.concat(instructions, imported(project, main))
                .filter(original ->
                        !RulesFolder.contains(original) && lacks(project, moved(original, main, here), original))
                .distinct()
                .sorted()
                .toList();
        for (Path original : main.untracked(lacking)) {
            Optional<Path> owner = rulesOf(original, main, project);
            if (owner.isPresent()) {
                checkRules(owner.get(), original, main, project, report);
            } else if (main.ignores(original)) {
                report.addOnce(uncopied(original, main, project));
            }
        }
    }

    private static Violation uncopied(Path original, ProjectFacts main, LintedProject project) {
        Path missing = moved(original, main, project.facts());
        Path folder = requireNonNull(missing.getParent());
        String prepare = project.disk().isDirectory(folder) ? "" : "mkdir -p " + quoted(folder) + " && ";
        // A plain copy of a mirror's target would fall behind, and a mirror may have another mirror's target as its
        // source.
        String copy = main.isMirrorTarget(original)
                ? "strayctl mirror add "
                : project.disk().isDirectory(original) ? "cp -R " : "cp ";
        return PERSONAL.at(
                missing,
                1,
                "agents here do not get " + main.top().relativize(original)
                        + ": the main work tree has it, and Git ignores it",
                "Run `" + prepare + copy + quoted(original) + " " + quoted(missing) + "`.");
    }

    private static void checkRules(
            Path mainOwner, Path original, ProjectFacts main, LintedProject project, ViolationCollector report) {
        ProjectFacts here = project.facts();
        Path owner = moved(mainOwner, main, here);
        if (!project.disk().isDirectory(RulesFolder.of(owner))) {
            if (main.ignores(RulesFolder.of(mainOwner))) {
                report.addOnce(uncopied(RulesFolder.of(mainOwner), main, project));
            }
            return;
        }
        List<Path> generated = project.candidates().stream()
                .filter(path -> rulesOf(path, here, project).equals(Optional.of(owner)))
                .toList();
        // A tree with an untracked generated file has had its rules applied, and its branch may well name other agents.
        if (here.untracked(generated).isEmpty()) {
            String message = "these rules do not reach agents here: the main work tree has "
                    + main.top().relativize(original) + " generated from them, and this one does not";
            String remedy = "Run `cd " + quoted(owner)
                    + " && strayctl rules apply`, or `strayctl rules watch` for every work tree.";
            report.addOnce(GENERATED.at(RulesFolder.of(owner), 1, message, remedy));
        }
    }

    /** Returns the directory whose rules folder a file is generated from, if it is generated. */
    private static Optional<Path> rulesOf(Path file, ProjectFacts tree, LintedProject project) {
        if (project.isPersonal(file) || RulesFolder.contains(file) || tree.isMirrorTarget(file)) {
            return Optional.empty();
        }
        return RulesFolder.nearestProject(file)
                .filter(owner -> owner.startsWith(tree.top()))
                .filter(owner -> tree.isOutput(file)
                        || project.disk()
                                .read(file)
                                .map(TextFile::text)
                                .filter(WorkTreeChecks::looksGenerated)
                                .isPresent());
    }

    private static boolean looksGenerated(String text) {
        return text.contains(GeneratedSections.MARKER) || text.contains("<!-- Source: ");
    }

    /** Returns the main tree's files that stand where this tree's imports point. */
    private static Stream<Path> imported(LintedProject project, ProjectFacts main) {
        return project.documents().stream()
                .flatMap(file -> project.loaders().importsIn(file).stream()
                        .flatMap(line -> project.launch().expand(file.folder(), line.target()).stream()))
                .filter(target -> target.startsWith(project.facts().top()))
                .map(target -> moved(target, project.facts(), main));
    }

    /** A file is not missed if an agent loads the main tree's from here, as it may in a tree inside the main one. */
    private static boolean lacks(LintedProject project, Path own, Path original) {
        return !project.disk().exists(own)
                && !project.disk().isLink(own)
                && project.disk().isFile(original)
                && project.atRoot()
                        .flatMap(trace -> trace.loadedFiles().stream())
                        .noneMatch(loaded -> loaded.path().equals(original));
    }

    /** Returns the place in one work tree that a path has in another. */
    private static Path moved(Path path, ProjectFacts from, ProjectFacts to) {
        return to.top().resolve(from.top().relativize(path));
    }

    private static String quoted(Path path) {
        String text = path.toString();
        return text.matches("[\\w./@+-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
    }
}
