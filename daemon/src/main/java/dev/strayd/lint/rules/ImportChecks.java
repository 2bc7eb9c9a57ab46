package dev.strayd.lint.rules;

import dev.strayd.context.CachedFileSystem;
import dev.strayd.context.Import;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.SkippedFile;
import dev.strayd.lint.LintCheck;
import dev.strayd.lint.LintRule;
import dev.strayd.lint.LintedProject;
import dev.strayd.lint.Violation;
import dev.strayd.lint.ViolationCollector;
import dev.strayd.spec.Finding;
import dev.strayd.text.Splice;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds imports that do not load what their writer meant, going by why each agent skipped them. */
public final class ImportChecks extends LintCheck {
    static final LintRule MISSING = LintRule.error("import-missing", "An import names a file that does not exist")
            .fixed("if it resolves from the root");
    static final LintRule PUNCTUATION = LintRule.error(
                    "import-punctuation", "Punctuation after an import is taken as part of its name")
            .fixed("yes");
    public static final LintRule SPACE = LintRule.error("import-space", "A space or quotes keep an import from working")
            .fixed("if the agent can escape a space");
    static final LintRule DEPTH = LintRule.error("import-depth", "An import is too many hops away");
    static final LintRule CYCLE = LintRule.warning("import-cycle", "Imports go round in a circle");
    public static final LintRule EXTERNAL =
            LintRule.warning("import-external", "An import from outside the project is blocked, or waits for approval");
    static final LintRule UNSUPPORTED = LintRule.warning(
            "import-unsupported", "An import stays text, for an agent that has none or a kind of file that it refuses");

    private static final Pattern NEXT_WORD = Pattern.compile(" [^\\s@]{1,100}");
    private static final int MAX_NAME = 300;

    ImportChecks() {
        super(MISSING, PUNCTUATION, SPACE, DEPTH, CYCLE, EXTERNAL, UNSUPPORTED);
    }

    /**
     * Whether an {@code @} word that loads nothing was never meant as an import, like the name of a person or a
     * package.
     */
    public static boolean isStrayWord(Import line, LoadTrace trace) {
        return misspelt(line, trace).isEmpty() && !line.isPathShaped(trace.disk());
    }

    @Override
    protected void check(LintedProject project, ViolationCollector report) {
        for (LoadTrace trace : project.traces()) {
            for (SkippedFile skipped : trace.skippedFiles()) {
                skipped.via()
                        .ifPresent(line -> judge(line, skipped, trace, project)
                                .ifPresent(violation -> report.add(violation, line.span())));
            }
        }
    }

    private static Optional<Violation> judge(Import line, SkippedFile skipped, LoadTrace trace, LintedProject project) {
        String agent = trace.agentName();
        String word = "@" + line.target();
        boolean isFault = switch (skipped.cause()) {
            // An agent started in a subdirectory sees every import of the root as outside, which is not the import's
            // fault.
            case NEEDS_APPROVAL -> !project.disk().real(skipped.path()).startsWith(project.root());
            case NOT_EXPANDED -> !isForAgentWithImports(line.from().path(), project);
            case WRONG_NAME -> line.isPathShaped(project.disk()) && !line.incidental();
            default -> true;
        };
        Violation violation = switch (skipped.cause()) {
            case MISSING ->
                misspelt(line, trace)
                        .or(() -> missing(line, skipped.path(), project))
                        .orElse(null);
            case TOO_DEEP ->
                DEPTH.at(
                        line,
                        agent + " does not load " + word + ": it is too many imports away",
                        "Import it from a file nearer the top.");
            case CYCLE ->
                CYCLE.at(line, word + " leads back to a file that imports this one", "Remove one of the imports.");
            case OUTSIDE ->
                EXTERNAL.at(
                                line,
                                agent + " refuses " + word + ", which is outside the project",
                                "Copy it in: `strayctl mirror add` keeps a copy current.")
                        .as(Finding.Severity.ERROR);
            case NEEDS_APPROVAL ->
                EXTERNAL.at(
                        line,
                        agent + " loads " + word + " only once each user has approved imports from outside the project",
                        "Approve it when asked, or keep a copy inside with `strayctl mirror add`.");
            case NOT_EXPANDED ->
                UNSUPPORTED.at(
                        line,
                        agent + " has no imports, so it gets the word " + word + " and not that file",
                        "Say in words when to read it, or put its text here.");
            case WRONG_NAME ->
                UNSUPPORTED.at(
                        line,
                        agent + " imports only the endings that it knows as text, and not " + word,
                        "Give the file the ending .md.");
            default -> null;
        };
        return Optional.ofNullable(isFault ? violation : null);
    }

