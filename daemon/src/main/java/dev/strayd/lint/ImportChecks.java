package dev.strayd.lint;

import static dev.strayd.lint.LintRule.IMPORT_ACCIDENTAL;
import static dev.strayd.lint.LintRule.IMPORT_CYCLE;
import static dev.strayd.lint.LintRule.IMPORT_DEPTH;
import static dev.strayd.lint.LintRule.IMPORT_EXTERNAL;
import static dev.strayd.lint.LintRule.IMPORT_MISSING;
import static dev.strayd.lint.LintRule.IMPORT_PUNCTUATION;
import static dev.strayd.lint.LintRule.IMPORT_SPACE;
import static dev.strayd.lint.LintRule.IMPORT_UNSUPPORTED;
import static java.util.Objects.requireNonNull;

import dev.strayd.context.CachedFileSystem;
import dev.strayd.context.Import;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.SkippedFile;
import dev.strayd.context.TextFile;
import dev.strayd.spec.Finding.Severity;
import dev.strayd.text.Markdown;
import dev.strayd.text.Splice;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Imports that do not bring what their writer meant, by each agent's own reading of them. */
record ImportChecks(LintedProject project, ViolationCollector report) {
    private static final Pattern QUOTED = Pattern.compile("(?<!\\S)@([\"'])([^\"'\\n]{1,300})\\1");
    private static final Pattern NEXT_WORD = Pattern.compile(" [^\\s@]{1,100}");
    /** What follows it may be Markdown, such as the end of a link's text. */
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}_/.@-]*[\\p{L}\\p{N}]");

    void run() {
        for (LoadTrace trace : project.traces) {
            trace.skippedFiles()
                    .forEach(skipped -> skipped.via()
                            .ifPresent(line -> judge(trace, skipped, line)
                                    .ifPresent(violation -> report.add(violation, line.span()))));
            if (isClaude(trace)) {
                trace.loadedFiles().forEach(loaded -> quoted(loaded.file()));
            }
        }
    }

    private Optional<Violation> judge(LoadTrace trace, SkippedFile skipped, Import line) {
        String agent = trace.loader().profile().name();
        String word = "@" + line.target();
        return switch (skipped.cause()) {
            case MISSING -> missing(trace, skipped.path(), line);
            case TOO_DEEP ->
                flaw(
                        IMPORT_DEPTH,
                        line,
                        agent + " does not load " + word + ": it is too many imports away",
                        "Import it from a file nearer the top.");
            case CYCLE ->
                flaw(
                        IMPORT_CYCLE,
                        line,
                        word + " leads back to a file that imports this one",
                        "Remove one of the imports.");
            case OUTSIDE ->
                flaw(
                                IMPORT_EXTERNAL,
                                line,
                                agent + " refuses " + word + ", which is outside the project",
                                "Copy it in: `strayctl mirror add` keeps a copy current.")
                        .map(violation -> violation.as(Severity.ERROR));
            // From a subdirectory every import of the root is outside, which is no fault of that import.
            case NEEDS_APPROVAL ->
                flaw(
                                IMPORT_EXTERNAL,
                                line,
                                agent + " loads " + word
                                        + " only once each user has approved imports from outside the project",
                                "Approve it when asked, or keep a copy inside with `strayctl mirror add`.")
                        .filter(violation -> !project.disk.real(skipped.path()).startsWith(project.root));
            case NOT_EXPANDED ->
                flaw(
                                IMPORT_UNSUPPORTED,
                                line,
                                agent + " has no imports, so it gets the word " + word + " and not that file",
                                "Say in words when to read it, or put its text here.")
                        .filter(violation -> !line.from().path().endsWith("CLAUDE.md"));
            case WRONG_NAME ->
                flaw(
                                IMPORT_UNSUPPORTED,
                                line,
                                agent + " imports only the endings that it knows as text, and not " + word,
                                "Give the file the ending .md.")
                        .filter(violation -> line.isPathShaped(project.disk) && !line.incidental());
            default -> Optional.empty();
        };
    }

    private Optional<Violation> missing(LoadTrace trace, Path target, Import line) {
        Path folder = requireNonNull(line.from().path().getParent());
        String word = "@" + line.target();
        String bare = line.bare();
        int end = line.span().end();
        if (isFile(folder, bare)) {
            int at = end - (line.target().length() - bare.length());
            return flaw(
                            IMPORT_PUNCTUATION,
                            line,
                            "@" + bare + " is not loaded: the '" + line.target().substring(bare.length())
                                    + "' after it is taken as part of the name",
                            "Put a space before it.")
                    .map(violation -> violation.fixedBy(Splice.of(at, at, " ")));
        }
        String longer = line.target();
        for (Matcher next = NEXT_WORD
                        .matcher(line.from().text())
                        .region(end, line.from().text().length());
                longer.length() < 300 && next.lookingAt();
                next.region(next.end(), next.regionEnd())) {
            longer += next.group();
            String name = isFile(folder, longer) ? longer : Import.withoutPunctuation(longer);
            if (isFile(folder, name)) {
                String after = longer.substring(name.length());
                Splice escaped = Splice.of(
                        line.span().start(),
                        next.end(),
                        "@" + name.replace(" ", "\\ ") + (after.isEmpty() ? "" : " " + after));
                return flaw(
                                IMPORT_SPACE,
                                line,
                                "@" + name + " is not loaded: the import ends at the first space",
                                isClaude(trace) ? "Put a backslash before each space." : "Rename the file.")
                        .map(violation -> isClaude(trace) ? violation.fixedBy(escaped) : violation);
            }
        }
        if (line.isPathShaped(project.disk)) {
            return dead(target, line, bare);
        }
        Matcher name = NAME.matcher(bare);
        boolean certain = name.lookingAt()
                && !bare.contains("`")
                && line.from().markdown().isWithin(line.span().start(), Markdown.Kind.PROSE);
        return flaw(
                        IMPORT_ACCIDENTAL,
                        line,
                        "Gemini CLI takes " + word + " for an import, and puts an error in its place",
                        "Put it in backticks.")
                .filter(violation -> trace.loader().profile().id().equals("gemini"))
                .map(violation -> certain
                        ? violation.fixedBy(Splice.of(
                                line.span().start(), line.span().start() + 1 + name.end(), "`@" + name.group() + "`"))
                        : violation);
    }

    private Optional<Violation> dead(Path target, Import line, String bare) {
        Path folder = requireNonNull(line.from().path().getParent());
        Optional<Path> fromRoot = CachedFileSystem.resolve(project.root, bare.replaceFirst("^/", ""))
                .filter(project.disk::isFile);
        String meant = fromRoot.map(
                        found -> "@" + folder.relativize(found).toString().replaceFirst("^(?=[^.a-zA-Z])", "./"))
                .orElse("");
        Optional<Violation> flaw = flaw(
                IMPORT_MISSING,
                line,
                "@" + line.target() + " loads nothing: "
                        + (project.disk.isDirectory(target) ? "it is a folder" : "there is no " + project.name(target)),
                meant.isEmpty()
                        ? "Correct the path, or remove the import."
                        : "An import is relative to its own file: write " + meant + ".");
        if (fromRoot.isPresent()) {
            return flaw.map(found ->
                    bare.equals(line.target()) && line.span().length() == bare.length() + 1 && !meant.contains(" ")
                            ? found.fixedBy(new Splice(line.span(), meant))
                            : found);
        }
        // Such a file is each person's own, and may well be absent.
        boolean personal = line.target().startsWith("~/") ? project.isProject() : project.facts.ignores(target);
        return flaw.map(found -> personal ? found.as(Severity.INFO) : found);
    }

    private void quoted(TextFile file) {
        QUOTED.matcher(file.text())
                .results()
                .filter(word -> isFile(requireNonNull(file.path().getParent()), word.group(2))
                        && file.markdown().isWithin(word.start(), Markdown.Kind.PROSE))
                .forEach(word -> report.add(
                        IMPORT_SPACE
                                .at(
                                        file,
                                        word.start(),
                                        word.group() + " is not loaded: a path in quotes is no import",
                                        "Drop the quotes, and put a backslash before each space.")
                                .fixedBy(Splice.of(
                                        word.start(),
                                        word.end(),
                                        "@" + word.group(2).replace(" ", "\\ "))),
                        word.start()));
    }

    private boolean isFile(Path folder, String name) {
        return project.launch.expand(folder, name).filter(project.disk::isFile).isPresent();
    }

    private static boolean isClaude(LoadTrace trace) {
        return trace.loader().profile().id().equals("claude");
    }

    private static Optional<Violation> flaw(LintRule rule, Import line, String message, String remedy) {
        return Optional.of(rule.at(line.from(), line.span().start(), message, remedy));
    }
}
