package dev.strayd.lint.rules;

import static java.util.Objects.requireNonNull;

import dev.strayd.agent.RulesFolder;
import dev.strayd.context.TextFile;
import dev.strayd.lint.LintCheck;
import dev.strayd.lint.LintRule;
import dev.strayd.lint.LintedProject;
import dev.strayd.lint.ProjectFacts;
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
        List<Path> lacking = Stream.concat(main.instructions().stream(), imported(project, main.top()))
                .filter(original -> !RulesFolder.contains(original) && lacks(project, main.top(), original))
                .distinct()
                .sorted()
                .toList();
        for (Path original : main.untracked(lacking)) {
            Path missing = here.top().resolve(main.top().relativize(original));
            Optional<Path> rules = rulesOf(original, main, project);
            if (rules.isPresent()) {
                checkRules(here.top().resolve(main.top().relativize(rules.get())), missing, project, report);
            } else if (main.ignores(original)) {
                Path folder = requireNonNull(missing.getParent());
                String prepare = project.disk().isDirectory(folder) ? "" : "mkdir -p " + quoted(folder) + " && ";
                String message =
                        "the main work tree has this personal file and Git ignores it, so agents here do not get it";
                report.addOnce(PERSONAL.at(
                        missing,
                        1,
                        message,
                        "Run `" + prepare + "cp " + quoted(original) + " " + quoted(missing) + "`."));
            }
        }
    }

    /** A tree with any generated file has had its rules applied, and its branch may well name other agents. */
    private static void checkRules(Path owner, Path missing, LintedProject project, ViolationCollector report) {
        List<Path> generated = project.candidates().stream()
                .filter(path -> rulesOf(path, project.facts(), project).equals(Optional.of(owner)))
                .toList();
        if (project.disk().isDirectory(RulesFolder.of(owner))
                && project.facts().untracked(generated).isEmpty()) {
            String message = "these rules do not reach agents here: the main work tree has " + project.name(missing)
                    + " generated from them, and this one does not";
            report.addOnce(
                    GENERATED.at(
                            RulesFolder.of(owner),
                            1,
                            message,
                            "Run `cd " + quoted(owner)
                                    + " && strayctl rules apply`. A project whose rules are watched gets them in every work tree."));
        }
    }

    /** Returns the directory whose rules folder a file is generated from, if it is generated. */
    private static Optional<Path> rulesOf(Path file, ProjectFacts tree, LintedProject project) {
        if (project.isPersonal(file) || RulesFolder.contains(file)) {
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
    private static Stream<Path> imported(LintedProject project, Path mainTop) {
        Path top = project.facts().top();
        return project.documents().stream()
                .flatMap(file -> project.loaders().importsIn(file).stream()
                        .flatMap(line -> project.launch().expand(file.folder(), line.target()).stream()))
                .filter(target -> target.startsWith(top))
                .map(target -> mainTop.resolve(top.relativize(target)));
    }

    /** A file is not missed if its directory is not on this branch, or if an agent loads the main tree's from here. */
    private static boolean lacks(LintedProject project, Path mainTop, Path original) {
        Path own = project.facts().top().resolve(mainTop.relativize(original));
        return !project.disk().exists(own)
                && !project.disk().isLink(own)
                && project.disk().isFile(original)
                && project.disk().isDirectory(project.agents().ownerOf(own))
                && project.atRoot()
                        .flatMap(trace -> trace.loadedFiles().stream())
                        .noneMatch(loaded -> loaded.path().equals(original));
    }

    private static String quoted(Path path) {
        String text = path.toString();
        return text.matches("[\\w./@+-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
    }
}
