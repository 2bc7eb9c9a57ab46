package dev.strayd.lint;

import static dev.strayd.lint.LintRule.COPILOT_SUFFIX;
import static dev.strayd.lint.LintRule.CURSOR_EXTENSION;
import static dev.strayd.lint.LintRule.FILE_SHADOWED;
import static dev.strayd.lint.LintRule.FILE_UNREACHED;
import static dev.strayd.lint.LintRule.IMPORT_EXTERNAL;
import static dev.strayd.lint.LintRule.LINK_PROBLEM;
import static dev.strayd.lint.LintRule.LOCAL_TRACKED;
import static dev.strayd.lint.LintRule.NAME_CASE;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.strayd.agent.InstructionFiles;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.LoadedFile;
import dev.strayd.context.RuleActivation;
import dev.strayd.context.RuleHeaderFormat;
import dev.strayd.context.SkippedFile;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.Finding.Severity;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Files that are written for an agent and do not reach it. */
record ReachChecks(LintedProject project, ViolationCollector report) {
    private static final List<String> EXACT_NAMES = List.of("AGENTS.md", "CLAUDE.md", "CLAUDE.local.md", "GEMINI.md");
    /** With this share of its lines loaded from elsewhere, a hidden file is a copy and no loss. */
    private static final double COPY = 0.7;

    void run() {
        for (LoadTrace trace : project.traces) {
            trace.skippedFiles().stream()
                    .filter(skipped -> skipped.via().isEmpty())
                    .forEach(skipped -> judge(trace, skipped));
            if (trace.loader().profile().id().equals("cline")) {
                clashes(trace);
            }
        }
        project.candidates.stream()
                .filter(path -> !LintedProject.isRuleSource(path))
                .forEach(this::placed);
    }

    private void judge(LoadTrace trace, SkippedFile skipped) {
        Path path = skipped.path();
        String name = path.getFileName().toString();
        if (skipped.cause() == Cause.SHADOWED) {
            shadowed(trace, skipped);
        } else if (skipped.cause() == Cause.LINK) {
            report.addOnce(LINK_PROBLEM.at(
                    path,
                    1,
                    trace.loader().profile().name() + " does not load this: " + skipped.reason(),
                    "Correct the link, or use a copy: `strayctl mirror add` keeps one current."));
        } else if (skipped.cause() == Cause.NEEDS_APPROVAL
                && !project.disk.real(path).startsWith(project.root)) {
            boolean scoped = project.disk
                    .read(path)
                    .filter(file -> RuleHeaderFormat.CLAUDE.read(file.text()).mode() == RuleActivation.Trigger.GLOB)
                    .isPresent();
            report.addOnce((scoped ? LINK_PROBLEM : IMPORT_EXTERNAL)
                    .at(
                            path,
                            1,
                            "this rule is linked from outside the project, so Claude Code "
                                    + (scoped
                                            ? "never loads it, as it has paths"
                                            : "loads it only once each user has approved that"),
                            "Use a copy: `strayctl mirror add` keeps one current."));
        } else if (skipped.cause() == Cause.WRONG_NAME
                && name.matches("(?i)(?!readme|license|changelog).*\\.(md|mdc|markdown)")
                && !isMentioned(path)) {
            Stream.of(RuleHeaderFormat.values())
                    .filter(form -> form.isInFolder(path)
                            && form.agent().equals(trace.loader().profile().id()))
                    .forEach(form -> report.addOnce(
                            switch (form) {
                                case CURSOR ->
                                    CURSOR_EXTENSION.at(
                                            path,
                                            1,
                                            "Cursor ignores this file: its rules end in .mdc",
                                            "Rename it, and give it a header.");
                                case COPILOT ->
                                    COPILOT_SUFFIX.at(
                                            path,
                                            1,
                                            "Copilot ignores this file: its rules end in .instructions.md",
                                            "Rename it, and give it an applyTo header.");
                                default ->
                                    FILE_UNREACHED.at(
                                            path,
                                            1,
                                            trace.loader().profile().name() + " ignores this file: " + skipped.reason(),
                                            "Rename it.");
                            }));
        }
    }

