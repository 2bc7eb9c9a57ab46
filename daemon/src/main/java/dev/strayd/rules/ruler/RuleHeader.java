package dev.strayd.rules.ruler;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.agent.Agent;
import dev.strayd.formats.ConfigFormat;
import dev.strayd.formats.JsonValues;
import dev.strayd.formats.SyntaxException;
import dev.strayd.rules.model.AgentSelection;
import dev.strayd.rules.model.GeneratedSections;
import dev.strayd.rules.model.RecordingReader;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Spelling;
import dev.strayd.text.CurlyQuotes;
import dev.strayd.text.GlobEscapes;
import dev.strayd.text.GlobExpander;
import dev.strayd.text.MisplacedHeader;
import dev.strayd.text.ParsedFrontMatter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The settings under the {@code strayd} key of a rule file's front matter, and the file's text without that key.
 *
 * @param include the names of shared rules in the global folder
 */
record RuleHeader(List<Agent> agents, List<String> paths, List<String> include, String body, int line) {
    private static final List<String> KEYS = List.of("agents", "paths", "include");

    /** Matches an unquoted glob that starts with a star, which YAML would take for an alias. */
    private static final Pattern BARE_GLOB =
            Pattern.compile("(?m)(?<=[\\[,]\\s?|- |: )(\\*(?:[^,\\]{}\\s\"']|\\{[^}]*})*+)");

    /** Matches a curly quote at either end of a glob, or a backslash that separates folders as on Windows. */
    private static final Pattern MISTYPED_GLOB = Pattern.compile("^[“”„‘’«]|[“”‘’»]$|\\\\(?:\\w|\\*[*.])");

    static RuleHeader of(Path file, String text, AgentSelection selection) {
        ParsedFrontMatter.ExtractedKey entry = entryIn(file, text).orElse(null);
        if (entry == null) {
            return new RuleHeader(List.of(), List.of(), List.of(), GeneratedSections.trim(text), 1);
        }
        BiFunction<String, String, ProblemException> error =
                (cause, remedy) -> RecordingReader.error(file, entry.line(), cause, remedy);
        JsonNode keys = parse(file, entry);
        if (!keys.isObject()) {
            throw error.apply("'strayd' must hold agents, paths or include", "Write strayd: {paths: [\"src/**\"]}.");
        }
        keys.properties().forEach(field -> {
            if (!KEYS.contains(field.getKey())) {
                throw error.apply(
                        "unknown key 'strayd." + field.getKey() + "'",
                        "Did you mean '"
                                + Spelling.nearest(field.getKey(), KEYS).orElse("") + "'?");
            }
            if (Pattern.compile("(?<![\\w/])" + field.getKey() + ":")
                            .matcher(entry.yaml().replaceAll("\\s#.*", ""))
                            .results()
                            .count()
                    > 1) {
                throw error.apply("'strayd." + field.getKey() + "' is given twice", "Join the two lists.");
            }
            if (words(field.getValue()).isEmpty()
                    || !JsonValues.items(field.getValue()).stream().allMatch(JsonNode::isTextual)) {
                throw error.apply(
                        "'strayd." + field.getKey() + "' must be a list of one or more strings",
                        "Correct it, or remove the key.");
            }
        });
        List<String> paths = words(keys.path("paths")).stream()
                .map(glob -> glob.replaceFirst("^\\.?/+", ""))
                .toList();
        for (String glob : paths) {
            if (MISTYPED_GLOB.matcher(glob).find()) {
                throw error.apply(
                        "the glob '" + glob + "' would match nothing",
                        "Use straight quotes around it, and / between folders.");
            }
            if (glob.isEmpty()
                    || glob.chars().anyMatch(Character::isISOControl)
                    || GlobExpander.expand(glob).isEmpty()) {
                throw error.apply(
                        "the glob '" + glob + "' is unusable",
                        "Check its braces; they may give up to " + GlobExpander.MAX_EXPANSIONS + " patterns.");
            }
        }
        List<Agent> agents = selection.named(words(keys.path("agents")), error);
        return new RuleHeader(
                agents, paths, words(keys.path("include")), GeneratedSections.trim(entry.rest()), entry.line());
    }

    /** Returns a remark if the header scopes the rule with an agent's own key, which is passed on as text. */
    Optional<String> remarkOnForeignKey(Path file) {
        return ImportedRule.GLOB_KEYS.stream()
                .filter(key -> paths.isEmpty()
                        && ParsedFrontMatter.extractKey(body, key).isPresent())
                .findFirst()
                .map(key ->
                        file + " applies everywhere: '" + key + "' limits nothing here. Write strayd: {paths: [...]}.");
    }

    /** Returns a remark for each glob whose brackets are part of a folder's name, though they match one letter. */
    Stream<String> remarksOnBrackets(Path file, Path project) {
        return paths.stream()
                .flatMap(glob -> GlobEscapes.bracketedName(glob, project).stream())
                .map(name -> file + ": a glob takes the brackets in " + name + " for a choice of letters. Write '"
                        + GlobEscapes.escape(name) + "'.");
    }

    /** Cuts out the {@code strayd} key. One that is nearly right is refused, as the rule would apply everywhere. */
    private static Optional<ParsedFrontMatter.ExtractedKey> entryIn(Path file, String text) {
        String top = MisplacedHeader.withoutLeadingBlanks(text);
        int above = (int) text.substring(0, text.length() - top.length())
                .chars()
                .filter(c -> c == '\n')
                .count();
        Optional<ParsedFrontMatter.ExtractedKey> entry = ParsedFrontMatter.extractKey(top, "strayd");
        String others = entry.map(found -> top.replaceFirst(Pattern.quote(found.yaml()), "\n".repeat((int)
                                found.yaml().lines().count())))
                .orElse(top);
        MisplacedHeader.find(others, "strayd", KEYS).ifPresent(fault -> {
            throw RecordingReader.error(file, above + fault.line(), fault.cause(), fault.remedy());
        });
        return entry.map(found -> new ParsedFrontMatter.ExtractedKey(
                CurlyQuotes.straighten(found.yaml()), above + found.line(), found.rest()));
    }

    private static JsonNode parse(Path file, ParsedFrontMatter.ExtractedKey entry) {
        try {
            return ConfigFormat.yaml().parse(entry.yaml()).path("strayd");
        } catch (SyntaxException strict) {
            try {
                return ConfigFormat.yaml()
                        .parse(BARE_GLOB.matcher(entry.yaml()).replaceAll("'$1'"))
                        .path("strayd");
            } catch (SyntaxException e) {
                throw RecordingReader.error(
                        file,
                        entry.line() + strict.line() - 1,
                        strict.getMessage(),
                        "Correct the YAML, and quote each glob.");
            }
        }
    }

    private static List<String> words(JsonNode value) {
        return JsonValues.items(value).stream()
                .flatMap(item -> GlobExpander.split(item.asText()).stream())
                .toList();
    }
}
