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
import dev.strayd.text.GlobExpander;
import dev.strayd.text.ParsedFrontMatter;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.regex.Pattern;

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

    static RuleHeader of(Path file, String text, AgentSelection selection) {
        ParsedFrontMatter.ExtractedKey entry =
                ParsedFrontMatter.extractKey(text, "strayd").orElse(null);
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