    private void shadowed(LoadTrace trace, SkippedFile skipped) {
        String id = trace.loader().profile().id();
        String name = skipped.path().getFileName().toString();
        Set<String> loaded = trace.loadedFiles().stream()
                .flatMap(file -> file.text().lines())
                .map(String::strip)
                .collect(toSet());
        List<String> lines = project.disk.read(skipped.path()).stream()
                .flatMap(file -> file.text().lines())
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("<!--"))
                .toList();
        // Those two names are other programs' first, and OpenCode only falls back on them.
        if (lines.stream().filter(loaded::contains).count() >= COPY * lines.size()
                || (id.equals("opencode") && name.matches("CLAUDE.md|CONTEXT.md"))
                || (id.equals("codex") && !name.equals("AGENTS.md"))) {
            return;
        }
        // What is hidden may be the user's own file, and then the finding goes on the one that hides it.
        Path path = skipped.path().startsWith(project.root) || !id.equals("cortex")
                ? skipped.path()
                : trace.loadedFiles().stream()
                        .map(LoadedFile::path)
                        .filter(other -> other.getFileName().toString().equalsIgnoreCase(name))
                        .findFirst()
                        .orElse(skipped.path());
        Violation violation = FILE_SHADOWED.at(
                path,
                1,
                trace.loader().profile().name() + " does not load "
                        + (path.equals(skipped.path()) ? "this file" : project.name(skipped.path())) + ": "
                        + skipped.reason(),
                id.equals("claude")
                        ? "Put the line @AGENTS.md in a CLAUDE.md beside it."
                        : "Merge the two, or remove one.");
        boolean emptyOverride = id.equals("codex")
                && project.disk
                        .read(path.resolveSibling("AGENTS.override.md"))
                        .filter(file -> file.text().isBlank())
                        .isPresent();
        boolean pointedAt =
                trace.loadedFiles().stream().anyMatch(file -> file.text().contains(project.name(skipped.path())));
        report.addOnce(violation.as(emptyOverride ? Severity.ERROR : pointedAt ? Severity.INFO : Severity.WARNING));
    }

    private void clashes(LoadTrace trace) {
        for (LoadedFile own : trace.loadedFiles()) {
            trace.loadedFiles().stream()
                    .filter(global -> global.scope() == AgentContext.Scope.USER
                            && own.scope() == AgentContext.Scope.PROJECT
                            && RuleHeaderFormat.CLINE.holds(own.path())
                            && global.path().endsWith(own.path().getFileName()))
                    .forEach(global -> report.addOnce(FILE_SHADOWED.at(
                            own.path(),
                            1,
                            "Cline's newer engine replaces this rule by " + project.name(global.path())
                                    + ", which has its name",
                            "Rename one of them.")));
        }
    }

    private void placed(Path path) {
        String name = path.getFileName().toString();
        Path folder = requireNonNull(path.getParent());
        Path owner = InstructionFiles.ownerOf(path);

        if (project.disk.isLink(path) && !project.disk.exists(path)) {
            report.addOnce(LINK_PROBLEM.at(path, 1, "this link leads nowhere", "Correct it, or remove it."));
        } else if (!project.disk.isLink(path)
                && project.disk
                        .read(path)
                        .filter(file -> file.text().matches("[^\\s]+"))
                        .isPresent()
                && project.facts.index().tracksAsLink(path)) {
            report.addOnce(LINK_PROBLEM.at(
                    path,
                    1,
                    "Git has this as a link, and it was checked out as a file that holds only a path",
                    "Set core.symlinks to true and check it out again."));
        }
        personal(path);

        // Elsewhere, a page about agents is as likely as a slip.
        EXACT_NAMES.stream()
                .filter(exact -> exact.equalsIgnoreCase(name)
                        && !exact.equals(name)
                        && owner.equals(project.root)
                        && !project.disk.list(folder).contains(folder.resolve(exact)))
                .filter(exact -> folder.equals(owner) || folder.endsWith(".claude"))
                .forEach(exact -> report.addOnce(NAME_CASE.at(
                        path,
                        1,
                        "agents look for " + exact + ", so this is found on macOS and Windows and not on Linux",
                        "Rename it to " + exact + ".")));
        boolean tuckedAway =
                folder.getFileName().toString().matches("\\.(codex|gemini|cursor|windsurf|opencode|claude)")
                        && !(folder.endsWith(".claude") && name.matches("CLAUDE.md|AGENTS.md"));
        if (EXACT_NAMES.contains(name) && tuckedAway && project.isProject() && !isLoaded(path) && !isMentioned(path)) {
            report.addOnce(FILE_UNREACHED.at(
                    path,
                    1,
                    "no agent looks for " + name + " in a project's " + folder.getFileName() + " folder",
                    "Move it up to " + project.name(owner) + "."));
        }
    }

    private void personal(Path path) {
        if (path.endsWith("CLAUDE.local.md") && project.facts.isGit()) {
            boolean tracked = project.facts.index().tracks(path);
            if (tracked || !project.facts.ignores(path)) {
                report.addOnce(LOCAL_TRACKED.at(
                        path,
                        1,
                        tracked
                                ? "this personal file is tracked, so everyone's agent loads it"
                                : "Git does not ignore this personal file, so it may get committed",
                        (tracked ? "Run `git rm --cached` on it, and add" : "Add") + " it to .gitignore."));
            }
        }
    }

    private boolean isLoaded(Path path) {
        return project.traces.stream().anyMatch(trace -> trace.has(path));
    }

    /** A file that another points to is read on request, whatever its name. */
    private boolean isMentioned(Path path) {
        String name = EXACT_NAMES.contains(path.getFileName().toString())
                ? project.name(path)
                : path.getFileName().toString();
        return project.documents.stream()
                .anyMatch(file -> !file.path().equals(path) && file.text().contains(name));
    }
}
