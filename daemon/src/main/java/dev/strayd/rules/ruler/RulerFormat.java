package dev.strayd.rules.ruler;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNullElse;

import dev.strayd.agent.Agent;
import dev.strayd.agent.AgentRegistry;
import dev.strayd.disk.RealPaths;
import dev.strayd.disk.StateFiles;
import dev.strayd.drift.DriftMerge;
import dev.strayd.rules.model.AgentSelection;
import dev.strayd.rules.model.RecordingReader;
import dev.strayd.rules.model.SourceReader;
import dev.strayd.rules.model.SourceRule;
import dev.strayd.rules.plan.PlannedFile;
import dev.strayd.rules.plan.ProjectState;
import dev.strayd.scan.ProjectScanner;
import dev.strayd.spec.Places;
import dev.strayd.spec.Resources;
import dev.strayd.spec.RulesRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes rules in the format of Ruler's {@code .ruler} folder. The rest of strayd sees only a {@link
 * RuleSet}.
 */
public final class RulerFormat implements SourceReader.SourceFormat {
    private final AgentRegistry agents;
    private final Places places;

    public RulerFormat(AgentRegistry agents, Places places) {
        this.agents = agents;
        this.places = places;
    }

    @Override
    public SourceReader open(RulesRequest request, RecordingReader reader) {
        return new RulerReader(request, finder(request, reader), agents, reader);
    }

    /**
     * Returns the user's own rules folder, which holds shared rules, under the caller's configuration folder if given.
     */
    public Path globalFolder(@Nullable Path configHome) {
        return requireNonNullElse(configHome, places.configHome()).resolve("ruler");
    }

    /** Plans the two files of a new rules folder, from the templates among the resources. An existing file stays. */
    public List<PlannedFile> init(ProjectState state, Path folder) {
        var files = new ArrayList<PlannedFile>();
        for (String name : List.of(SourceRule.ROOT, RulerToml.NAME)) {
            Path file = RealPaths.of(folder.resolve(name));
            if (Files.exists(file, NOFOLLOW_LINKS)) {
                state.note(file + " exists already.");
            } else {
                files.add(PlannedFile.create(file, Resources.text(RulerFormat.class, name + ".template")));
            }
        }
        return files;
    }

    /** Plans a rules folder from the instruction files and MCP servers that the project has. */
    public List<PlannedFile> importFiles(ProjectState state, boolean removeOriginals) {
        var scanner = new ProjectScanner(agents, StateFiles.of(places));
        List<Path> found = scanner.instructionsIn(state.project());
        scanner.unreadableIn(state.project())
                .forEach(warning -> state.note(
                        "Imported nothing from " + warning.path() + ", which was " + warning.message() + "."));
        return new RulesImporter(state, agents).plan(found, removeOriginals);
    }

    /**
     * Returns the {@code ruler.toml} that an edit to an agent's generated servers belongs in, and how its bytes change.
     */
    public Map<Path, UnaryOperator<byte[]>> mergeServerEdit(
            RulesRequest request, RecordingReader reader, Path file, Agent agent, byte[] base, byte[] edited) {
        RulerToml config = finder(request, reader).folders().stream()
                .filter(folder -> file.startsWith(folder.project()))
                .reduce((outer, inner) -> inner)
                .map(RulerFolder::config)
                .filter(found -> Files.exists(found.file()))
                .orElseThrow(() -> DriftMerge.refusal("there is no ruler.toml for the edit of " + file));
        return Map.of(config.file(), ServerEditMerger.merge(file, agent, config, base, edited));
    }

    private RulerFolderFinder finder(RulesRequest request, RecordingReader reader) {
        return new RulerFolderFinder(request, globalFolder(request.configHome()), new AgentSelection(agents), reader);
    }
}
