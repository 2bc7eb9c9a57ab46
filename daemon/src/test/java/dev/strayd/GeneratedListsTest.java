package dev.strayd;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strayd.agent.Agent;
import dev.strayd.agent.ItemKind;
import dev.strayd.agent.Location;
import dev.strayd.agent.OutputSpec;
import dev.strayd.agents.KnownAgents;
import dev.strayd.context.AgentLoader;
import dev.strayd.engine.Engine;
import dev.strayd.rules.generate.RulesOutput;
import dev.strayd.rules.generate.ScopedRuleOutput;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.Names;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Holds the manual's tables, and the list that help and MCP read, to the registry of agents and lint rules. With
 * {@code -Dstrayd.regenerate} it writes them instead.
 */
class GeneratedListsTest {
    private final Engine engine = KnownAgents.engine();

    @Test
    void theAgentsOfHelpAndMcp() throws IOException {
        String expected = "# Generated from the daemon's list of agents. See docs/architecture.md.\n"
                + "ids=" + profiles().map(AgentLoader.LoaderProfile::id).collect(joining(",")) + "\n"
                + "names=" + profiles().map(AgentLoader.LoaderProfile::name).collect(joining(",")) + "\n"
                + "unrecorded="
                + profiles()
                        .filter(profile -> profile.basis() != AgentContext.Basis.RECORDED)
                        .map(AgentLoader.LoaderProfile::id)
                        .collect(joining(","))
                + "\n"
                + "variables=" + String.join(",", engine.loaders().variables()) + "\n";
        requireText(Path.of("../api-spec/src/main/resources/dev/strayd/spec/agents.properties"), expected);
    }

    @Test
    void theTableOfOutputs() throws IOException {
        List<ItemKind> kinds = Stream.of(ItemKind.values())
                .filter(kind -> kind != ItemKind.INSTRUCTIONS)
                .toList();
        var header = new ArrayList<>(List.of("Id", "Name", "Rules", "Scoped rules"));
        kinds.forEach(kind -> header.add(titleOf(kind)));
        Function<Agent, List<String>> row = agent -> {
            var cells = new ArrayList<>(List.of(code(agent.id()), agent.name()));
            cells.add(pathOf(agent.output(RulesOutput.class)));
            cells.add(pathOf(agent.output(ScopedRuleOutput.class)));
            kinds.forEach(kind -> cells.add(pathOf(agent.outputs().stream()
                    .filter(output -> output.kind() == kind)
                    .findFirst())));
            return cells;
        };
        requireTable("agents.md", header, engine.agents().withOutputs().stream().map(row));
    }

    @Test
    void theTableOfInstructionFiles() throws IOException {
        var byForm = engine.agents().all().stream()
                .flatMap(agent -> agent.locations(ItemKind.INSTRUCTIONS))
                .collect(groupingBy(GeneratedListsTest::formOf, TreeMap::new, Collectors.toList()));
        requireTable(
                "index.md",
                List.of("Form", "Instruction files"),
                byForm.entrySet().stream()
                        .map(form -> List.of(
                                form.getKey(),
                                form.getValue().stream()
                                        .map(GeneratedListsTest::describe)
                                        .distinct()
                                        .sorted()
                                        .collect(joining(", ")))));
    }

    @Test
    void theTableOfModelledAgents() throws IOException {
        requireTable(
                "context.md",
                List.of("Agent", "Version", "Basis", "In short"),
                profiles()
                        .map(profile -> List.of(
                                code(profile.id()), profile.version(), Names.of(profile.basis()), profile.summary())));
    }

    @Test
    void theTableOfLintRules() throws IOException {
        requireTable(
                "lint.md",
                List.of("Rule", "Severity", "Finds", "`--fix`"),
                engine.lintRules().rules().stream()
                        .map(rule -> List.of(
                                code(rule.id()),
                                rule.optIn() ? "opt-in" : Names.of(rule.severity()),
                                rule.summary(),
                                rule.fixes())));
    }

    private Stream<AgentLoader.LoaderProfile> profiles() {
        return engine.loaders().all().stream().map(AgentLoader::profile);
    }

    /** Checks the page's table that starts with the same first column as the header. */
    private static void requireTable(String page, List<String> header, Stream<List<String>> rows) throws IOException {
        Path file = Path.of("../docs", page);
        String text = Files.readString(file);
        int start = text.indexOf("\n| " + header.get(0) + " | " + header.get(1) + " |") + 1;
        assertThat(start).as("the table in %s", page).isPositive();
        String table = Stream.concat(
                        Stream.of(header, header.stream().map(unused -> "---").toList()), rows)
                .map(cells -> cells.stream()
                        .map(cell -> cell.isEmpty() ? " " : " " + cell + " ")
                        .collect(joining("|", "|", "|")))
                .collect(joining("\n"));
        requireText(file, text.substring(0, start) + table + text.substring(text.indexOf("\n\n", start)));
    }

    private static void requireText(Path file, String expected) throws IOException {
        if (System.getProperty("strayd.regenerate") != null) {
            Files.writeString(file, expected);
        }
        assertThat(file)
                .as("%s is out of date; docs/architecture.md says how to regenerate it", file)
                .hasContent(expected);
    }

    private static String titleOf(ItemKind kind) {
        String words = Names.of(kind).replace('_', ' ').replace("mcp", "MCP") + "s";
        return Character.toUpperCase(words.charAt(0)) + words.substring(1);
    }

    private static String formOf(Location location) {
        if (location.isFolder()) {
            return location.endings().stream()
                    .map(ending -> code("*" + ending))
                    .collect(joining(", ", "Rules: ", " in"));
        }
        return location.name().contains("/") ? "Paths" : "Names";
    }

    private static String describe(Location location) {
        String excluded = location.excluded().stream()
                .map(pattern -> code(pattern.substring(location.pattern().length())))
                .collect(joining(", "));
        return code((location.scope() == AgentContext.Scope.USER ? "~/" : "") + location.name())
                + (excluded.isEmpty() ? "" : " (not its " + excluded + ")");
    }

    private static String pathOf(Optional<? extends OutputSpec> output) {
        return output.map(found -> code(found.path())).orElse("");
    }

    private static String code(String text) {
        return "`" + text + "`";
    }
}
