package dev.strayd.lint.rules;

import static java.util.function.Predicate.not;

import dev.strayd.agent.RulesFolder;
import dev.strayd.context.TextFile;
import dev.strayd.lint.LintCheck;
import dev.strayd.lint.LintRule;
import dev.strayd.lint.LintedProject;
import dev.strayd.lint.ProjectFacts;
import dev.strayd.lint.ViolationCollector;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reports personal files and settings that are committed to Git, and so reach everyone's agent. */
final class PersonalFileChecks extends LintCheck {
    static final LintRule LOCAL_TRACKED =
            LintRule.warning("local-tracked", "A personal file is shared through Git, or soon will be");
    static final LintRule HOME_PATH = LintRule.info("home-path", "A shared file names one person's home folder");

    private static final Pattern HOME = Pattern.compile(
            "(?<![\\w.])(?:/Users/|/home/|[A-Z]:\\\\Users\\\\)(?!(?i:user(name)?|you\\w*|me|name|node|runner|app|ubuntu|vscode|linuxbrew|shared|dev|foo)\\b)[A-Za-z][\\w.-]*[/\\\\]");

    PersonalFileChecks() {
        super(LOCAL_TRACKED, HOME_PATH);
    }

    @Override
    protected void check(LintedProject project, ViolationCollector report) {
        ProjectFacts facts = project.facts();
        if (!facts.isGit()) {
            return;
        }
        List<Path> personal = project.candidates().stream()
                .filter(project::isPersonal)
                .filter(not(RulesFolder::holdsAsRule))
                .toList();
        List<Path> untracked = facts.untracked(personal);
        for (Path path : personal) {
            if (!untracked.contains(path)) {
                String remedy = "Run `git rm --cached` on it, and add it to .gitignore.";
                report.addOnce(LOCAL_TRACKED.at(
                        path, 1, "this personal file is tracked, so everyone's agent loads it", remedy));
            } else if (!facts.ignores(path)) {
                String message = "Git does not ignore this personal file, so it may get committed";
                report.addOnce(LOCAL_TRACKED.at(path, 1, message, "Add it to .gitignore."));
            }
        }
        for (TextFile file : project.documents()) {
            Matcher home = HOME.matcher(file.text());
            if (project.isProject()
                    && home.find()
                    && !project.isPersonal(file.path())
                    && (!facts.ignores(file.path())
                            || facts.untracked(List.of(file.path())).isEmpty())) {
                String message = home.group() + " is one person's folder, in a file that everyone gets";
                report.addOnce(
                        HOME_PATH.at(file, home.start(), message, "Write it relative to the project, or with ~."));
            }
        }
    }
}
