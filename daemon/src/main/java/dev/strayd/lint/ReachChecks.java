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

import dev.strayd.agents.InstructionFiles;
import dev.strayd.context.Activation;
import dev.strayd.context.Load;
import dev.strayd.context.Piece;
import dev.strayd.context.RuleForm;
import dev.strayd.context.Skip;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.Finding.Severity;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Files that are written for an agent and do not reach it. */
record ReachChecks(Subject subject, Report report) {
    private static final List<String> EXACT_NAMES = List.of("AGENTS.md", "CLAUDE.md", "CLAUDE.local.md", "GEMINI.md");
    /** With this share of its lines loaded from elsewhere, a hidden file is a copy and no loss. */
    private static final double COPY = 0.7;

    void run() {
        for (Load load : subject.loads) {
            load.skips().stream().filter(skip -> skip.via().isEmpty()).forEach(skip -> judge(load, skip));
            if (load.loader().profile().id().equals("cline")) {
                clashes(load);
            }
        }
        subject.candidates.stream().filter(path -> !Subject.isRuleSource(path)).forEach(this::placed);
    }

    private void judge(Load load, Skip skip) {
        Path path = skip.path();
        String name = path.getFileName().toString();
        if (skip.cause() == Cause.SHADOWED) {
            shadowed(load, skip);
        } else if (skip.cause() == Cause.LINK) {
            report.addOnce(LINK_PROBLEM.at(
                    path,
                    1,
                    load.loader().profile().name() + " does not load this: " + skip.reason(),
                    "Correct the link, or use a copy: `strayctl mirror add` keeps one current."));
        } else if (skip.cause() == Cause.NEEDS_APPROVAL
                && !subject.disk.real(path).startsWith(subject.root)) {
            boolean scoped = subject.disk
                    .read(path)
                    .filter(file -> RuleForm.CLAUDE.read(file.text()).mode() == Activation.Mode.GLOB)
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
        } else if (skip.cause() == Cause.WRONG_NAME
                && name.matches("(?i)(?!readme|license|changelog).*\\.(md|mdc|markdown)")
                && !isMentioned(path)) {
            Stream.of(RuleForm.values())
                    .filter(form -> form.isInFolder(path)
                            && form.agent().equals(load.loader().profile().id()))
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
                                            load.loader().profile().name() + " ignores this file: " + skip.reason(),
                                            "Rename it.");
                            }));
        }
    }

    private void shadowed(Load load, Skip skip) {
        String id = load.loader().profile().id();
        String name = skip.path().getFileName().toString();
        Set<String> loaded = load.pieces().stream()
                .flatMap(piece -> piece.text().lines())
                .map(String::strip)
                .collect(toSet());
        List<String> lines = subject.disk.read(skip.path()).stream()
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
        Path path = skip.path().startsWith(subject.root) || !id.equals("cortex")
                ? skip.path()
                : load.pieces().stream()
                        .map(Piece::path)
                        .filter(other -> other.getFileName().toString().equalsIgnoreCase(name))
                        .findFirst()
                        .orElse(skip.path());
        Flaw flaw = FILE_SHADOWED.at(
                path,
                1,
                load.loader().profile().name() + " does not load "
                        + (path.equals(skip.path()) ? "this file" : subject.name(skip.path())) + ": " + skip.reason(),
                id.equals("claude")
                        ? "Put the line @AGENTS.md in a CLAUDE.md beside it."
                        : "Merge the two, or remove one.");
        boolean emptyOverride = id.equals("codex")
                && subject.disk
                        .read(path.resolveSibling("AGENTS.override.md"))
                        .filter(file -> file.text().isBlank())
                        .isPresent();
        boolean pointedAt =
                load.pieces().stream().anyMatch(piece -> piece.text().contains(subject.name(skip.path())));
        report.addOnce(flaw.as(emptyOverride ? Severity.ERROR : pointedAt ? Severity.INFO : Severity.WARNING));
    }

    private void clashes(Load load) {
        for (Piece own : load.pieces()) {
            load.pieces().stream()
                    .filter(global -> global.scope() == AgentContext.Scope.USER
                            && own.scope() == AgentContext.Scope.PROJECT
                            && RuleForm.CLINE.holds(own.path())
                            && global.path().endsWith(own.path().getFileName()))
                    .forEach(global -> report.addOnce(FILE_SHADOWED.at(
                            own.path(),
                            1,
                            "Cline's newer engine replaces this rule by " + subject.name(global.path())
                                    + ", which has its name",
                            "Rename one of them.")));
        }
    }

    private void placed(Path path) {
        String name = path.getFileName().toString();
        Path folder = requireNonNull(path.getParent());
        Path owner = InstructionFiles.ownerOf(path);

        if (subject.disk.isLink(path) && !subject.disk.exists(path)) {
            report.addOnce(LINK_PROBLEM.at(path, 1, "this link leads nowhere", "Correct it, or remove it."));
        } else if (!subject.disk.isLink(path)
                && subject.disk
                        .read(path)
                        .filter(file -> file.text().matches("[^\\s]+"))
                        .isPresent()
                && subject.repository.index().tracksAsLink(path)) {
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
                        && owner.equals(subject.root)
                        && !subject.disk.list(folder).contains(folder.resolve(exact)))
                .filter(exact -> folder.equals(owner) || folder.endsWith(".claude"))
                .forEach(exact -> report.addOnce(NAME_CASE.at(
                        path,
                        1,
                        "agents look for " + exact + ", so this is found on macOS and Windows and not on Linux",
                        "Rename it to " + exact + ".")));
        boolean tuckedAway =
                folder.getFileName().toString().matches("\\.(codex|gemini|cursor|windsurf|opencode|claude)")
                        && !(folder.endsWith(".claude") && name.matches("CLAUDE.md|AGENTS.md"));
        if (EXACT_NAMES.contains(name) && tuckedAway && subject.isProject() && !isLoaded(path) && !isMentioned(path)) {
            report.addOnce(FILE_UNREACHED.at(
                    path,
                    1,
                    "no agent looks for " + name + " in a project's " + folder.getFileName() + " folder",
                    "Move it up to " + subject.name(owner) + "."));
        }
    }

    private void personal(Path path) {
        if (path.endsWith("CLAUDE.local.md") && subject.repository.isGit()) {
            boolean tracked = subject.repository.index().tracks(path);
            if (tracked || !subject.repository.ignores(path)) {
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
        return subject.loads.stream().anyMatch(load -> load.has(path));
    }

    /** A file that another points to is read on request, whatever its name. */
    private boolean isMentioned(Path path) {
        String name = EXACT_NAMES.contains(path.getFileName().toString())
                ? subject.name(path)
                : path.getFileName().toString();
        return subject.documents.stream()
                .anyMatch(file -> !file.path().equals(path) && file.text().contains(name));
    }
}
