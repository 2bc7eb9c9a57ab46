package dev.strayd.lint.rules;

import static java.util.Objects.requireNonNull;

import dev.strayd.agent.Agent;
import dev.strayd.agent.ItemKind;
import dev.strayd.agent.RulesFolder;
import dev.strayd.context.CachedFileSystem;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.SkippedFile;
import dev.strayd.lint.LintCheck;
import dev.strayd.lint.LintRule;
import dev.strayd.lint.LintedProject;
import dev.strayd.lint.ViolationCollector;
import dev.strayd.spec.AgentContext;
import java.nio.file.Path;
import java.util.Optional;

/** Finds instruction files that no agent reaches because of their place, their letter case or a broken link. */
public final class MisplacedFileChecks extends LintCheck {
    static final LintRule UNREACHED = LintRule.warning("file-unreached", "No agent loads this file");
    static final LintRule NAME_CASE =
            LintRule.warning("name-case", "A name works only where the file system ignores case");
    public static final LintRule LINK_PROBLEM = LintRule.error("link-problem", "A symbolic link is not followed");

    MisplacedFileChecks() {
        super(UNREACHED, NAME_CASE, LINK_PROBLEM);
    }

    @Override
    protected void check(LintedProject project, ViolationCollector report) {
        for (LoadTrace trace : project.traces()) {
            for (SkippedFile link : trace.skippedDirectly(AgentContext.Cause.LINK)) {
                report.addOnce(LINK_PROBLEM.at(
                        link.path(),
                        1,
                        trace.agentName() + " does not load this: " + link.reason(),
                        "Correct the link, or use a copy: `strayctl mirror add` keeps one current."));
            }
        }
        for (Path path : project.candidates()) {
            if (!RulesFolder.holdsAsRule(path)) {
                checkLink(path, project, report);
                checkPlace(path, project, report);
            }
        }
    }

    private static void checkLink(Path path, LintedProject project, ViolationCollector report) {
        CachedFileSystem disk = project.disk();
        if (disk.isLink(path)) {
            if (!disk.exists(path)) {
                report.addOnce(LINK_PROBLEM.at(path, 1, "this link leads nowhere", "Correct it, or remove it."));
            }
        } else if (disk.read(path).filter(file -> file.text().matches("\\S+")).isPresent()
                && project.facts().tracksAsLink(path)) {
            report.addOnce(LINK_PROBLEM.at(
                    path,
                    1,
                    "Git has this as a link, and it was checked out as a file that holds only a path",
                    "Set core.symlinks to true and check it out again."));
        }
    }

    private static void checkPlace(Path path, LintedProject project, ViolationCollector report) {
        String name = path.getFileName().toString();
        String exact = project.wellKnownNames().stream()
                .filter(name::equalsIgnoreCase)
                .findFirst()
                .orElse(null);
        if (exact == null) {
            return;
        }
        Path folder = requireNonNull(path.getParent());
        Path owner = project.agents().ownerOf(path);
        Optional<Agent> foldersAgent = project.agents().all().stream()
                .filter(agent -> agent.ownFolder().filter(folder::endsWith).isPresent())
                .findFirst();
        Optional<Agent> readerInFolder = foldersAgent.filter(MisplacedFileChecks::readsFilesInOwnFolder);
        if (!exact.equals(name)) {
            // Below the root, a file such as agents.md is as likely a page about agents as a mistake.
            boolean lookedFor = owner.equals(project.root()) && (folder.equals(owner) || readerInFolder.isPresent());
            if (lookedFor && !project.disk().list(folder).contains(folder.resolve(exact))) {
                String message =
                        "agents look for " + exact + ", so this is found on macOS and Windows and not on Linux";
                report.addOnce(NAME_CASE.at(path, 1, message, "Rename it to " + exact + "."));
            }
            return;
        }
        boolean expected = readerInFolder
                .filter(agent -> agent.knows(path) && !project.isPersonal(path))
                .isPresent();
        if (foldersAgent.isPresent()
                && !expected
                && project.isProject()
                && project.traces().stream().noneMatch(trace -> trace.has(path))
                && !project.isMentioned(path)) {
            String message = "no agent looks for " + name + " in a project's " + folder.getFileName() + " folder";
            report.addOnce(UNREACHED.at(path, 1, message, "Move it up to " + project.name(owner) + "."));
        }
    }

    private static boolean readsFilesInOwnFolder(Agent agent) {
        return agent.locations(ItemKind.INSTRUCTIONS)
                .anyMatch(location ->
                        location.folder().equals("/" + agent.ownFolder().orElseThrow() + "/"));
    }
}