    /** Finds the existing file that the import would name but for punctuation after it or a space within it. */
    private static Optional<Violation> misspelt(Import line, LoadTrace trace) {
        Predicate<String> isFile = name -> trace.launch()
                .expand(line.from().folder(), name)
                .filter(trace.disk()::isFile)
                .isPresent();
        if (isFile.test(line.bare())) {
            String punctuation = line.target().substring(line.bare().length());
            int at = line.span().end() - punctuation.length();
            String message = "@" + line.bare() + " is not loaded: the '" + punctuation
                    + "' after it is taken as part of the name";
            return Optional.of(
                    PUNCTUATION.at(line, message, "Put a space before it.").fixedBy(Splice.of(at, at, " ")));
        }
        String longer = line.target();
        Matcher next = NEXT_WORD.matcher(line.from().text());
        for (int end = line.span().end();
                longer.length() < MAX_NAME
                        && next.region(end, line.from().text().length()).lookingAt();
                end = next.end()) {
            longer += next.group();
            String name = isFile.test(longer) ? longer : Import.withoutPunctuation(longer);
            if (isFile.test(name)) {
                String message = "@" + name + " is not loaded: the import ends at the first space";
                String after = longer.equals(name) ? "" : " " + longer.substring(name.length());
                Optional<Splice> fix = trace.loader()
                        .importSyntax()
                        .flatMap(syntax -> syntax.escapeSpaces(name))
                        .map(escaped -> Splice.of(line.span().start(), next.end(), "@" + escaped + after));
                return Optional.of(
                        fix.isEmpty()
                                ? SPACE.at(line, message, "Rename the file.")
                                : SPACE.at(line, message, "Put a backslash before each space.")
                                        .fixedBy(fix.get()));
            }
        }
        return Optional.empty();
    }

    private static Optional<Violation> missing(Import line, Path target, LintedProject project) {
        if (!line.isPathShaped(project.disk())) {
            return Optional.empty();
        }
        String why = project.disk().isDirectory(target) ? "it is a folder" : "there is no " + project.name(target);
        String message = "@" + line.target() + " loads nothing: " + why;
        Optional<Path> fromRoot = CachedFileSystem.resolve(
                        project.root(), line.bare().replaceFirst("^/", ""))
                .filter(project.disk()::isFile);
        if (fromRoot.isEmpty()) {
            // A file in the home folder, or one that Git ignores, is each person's own and may well be absent.
            boolean personal = line.target().startsWith("~/")
                    ? project.isProject()
                    : project.facts().ignores(target);
            Violation violation = MISSING.at(line, message, "Correct the path, or remove the import.");
            return Optional.of(personal ? violation.as(Finding.Severity.INFO) : violation);
        }
        String meant =
                "@" + line.from().folder().relativize(fromRoot.get()).toString().replaceFirst("^(?=[^.a-zA-Z])", "./");
        Violation violation = MISSING.at(line, message, "An import is relative to its own file: write " + meant + ".");
        boolean plain = line.bare().equals(line.target())
                && line.span().length() == line.bare().length() + 1;
        return Optional.of(
                plain && !meant.contains(" ") ? violation.fixedBy(new Splice(line.span(), meant)) : violation);
    }

    /** Whether the file is the main file of an agent that has imports, so that other agents read it only in passing. */
    private static boolean isForAgentWithImports(Path file, LintedProject project) {
        return project.loaders().all().stream()
                .filter(loader -> loader.importSyntax().isPresent())
                .anyMatch(loader -> loader.mainFileName().filter(file::endsWith).isPresent());
    }
}
