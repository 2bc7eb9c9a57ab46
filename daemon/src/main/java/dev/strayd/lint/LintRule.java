package dev.strayd.lint;

import static dev.strayd.spec.Finding.Severity.ERROR;
import static dev.strayd.spec.Finding.Severity.INFO;
import static dev.strayd.spec.Finding.Severity.WARNING;
import static java.util.stream.Collectors.toSet;

import dev.strayd.context.TextFile;
import dev.strayd.spec.Finding;
import dev.strayd.spec.Names;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Spelling;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The catalogue. A rule's severity is its usual one; a check may lower or raise it for a case. */
public enum LintRule {
    IMPORT_MISSING(ERROR, "An import names a file that does not exist"),
    IMPORT_PUNCTUATION(ERROR, "Punctuation after an import is taken as part of its name"),
    IMPORT_SPACE(ERROR, "A space or quotes keep an import from working"),
    IMPORT_ACCIDENTAL(WARNING, "Gemini CLI takes a word for an import, and loses it"),
    IMPORT_DEPTH(ERROR, "An import is too many hops away"),
    IMPORT_CYCLE(WARNING, "Imports go round in a circle"),
    IMPORT_EXTERNAL(WARNING, "An import from outside the project is blocked, or waits for approval"),
    IMPORT_UNSUPPORTED(WARNING, "An import stays text, for an agent that has none or a kind of file that it refuses"),
    GLOB_NO_MATCH(WARNING, "A rule's glob matches no file"),
    GLOB_INVALID(ERROR, "A glob cannot be used"),
    GLOB_DIALECT(INFO, "Copies of one rule select different files for different agents"),
    HEADER_INVALID(ERROR, "A rule's header cannot be read"),
    HEADER_MISPLACED(ERROR, "A rule's header is not at the very top"),
    HEADER_FOREIGN_KEY(ERROR, "A rule is scoped by another agent's key"),
    CURSOR_EXTENSION(ERROR, "A Cursor rule ends in .md, and is ignored"),
    CURSOR_GLOB_FORM(WARNING, "Cursor's globs are written in a form that some versions do not match"),
    COPILOT_SUFFIX(WARNING, "A Copilot rule does not end in .instructions.md, and is ignored"),
    CLINE_PATHS(ERROR, "A Cline rule loses its scope"),
    RULE_NEVER_AUTO(INFO, "A rule never applies by itself"),
    SCOPE_OVERRIDDEN(WARNING, "alwaysApply makes a rule's globs pointless"),
    CAP_EXCEEDED(ERROR, "Text is lost to an agent's cap"),
    CAP_NEAR(INFO, "Nine tenths of a cap are used"),
    SIZE_ADVICE(WARNING, "More is loaded than the agent's makers advise"),
    FILE_SHADOWED(WARNING, "Another file keeps this one from being loaded"),
    FILE_UNREACHED(WARNING, "No agent loads this file"),
    FILE_ENCODING(WARNING, "A file is not UTF-8, so agents read it garbled"),
    NAME_CASE(WARNING, "A name works only where the file system ignores case"),
    LINK_PROBLEM(ERROR, "A symbolic link is not followed"),
    EXCLUDE_DEAD(ERROR, "An entry of claudeMdExcludes does nothing"),
    LOADED_TWICE(WARNING, "An agent loads the same text twice"),
    BLOCK_DUPLICATE(INFO, "An agent loads the same passage twice"),
    STALE_PATH(WARNING, "A path that is named does not exist"),
    STALE_SCRIPT(WARNING, "A script or target that is named does not exist"),
    PACKAGE_MANAGER(INFO, "The package manager that is named is not the project's"),
    SECRET(ERROR, "A credential is sent with the prompt"),
    HIDDEN_UNICODE(ERROR, "There are characters that a model reads and a person does not see"),
    COMMENT_VISIBLE(INFO, "A comment reaches the model"),
    LOCAL_TRACKED(WARNING, "A personal file is shared through Git, or soon will be"),
    HOME_PATH(INFO, "A shared file names one person's home folder"),
    BARE_POINTER(INFO, "A document is listed without saying when to read it"),
    NO_COMMANDS(INFO, "No command to build or test is named"),
    VAGUE_PHRASE(INFO, "An instruction gives nothing to act on"),
    CONTRADICTION(INFO, "The same thing is asked for always and never"),
    LINT_CONFIG(ERROR, "The project's settings for lint, or a comment that switches a rule off, cannot be used"),
    EMPHASIS("So much is shouted that nothing stands out"),
    FILLER("A line is a stock phrase"),
    HOOK_CANDIDATE("A rule could be enforced by a hook"),
    ONLY_FORBIDS("A rule forbids something without saying what to do instead");

    private final Finding.Severity severity;
    private final boolean optIn;
    private final String summary;

    LintRule(Finding.Severity severity, String summary) {
        this.severity = severity;
        this.optIn = false;
        this.summary = summary;
    }

    /** One that is a matter of taste. */
    LintRule(String summary) {
        this.severity = INFO;
        this.optIn = true;
        this.summary = summary;
    }

    public static List<Finding.Rule> catalogue() {
        return Stream.of(values())
                .map(rule -> new Finding.Rule(rule.id(), rule.severity, rule.optIn, rule.summary))
                .toList();
    }

    /** Each value may hold several ids, with commas between. */
    static Set<LintRule> named(List<String> values) {
        List<String> ids = Stream.of(values()).map(LintRule::id).toList();
        return values.stream()
                .flatMap(value -> Stream.of(value.split(",", -1)))
                .map(String::strip)
                .map(id -> {
                    if (!ids.contains(id)) {
                        throw ProblemException.badInput(
                                "unknown_rule",
                                "there is no lint rule '" + id + "'",
                                Spelling.close(id, ids)
                                        .map(near -> "Did you mean '" + near + "'?")
                                        .orElse("`strayctl lint --rules` lists them."));
                    }
                    return values()[ids.indexOf(id)];
                })
                .collect(toSet());
    }

    String id() {
        return Names.of(this).replace('_', '-');
    }

    Violation at(Path path, int line, String message, String remedy) {
        return new Violation(this, severity, path, line, message, remedy, List.of());
    }

    Violation at(TextFile file, int position, String message, String remedy) {
        return at(file.path(), file.lineAt(position), message, remedy);
    }

    boolean isOptIn() {
        return optIn;
    }
}
