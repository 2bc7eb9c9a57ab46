package dev.strayd.agents.claude;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.strayd.context.GlobDialect;
import dev.strayd.context.ItemFile;
import dev.strayd.context.RuleActivation;
import dev.strayd.context.RuleActivation.Trigger;
import dev.strayd.context.RuleHeaderFormat;
import dev.strayd.context.TextFile;
import dev.strayd.formats.ConfigFormat;
import dev.strayd.formats.JsonValues;
import dev.strayd.formats.SyntaxException;
import dev.strayd.rules.generate.ScopedRuleOutput;
import dev.strayd.text.GlobEscapes;
import dev.strayd.text.GlobExpander;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads front matter as Claude Code does for every file that it loads, and writes it for scoped rules. */
final class ClaudeHeader extends RuleHeaderFormat implements ScopedRuleOutput.ScopedRuleFormat {
    static final ClaudeHeader FORMAT = new ClaudeHeader();

    private static final GlobDialect DIALECT = (globs, base) -> GlobDialect.GITIGNORE.matcher(patterns(globs), base);

    /** Matches a header's first line. Claude Code ends the header at the next three dashes, even within a line. */
    private static final Pattern OPENING = Pattern.compile("---\\s*\n");

    private static final Pattern CLOSING = Pattern.compile("---\\s*");
    private static final Pattern KEY_AND_VALUE = Pattern.compile("([a-zA-Z_-]+):\\s+(\\S.*)");
    private static final Pattern SPECIAL = Pattern.compile("[{}\\[\\]*&#!|>%@`]|: ");
    private static final Pattern FIRST_BRACES = Pattern.compile("([^{]*)\\{([^}]+)}(.*)");

    private ClaudeHeader() {
        super("paths", ".md", ".claude/rules");
    }

    @Override
    public RuleActivation read(String text) {
        Matcher opening = OPENING.matcher(text);
        Matcher closing = CLOSING.matcher(text);
        if (!opening.lookingAt() || !closing.find(opening.end())) {
            return RuleActivation.of(Trigger.ALWAYS, List.of(), DIALECT, 0);
        }
        try {
            return activation(parse(text.substring(opening.end(), closing.start())), closing.end());
        } catch (SyntaxException e) {
            return RuleActivation.broken(Trigger.ALWAYS, closing.end(), e);
        }
    }

    static RuleActivation activation(JsonNode keys, int bodyStart) {
        List<String> globs = globsIn(keys.path("paths"));
        boolean always = patterns(globs).stream().allMatch("**"::equals);
        return RuleActivation.of(always ? Trigger.ALWAYS : Trigger.GLOB, globs, DIALECT, bodyStart);
    }

    /** Splits the file of a skill, subagent, command or output style, whose header is read as a rule's is. */
    static ItemFile item(TextFile file) {
        String text = file.text();
        Matcher opening = OPENING.matcher(text);
        Matcher closing = CLOSING.matcher(text);
        if (!opening.lookingAt() || !closing.find(opening.end())) {
            return new ItemFile(file, Optional.empty(), JsonValues.object(), Optional.empty(), text);
        }
        String yaml = text.substring(opening.end(), closing.start());
        String body = text.substring(closing.end());
        try {
            return new ItemFile(file, Optional.of(yaml), parse(yaml), Optional.empty(), body);
        } catch (SyntaxException e) {
            String fault = "its header is not valid YAML at line " + (e.line() + 1);
            return new ItemFile(file, Optional.of(yaml), JsonValues.object(), Optional.of(fault), body);
        }
    }

    static boolean isOn(ItemFile item, String key) {
        return item.keys().path(key).asText().strip().matches("(?i)1|true|yes|on");
    }

    @Override
    public String header(List<String> globs) {
        return ScopedRuleOutput.pathsList(
                globs.stream().map(GlobEscapes::withPlainParentheses).toList());
    }

    @Override
    public boolean matchesBareNamesAnywhere() {
        return true;
    }

    /** Prepares globs as Claude Code does: it expands braces, and drops a final slash and two stars. */
    private static List<String> patterns(List<String> written) {
        return written.stream()
                .flatMap(glob -> expand(glob).stream())
                .map(glob -> glob.replaceFirst("/\\*\\*$", ""))
                .filter(glob -> !glob.isEmpty())
                .toList();
    }

    /** Parses a header. Like Claude Code, it retries invalid YAML with odd values quoted and tabs as spaces. */
    private static JsonNode parse(String yaml) throws SyntaxException {
        try {
            return ConfigFormat.yaml().parse(yaml);
        } catch (SyntaxException e) {
            return ConfigFormat.yaml()
                    .parse(Stream.of(yaml.split("\r?\n", -1))
                            .map(ClaudeHeader::repaired)
                            .collect(joining("\n")));
        }
    }

    private static String repaired(String line) {
        Matcher entry = KEY_AND_VALUE.matcher(line);
        if (!entry.matches()) {
            int tabs = line.length() - line.replaceFirst("^\t+", "").length();
            return "  ".repeat(tabs) + line.substring(tabs);
        }
        String value = entry.group(2);
        boolean sound = value.matches("\".*\"|'.*'")
                || !SPECIAL.matcher(value).find()
                || (value.matches("\\[.*]") && isYaml(line));
        return sound ? line : entry.group(1) + ": " + TextNode.valueOf(value);
    }

    private static boolean isYaml(String text) {
        try {
            return !ConfigFormat.yaml().parse(text).isEmpty();
        } catch (SyntaxException e) {
            return false;
        }
    }

    private static List<String> globsIn(JsonNode value) {
        return value.isArray()
                ? value.valueStream().flatMap(item -> globsIn(item).stream()).toList()
                : value.isTextual() ? GlobExpander.split(value.asText()) : List.of();
    }

    /** Expands braces from the left and ignores nesting. A glob with too many expansions is left as it is. */
    private static List<String> expand(String glob) {
        var done = new ArrayList<String>();
        var pending = new ArrayDeque<>(List.of(glob));
        while (!pending.isEmpty()) {
            String next = pending.removeFirst();
            Matcher braces = FIRST_BRACES.matcher(next);
            if (braces.matches()) {
                Stream.of(braces.group(2).split(",", -1))
                        .forEach(choice -> pending.add(braces.group(1) + choice.strip() + braces.group(3)));
            } else {
                done.add(next);
            }
            if (done.size() + pending.size() > GlobExpander.MAX_EXPANSIONS) {
                return List.of(glob);
            }
        }
        return done;
    }
}
