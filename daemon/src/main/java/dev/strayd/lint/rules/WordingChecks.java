package dev.strayd.lint.rules;

import dev.strayd.context.LoadTrace;
import dev.strayd.context.LoadedFile;
import dev.strayd.context.TextFile;
import dev.strayd.lint.LintCheck;
import dev.strayd.lint.LintRule;
import dev.strayd.lint.LintedProject;
import dev.strayd.lint.Violation;
import dev.strayd.lint.ViolationCollector;
import dev.strayd.text.Markdown;
import dev.strayd.text.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds poorly worded instructions. No general test for that can be trusted, so these match only narrow forms, as
 * notes.
 */
final class WordingChecks extends LintCheck {
    static final LintRule BARE_POINTER =
            LintRule.info("bare-pointer", "A document is listed without saying when to read it");
    static final LintRule VAGUE_PHRASE = LintRule.info("vague-phrase", "An instruction gives nothing to act on");
    static final LintRule CONTRADICTION =
            LintRule.info("contradiction", "The same thing is asked for always and never");
    static final LintRule EMPHASIS = LintRule.optIn("emphasis", "So much is shouted that nothing stands out");
    static final LintRule FILLER = LintRule.optIn("filler", "A line is a stock phrase");
    static final LintRule HOOK_CANDIDATE = LintRule.optIn("hook-candidate", "A rule could be enforced by a hook");
    static final LintRule ONLY_FORBIDS =
            LintRule.optIn("only-forbids", "A rule forbids something without saying what to do instead");

    private static final Pattern BULLET = Pattern.compile("^\\s*(?:[-*+]|\\d+\\.)\\s+");
    private static final Pattern ONLY_A_PATH = Pattern.compile("`?[\\w./-]+/[\\w.-]+\\.md`?");
    private static final Pattern VAGUE = Pattern.compile(
            "(?i)(handle errors|format (the )?code|test (it|things|everything)|name things) (properly|appropriately|correctly|well)|do the right thing|use common sense");
    private static final Pattern STOCK = Pattern.compile(
            "(?i)(always )?(write (clean|good|high-quality|readable)(,? (and )?(readable|maintainable))* code|follow (industry )?best practices"
                    + "|use (meaningful|descriptive) (variable )?names|be (careful|thorough|helpful|concise)|think step by step|keep it simple|you are an expert( \\w+){0,3})");
    private static final Pattern SHOUTED = Pattern.compile("\\b(IMPORTANT|MUST|NEVER|ALWAYS)\\b");
    private static final Pattern ENFORCEABLE = Pattern.compile(
            "(?i)(?=.*\\b(always|never)\\b)(?=.*`[^`]+`).*\\b(before (\\w+ )?commit|after (\\w+ )?edit)");
    private static final Pattern FORBIDS = Pattern.compile(
            "(?i)(never|do not|don't|avoid) (?!.*\\b(instead|rather|prefer|use|because|unless|without|only)\\b)[^.;:—]*");
    private static final Pattern ABSOLUTE = Pattern.compile("(?i)(always|never) (\\S+ .{3,})");
    private static final int MOST_SHOUTED = 5;
    private static final int LONGEST_LINE = 1000;

    /** A line of prose, without its bullet, its bold marks and its full stop. */
    private record Sentence(TextFile file, int position, boolean listItem, String text) {
        boolean is(Pattern pattern) {
            return pattern.matcher(text).matches();
        }

        Violation violates(LintRule rule, String message, String remedy) {
            return rule.at(file, position, message, remedy);
        }
    }

    WordingChecks() {
        super(BARE_POINTER, VAGUE_PHRASE, CONTRADICTION, EMPHASIS, FILLER, HOOK_CANDIDATE, ONLY_FORBIDS);
    }

    @Override
    protected void check(LintedProject project, ViolationCollector report) {
        for (TextFile file : project.documents()) {
            List<Sentence> sentences = sentencesOf(file);
            sentences.forEach(sentence -> check(sentence, report));
            List<Sentence> shouted = sentences.stream()
                    .filter(sentence -> SHOUTED.matcher(sentence.text).find())
                    .toList();
            if (shouted.size() > MOST_SHOUTED && shouted.size() * 10 > sentences.size()) {
                String message = shouted.size() + " of " + sentences.size() + " lines shout, so none stands out";
                report.addOnce(
                        shouted.get(0).violates(EMPHASIS, message, "Keep capitals for the one or two that need them."));
            }
        }
        project.atRoot().forEach(trace -> checkContradictions(trace, project, report));
    }

    private static void check(Sentence sentence, ViolationCollector report) {
        TextFile file = sentence.file;
        if (sentence.listItem
                && sentence.is(ONLY_A_PATH)
                && !file.line(file.lineAt(sentence.position) - 1)
                        .in(file.text())
                        .endsWith(":")) {
            String message = "this names a document without saying when to read it, so it is read always or never";
            report.addOnce(
                    sentence.violates(BARE_POINTER, message, "Say when: \"Before changing the schema, read …\"."));
        } else if (sentence.is(VAGUE)) {
            report.add(sentence.violates(
                    VAGUE_PHRASE, "this gives nothing to act on", "Say what exactly to do, or remove it."));
        } else if (sentence.is(STOCK)) {
            report.add(sentence.violates(FILLER, "a model does this unasked", "Remove it."));
        } else if (ENFORCEABLE.matcher(sentence.text).lookingAt()) {
            String remedy = "Run the command from a hook of the agent's or of Git's.";
            report.add(sentence.violates(HOOK_CANDIDATE, "an instruction can be forgotten, and a hook cannot", remedy));
        } else if (sentence.listItem && sentence.is(FORBIDS)) {
            String message = "this forbids something and leaves the agent to guess the alternative";
            report.add(sentence.violates(ONLY_FORBIDS, message, "Say what to do instead."));
        }
    }

    private static void checkContradictions(LoadTrace trace, LintedProject project, ViolationCollector report) {
        var placeOf = new HashMap<String, String>();
        for (LoadedFile loaded : trace.loadedFiles()) {
            for (Sentence sentence : sentencesOf(loaded.file())) {
                Matcher rule = ABSOLUTE.matcher(sentence.text.toLowerCase(Locale.ROOT));
                if (!rule.matches()) {
                    continue;
                }
                placeOf.put(
                        rule.group(),
                        project.name(loaded.path()) + ":" + loaded.file().lineAt(sentence.position));
                String opposite = placeOf.get((rule.group(1).equals("always") ? "never " : "always ") + rule.group(2));
                if (opposite != null) {
                    String message = opposite + " says the opposite, and " + trace.agentName() + " loads both";
                    report.add(sentence.violates(CONTRADICTION, message, "Keep one, or say when each holds."));
                }
            }
        }
    }

    private static List<Sentence> sentencesOf(TextFile file) {
        var sentences = new ArrayList<Sentence>();
        for (Markdown.MarkdownElement part :
                file.markdown().all(Markdown.ElementKind.PARAGRAPH, Markdown.ElementKind.ITEM)) {
            int last = file.lineAt(part.span().end() - 1);
            for (int number = file.lineAt(part.span().start()); number <= last; number++) {
                Span line = file.line(number);
                if (line.length() <= LONGEST_LINE) {
                    Matcher bullet = BULLET.matcher(line.in(file.text()));
                    boolean listItem = bullet.find();
                    String text =
                            bullet.replaceFirst("").replace("**", "").strip().replaceFirst("[.!]$", "");
                    sentences.add(new Sentence(file, line.start(), listItem, text));
                }
            }
        }
        return sentences;
    }
}
