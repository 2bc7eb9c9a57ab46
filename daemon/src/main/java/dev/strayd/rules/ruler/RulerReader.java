package dev.strayd.rules.ruler;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.agent.Agent;
import dev.strayd.agent.AgentRegistry;
import dev.strayd.agent.ItemKind;
import dev.strayd.agent.RulesFolder;
import dev.strayd.rules.model.AgentSelection;
import dev.strayd.rules.model.GenerateOptions;
import dev.strayd.rules.model.RecordingReader;
import dev.strayd.rules.model.RuleSet;
import dev.strayd.rules.model.SourceReader;
import dev.strayd.rules.model.SourceRule;
import dev.strayd.spec.RulesRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Turns the {@code .ruler} folders of one request, and their {@code ruler.toml} files, into options and rule sets. */
final class RulerReader implements SourceReader {
    private final RulesRequest request;
    private final RulerFolderFinder finder;
    private final AgentRegistry agents;
    private final RecordingReader reader;
    private @Nullable List<RulerFolder> folders;

    RulerReader(RulesRequest request, RulerFolderFinder finder, AgentRegistry agents, RecordingReader reader) {
        this.request = request;
        this.finder = finder;
        this.agents = agents;
        this.reader = reader;
    }

    @Override
    public Path project() {
        return finder.project();
    }

    @Override
    public GenerateOptions options() {
        RulerToml config = folders().get(0).config();
        Set<ItemKind> kinds = EnumSet.allOf(ItemKind.class);
        BiConsumer<ItemKind, Boolean> switchTo = (kind, on) -> kinds.removeIf(each -> each == kind && !on);
        switchTo.accept(ItemKind.MCP_SERVER, requireNonNullElse(request.mcp(), true));
        switchTo.accept(ItemKind.SKILL, requireNonNullElse(request.skills(), config.flag("/skills/enabled", true)));
        switchTo.accept(ItemKind.SUBAGENT, requireNonNullElse(request.subagents(), config.subagentsFlag("enabled")));
        return new GenerateOptions(
                chosenAgents(config),
                kinds,
                config.subagentsFlag("cleanup_orphaned") ? Set.of(ItemKind.SUBAGENT) : Set.of(),
                request.mcpOverwrite(),
                requireNonNullElse(request.backup(), config.flag("/backup/enabled", true)),
                requireNonNullElse(request.gitignore(), config.flag("/gitignore/enabled", true)),
                requireNonNullElse(request.gitignoreLocal(), config.flag("/gitignore/local", false)));
    }

    @Override
    public List<RuleSet> read(
            GenerateOptions options,
            Function<Path, Optional<String>> lastWritten,
            Optional<Predicate<Path>> alsoNested) {
        var chosen = new ArrayList<>(folders());
        if (alsoNested.isPresent() && chosen.size() == 1 && Files.isDirectory(RulesFolder.of(project()))) {
            finder.nested(project()).stream()
                    .skip(1)
                    .filter(child -> alsoNested.get().test(child.project()))
                    .forEach(chosen::add);
        }
        return chosen.stream().map(folder -> read(folder, options, lastWritten)).toList();
    }

    private List<RulerFolder> folders() {
        if (folders == null) {
            folders = finder.folders();
        }
        return folders;
    }

    /** The request's agents come first, then each agent's {@code enabled}, then {@code default_agents}, then all. */
    private List<Agent> chosenAgents(RulerToml config) {
        var selection = new AgentSelection(agents);
        if (request.agents() != null) {
            return selection.requested(request.agents());
        }
        List<String> defaults =
                config.get("default_agents").valueStream().map(JsonNode::asText).toList();
        List<Agent> listed =
                selection.named(defaults, (cause, remedy) -> config.error(List.of("default_agents"), cause, remedy));
        return selection.all().stream()
                .filter(agent ->
                        config.of(agent).path("enabled").asBoolean(defaults.isEmpty() || listed.contains(agent)))
                .toList();
    }

    private RuleSet read(RulerFolder folder, GenerateOptions options, Function<Path, Optional<String>> lastWritten) {
        List<SourceRule> rules = new RuleFileReader(folder, agents, reader).read(lastWritten);
        RulerServers servers = RulerServers.of(folder, reader);
        var settings = new HashMap<String, RuleSet.AgentSettings>();
        options.agents()
                .forEach(agent -> settings.put(agent.id(), settingsOf(agent, folder.config(), servers, options)));
        var items = new EnumMap<ItemKind, RuleSet.ItemFolder>(ItemKind.class);
        for (ItemKind kind : options.kinds()) {
            // Skills and subagents are the project's own, and never come from the global folder.
            kind.sourceFolder()
                    .map(RulesFolder.of(folder.project())::resolve)
                    .filter(Files::isDirectory)
                    .ifPresent(top -> {
                        List<Path> files = reader.filesBelow(top, sub -> !sub.endsWith(".git"));
                        items.put(
                                kind,
                                new RuleSet.ItemFolder(
                                        top, files.stream().sorted().toList()));
                    });
        }
        return new RuleSet(folder.project(), folder.path(), rules, items, settings);
    }

    private static RuleSet.AgentSettings settingsOf(
            Agent agent, RulerToml config, RulerServers servers, GenerateOptions options) {
        JsonNode own = config.of(agent).path("mcp");
        JsonNode common = config.get("mcp");
        boolean served = options.kinds().contains(ItemKind.MCP_SERVER)
                && agent.locations(ItemKind.MCP_SERVER).findAny().isPresent()
                && own.path("enabled").asBoolean(common.path("enabled").asBoolean(true));
        String strategy =
                own.path("merge_strategy").asText(common.path("merge_strategy").asText());
        return new RuleSet.AgentSettings(
                config.chosenPath(agent, "output_path"),
                config.chosenPath(agent, "output_path_instructions"),
                config.chosenPath(agent, "output_path_config"),
                served ? Optional.of(servers.of(agent)) : Optional.empty(),
                options.overwriteServers() || strategy.equals("overwrite"));
    }
}
