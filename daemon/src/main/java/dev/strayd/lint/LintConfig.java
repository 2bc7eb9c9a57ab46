package dev.strayd.lint;

import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.context.AgentLoader;
import dev.strayd.context.LoaderRegistry;
import dev.strayd.context.TextFile;
import dev.strayd.formats.ConfigFormat;
import dev.strayd.formats.JsonValues;
import dev.strayd.formats.SyntaxException;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Spelling;
import dev.strayd.text.CurlyQuotes;
import dev.strayd.text.MisplacedHeader;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Which lint rules are checked, on which files and for which agents. A project sets this in its {@code .strayd.yml}.
 *
 * @param ignore patterns, as in {@code .gitignore}, of the files to leave out
 * @param agents the agents to check for; empty for those whose files the project has
 */
public record LintConfig(Set<LintRule> enabled, Set<LintRule> disabled, List<String> ignore, List<AgentLoader> agents) {
    public static final LintConfig NONE = new LintConfig(Set.of(), Set.of(), List.of(), List.of());

    static final LintRule INVALID = LintRule.error(
            "lint-config", "The project's settings for lint, or a comment that switches a rule off, cannot be used");
    static final String FILE = ".strayd.yml";
    private static final List<String> KEYS = List.of("enable", "disable", "ignore", "agents");

    /** Lays these switches over the project's file. A mistake in the file is reported, and the file then left out. */
    LintConfig over(TextFile file, LintCatalogue catalogue, LoaderRegistry loaders, ViolationCollector report) {
        try {
            JsonNode lint = sectionOf(ConfigFormat.yaml().parse(CurlyQuotes.straighten(file.text())));
            lint.fieldNames().forEachRemaining(LintConfig::requireKnown);
            Function<String, List<String>> words = key -> JsonValues.items(lint.path(key)).stream()
                    .map(JsonNode::asText)
                    .toList();
            LintConfig own = catalogue.switching(words.apply("enable"), words.apply("disable"));
            Stream<LintRule> stillDisabled = own.disabled.stream().filter(rule -> !enabled.contains(rule));
            return new LintConfig(
                    Stream.concat(enabled.stream(), own.enabled.stream()).collect(toSet()),
                    Stream.concat(disabled.stream(), stillDisabled).collect(toSet()),
                    words.apply("ignore"),
                    words.apply("agents").stream().map(loaders::named).toList());
        } catch (SyntaxException e) {
            String remedy = "Correct it; quote a pattern that starts with *.";
            report.add(INVALID.at(file.path(), e.line(), "this is not YAML: " + e.getMessage(), remedy));
        } catch (ProblemException e) {
            String quotedWord = e.problem().detail().replaceAll(".*'(?:lint\\.)?(.*)'.*", "$1");
            int position = Math.max(0, file.text().indexOf(quotedWord));
            report.add(
                    INVALID.at(file, position, e.problem().detail(), e.problem().remedy()));
        }
        return this;
    }

    boolean isOn(LintRule rule) {
        return !disabled.contains(rule) && (!rule.optIn() || enabled.contains(rule));
    }

    private static JsonNode sectionOf(JsonNode settings) {
        settings.fieldNames().forEachRemaining(key -> {
            if (KEYS.contains(key)
                    || key.startsWith("lint.")
                    || (!key.equals("lint") && MisplacedHeader.resembles(key, "lint"))) {
                throw ProblemException.badInput(
                        "bad_config", "unknown key '" + key + "'", "Indent lint's settings under a line 'lint:'.");
            }
        });
        JsonNode lint = settings.path("lint");
        if (settings.hasNonNull("lint") && !lint.isObject()) {
            throw ProblemException.badInput(
                    "bad_config",
                    "'lint' must hold lines of the form 'key: value'",
                    "Its keys are " + String.join(", ", KEYS) + ".");
        }
        return lint;
    }

    private static void requireKnown(String key) {
        if (!KEYS.contains(key)) {
            String remedy = "Did you mean '" + Spelling.nearest(key, KEYS).orElse("") + "'?";
            throw ProblemException.badInput("bad_config", "unknown key 'lint." + key + "'", remedy);
        }
    }
}
