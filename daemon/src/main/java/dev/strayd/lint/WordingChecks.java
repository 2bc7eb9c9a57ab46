package dev.strayd.lint;

import static dev.strayd.lint.LintRule.BARE_POINTER;
import static dev.strayd.lint.LintRule.CONTRADICTION;
import static dev.strayd.lint.LintRule.EMPHASIS;
import static dev.strayd.lint.LintRule.FILLER;
import static dev.strayd.lint.LintRule.HOOK_CANDIDATE;
import static dev.strayd.lint.LintRule.ONLY_FORBIDS;
import static dev.strayd.lint.LintRule.VAGUE_PHRASE;

import dev.strayd.context.LoadedFile;
import dev.strayd.context.TextFile;
import dev.strayd.text.Markdown;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * How instructions are worded. No general test for that can be trusted, so these find only narrow, certain forms, and
 * only inform.
 */
record WordingChecks(LintedProject project, ViolationCollector report) {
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

    /** A line of prose, without its bullet, its emphasis and its full stop. */
    private record Sentence(int position, boolean item, String text) {}

    void check(TextFile file) {
        List<Sentence> sentences = sentencesOf(file);
        for (Sentence one : sentences) {
            if (one.item()
                    && ONLY_A_PATH.matcher(one.text()).matches()
                    && !file.line(file.lineAt(one.position()) - 1)
                            .in(file.text())
                            .endsWith(":")) {
                report.addOnce(BARE_POINTER.at(
                        file,
                        one.position(),
                        "this names a document without saying when to read it, so it is read always or never",
                        "Say when: \"Before changing the schema, read …\"."));
            } else if (VAGUE.matcher(one.text()).matches()) {
                report.add(VAGUE_PHRASE.at(
                        file, one.position(), "this gives nothing to act on", "Say what exactly to do, or remove it."));
            } else if (STOCK.matcher(one.text()).matches()) {
                report.add(FILLER.at(file, one.position(), "a model does this unasked", "Remove it."));
            } else if (ENFORCEABLE.matcher(one.text()).lookingAt()) {
                report.add(HOOK_CANDIDATE.at(
                        file,
                        one.position(),
                        "an instruction can be forgotten, and a hook cannot",
                        "Run the command from a hook of the agent's or of Git's."));
            } else if (one.item() && FORBIDS.matcher(one.text()).matches()) {
                report.add(ONLY_FORBIDS.at(
                        file,
                        one.position(),
                        "this forbids something and leaves the agent to guess the alternative",
                        "Say what to do instead."));
            }
        }
        List<Sentence> shouted = sentences.stream()
                .filter(one -> SHOUTED.matcher(one.text()).find())
                .toList();
        if (shouted.size() > MOST_SHOUTED && shouted.size() * 10 > sentences.size()) {
            report.addOnce(EMPHASIS.at(
                    file,
                    shouted.get(0).position(),
                    shouted.size() + " of " + sentences.size() + " lines shout, so none stands out",
                    "Keep capitals for the one or two that need them."));
        }
    }

    void checkContradictions() {
        project.atRoot().forEach(trace -> {
            var said = new HashMap<String, String>();
            for (LoadedFile loaded : trace.loadedFiles()) {
                for (Sentence one : sentencesOf(loaded.file())) {
                    Matcher rule = ABSOLUTE.matcher(one.text().toLowerCase(Locale.ROOT));
                    if (rule.matches()) {
                        said.put(
                                rule.group(),
                                project.name(loaded.path()) + ":"
                                        + loaded.file().lineAt(one.position()));
                        Optional.ofNullable(said.get(
                                        (rule.group(1).equals("always") ? "never " : "always ") + rule.group(2)))
                                .ifPresent(other -> report.add(CONTRADICTION.at(
                                        loaded.file(),
                                        one.position(),
                                        other + " says the opposite, and "
                                                + trace.loader().profile().name() + " loads both",
                                        "Keep one, or say when each holds.")));
                    }
                }
            }
        });
    }

    private static List<Sentence> sentencesOf(TextFile file) {
        return file.markdown().all(Markdown.Kind.PARAGRAPH, Markdown.Kind.ITEM).stream()
                .flatMap(part -> IntStream.rangeClosed(
                                file.lineAt(part.span().start()),
                                file.lineAt(part.span().end() - 1))
                        .mapToObj(file::line))
                .filter(line -> line.length() <= LONGEST_LINE)
                .map(line -> {
                    Matcher bullet = BULLET.matcher(line.in(file.text()));
                    return new Sentence(
                            line.start(),
                            bullet.find(),
                            bullet.replaceFirst("").replace("**", "").strip().replaceFirst("[.!]$", ""));
                })
                .toList();
    }
}
