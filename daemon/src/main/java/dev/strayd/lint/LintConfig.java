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
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Which rules are checked, and where. A project sets these under {@code lint} in its {@code .strayd.yml}.
 *
 * @param ignore patterns as in {@code .gitignore}
 * @param agents the ones to check for; empty for those that the project shows signs of
 */
public record LintConfig(Set<LintRule> enabled, Set<LintRule> disabled, List<String> ignore, List<AgentLoader> agents) {
    public static final LintConfig NONE = of(List.of(), List.of());
    static final String FILE = ".strayd.yml";

    private static final List<String> KEYS = List.of("enable", "disable", "ignore", "agents");

    public static LintConfig of(List<String> enable, List<String> disable) {
        return new LintConfig(LintRule.named(enable), LintRule.named(disable), List.of(), List.of());
    }

    /** The project's, under these. A fault in its file is a finding, and the file is then left out. */
    LintConfig over(Optional<TextFile> file, ViolationCollector report) {
        if (file.isEmpty()) {
            return this;
        }
        try {
            JsonNode lint = ConfigFormat.yaml().parse(file.get().text()).path("lint");
            lint.fieldNames().forEachRemaining(key -> {
                if (!KEYS.contains(key)) {
                    throw ProblemException.badInput(
                            "bad_config",
                            "unknown key 'lint." + key + "'",
                            "Did you mean '" + Spelling.nearest(key, KEYS).orElse("") + "'?");
                }
            });
            Function<String, List<String>> words = key -> JsonValues.items(lint.path(key)).stream()
                    .map(JsonNode::asText)
                    .toList();
            LintConfig own = of(words.apply("enable"), words.apply("disable"));
            return new LintConfig(
                    union(enabled, own.enabled.stream()),
                    union(disabled, own.disabled.stream().filter(rule -> !enabled.contains(rule))),
                    words.apply("ignore"),
                    words.apply("agents").stream().map(LoaderRegistry::named).toList());
        } catch (SyntaxException e) {
            report.add(LintRule.LINT_CONFIG.at(
                    file.get().path(),
                    e.line(),
                    "this is not YAML: " + e.getMessage(),
                    "Correct it; quote a pattern that starts with *."));
        } catch (ProblemException e) {
            int line = Math.max(
                    0, file.get().text().indexOf(e.problem().detail().replaceAll(".*'(?:lint\\.)?(.*)'.*", "$1")));
            report.add(LintRule.LINT_CONFIG.at(
                    file.get().path(),
                    file.get().lineAt(line),
                    e.problem().detail(),
                    e.problem().remedy()));
        }
        return this;
    }

    boolean checks(LintRule rule) {
        return !disabled.contains(rule) && (!rule.isOptIn() || enabled.contains(rule));
    }

    private static Set<LintRule> union(Set<LintRule> some, Stream<LintRule> others) {
        return Stream.concat(some.stream(), others).collect(toSet());
    }
}
