package dev.strayd.rules.plan;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.agent.Agent;
import dev.strayd.agent.Agents;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.formats.ConfigFormat;
import dev.strayd.formats.JsonValues;
import dev.strayd.outputs.OutputService;
import dev.strayd.rules.generate.DesiredOutputs;
import dev.strayd.rules.generate.OutputGenerator;
import dev.strayd.rules.generate.OutputKind;
import dev.strayd.rules.live.RulesStore;
import dev.strayd.rules.model.AgentSelection;
import dev.strayd.rules.model.GenerateOptions;
import dev.strayd.rules.model.RecordingReader;
import dev.strayd.rules.ruler.RulerFolder;
import dev.strayd.rules.ruler.RulerFolderFinder;
import dev.strayd.spec.Places;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.RulesRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Plans an apply or a revert. It reads, and writes nothing. */
public record RulesPlanner(RulesStore store, OutputService outputs, Places places) {
    public RulerFolderFinder discovery(RulesRequest request, RecordingReader reader) {
        return new RulerFolderFinder(request, globalFolder(request.configHome()), reader);
    }

    public Path globalFolder(@Nullable Path configHome) {
        return requireNonNullElse(configHome, places.configHome()).resolve("ruler");
    }

    ProjectState site(Path project, RecordingReader reader) {
        return ProjectState.of(project, store, outputs, reader);
    }

    public RulesPlan apply(RulesRequest request, RecordingReader reader) {
        RulerFolderFinder finder = discovery(request, reader);
        List<RulerFolder> folders = finder.folders();
        GenerateOptions options = GenerateOptions.of(request, folders.get(0).config());
        ProjectState state = site(finder.project(), reader);
        DesiredOutputs desired = OutputGenerator.of(folders, options, reader, state::lastWritten);
        var wholes = new OwnedFilePlanner(state, desired);
        var edits = new ArrayList<PlannedFile>();
        // First, since a file that goes may be in the way of a folder that comes.
        state.records().forEach((path, generated) -> {
            if (isOrphan(path, generated, desired, options, folders)) {
                edits.addAll(wholes.revert(path, false));
            }
        });
        for (Agent agent : options.agents()) {
            agent.gets()
                    .scoped()
                    .ifPresent(scoped -> folders.forEach(folder ->
                            edits.addAll(wholes.forgottenIn(folder.project().resolve(scoped.folder())))));
        }
        desired.ownedFiles()
                .forEach((path, owned) ->
                        wholes.apply(path, owned, options.backup()).ifPresent(edits::add));
        desired.sharedFiles().forEach((path, shared) -> {
            if (concerns(state, path, shared) && state.isUsable(path)) {
                new SharedFilePlanner(state, path, shared, isTraced(state, path, wholes))
                        .apply(desired.ownersOf(path), options.backup())
                        .ifPresent(edits::add);
            }
        });
        edits.replaceAll(state::sparingLinkedFiles);
        if (options.gitignore()) {
            Optional<Path> file = options.gitignoreLocal()
                    ? state.localIgnoreFile()
                    : Optional.of(state.project().resolve(".gitignore"));
            if (file.isEmpty()) {
                reader.note("The generated files are not ignored: " + state.project()
                        + " is not the top of a Git repository.");
            }
            file.flatMap(path -> new IgnoreFilePlanner(state, path).apply(desired, edits, options.backup()))
                    .ifPresent(edits::add);
        }
        return new RulesPlan(state, options.agents(), desired, edits);
    }

    public RulesPlan revert(RulesRequest request, RecordingReader reader) {
        RulerFolderFinder finder = discovery(request, reader);
        ProjectState state = site(finder.project(), reader);
        List<Agent> agents = request.agents() == null ? Agents.GENERATED_FOR : AgentSelection.asked(request.agents());
        GenerateOptions options = GenerateOptions.everything(agents);
        DesiredOutputs desired = blueprintToRevert(request, state, options);
        var wholes = new OwnedFilePlanner(state, desired);
        var paths = new TreeSet<>(desired.ownedFiles().keySet());
        paths.addAll(desired.sharedFiles().keySet());
        state.records().forEach((path, generated) -> {
            if (generated.isFor(options.ids())) {
                paths.add(path);
            }
        });
        var edits = new ArrayList<PlannedFile>();
        for (Path path : paths) {
            boolean remembered = state.recordOf(path)
                    .filter(generated -> generated.kind() == OutputKind.SETTINGS)
                    .isPresent();
            DesiredOutputs.SharedFile shared = desired.sharedFiles().get(path);
            if (shared == null && !remembered) {
                edits.addAll(wholes.revert(path, request.keepBackups()));
            } else if (remembered
                    || (isTraced(state, path, wholes) && state.peek(path).isPresent() && state.isUsable(path))) {
                edits.addAll(revertSettings(
                        state,
                        path,
                        requireNonNullElse(shared, new DesiredOutputs.SharedFile(ConfigFormat.of(path), List.of())),
                        request.keepBackups()));
            }
        }
        edits.replaceAll(state::sparingLinkedFiles);
        if (request.agents() == null) {
            state.ignoreFiles().forEach(file -> edits.add(new IgnoreFilePlanner(state, file).revert()));
        }
        return new RulesPlan(state, agents, desired, edits);
    }

    private static List<PlannedFile> revertSettings(
            ProjectState state, Path path, DesiredOutputs.SharedFile shared, boolean keepBackups) {
        try {
            return new SharedFilePlanner(state, path, shared, true).revert(keepBackups);
        } catch (ProblemException e) {
            state.reader().note("Kept " + e.getMessage() + ".");
            return List.of();
        }
    }

    /**
     * What the sources would give tells generated files from others where nothing is remembered. It may be done
     * without.
     */
    private DesiredOutputs blueprintToRevert(RulesRequest request, ProjectState state, GenerateOptions options) {
        var quiet = new RecordingReader(FileSnapshot::of);
        RulerFolderFinder finder = discovery(request, quiet);
        try {
            var folders = new ArrayList<>(finder.folders());
            if (folders.size() == 1 && Files.isDirectory(state.project().resolve(".ruler"))) {
                finder.nested(state.project()).stream()
                        .skip(1)
                        .filter(child -> state.listed().stream().anyMatch(listed -> listed.startsWith(child.project())))
                        .forEach(folders::add);
            }
            return OutputGenerator.of(folders, options, quiet, state::lastWritten);
        } catch (ProblemException e) {
            if (state.records().isEmpty()) {
                throw e;
            }
            return new DesiredOutputs();
        }
    }

    /**
     * A file that gets nothing, and has nothing of strayd's, is not even parsed: {@code config.toml} may be anybody's.
     */
    private static boolean concerns(ProjectState state, Path path, DesiredOutputs.SharedFile shared) {
        ObjectNode probe = JsonValues.object();
        shared.patches().forEach(patch -> patch.change().accept(probe));
        return !probe.isEmpty() || state.recordOf(path).isPresent();
    }

    private static boolean isTraced(ProjectState state, Path path, OwnedFilePlanner wholes) {
        return state.records().isEmpty() && (state.listed().contains(path) || wholes.hasGeneratedRules());
    }

    /** No longer wanted by a run that would have written it. A file of an agent that this run is not for stays. */
    private static boolean isOrphan(
            Path path,
            GeneratedFileRecord generated,
            DesiredOutputs desired,
            GenerateOptions options,
            List<RulerFolder> folders) {
        if (desired.ownedFiles().containsKey(path)) {
            return false;
        }
        Path owner = RulerFolderFinder.nearest(requireNonNull(path.getParent()))
                .orElse(folders.get(0).project());
        return folders.stream().anyMatch(folder -> folder.project().equals(owner))
                && switch (generated.kind()) {
                    case RULES, SCOPED_RULE -> options.ids().containsAll(generated.agents());
                    case SKILL -> options.skills() && generated.isFor(options.ids());
                    case SUBAGENT ->
                        options.cleanUpSubagents() || (options.subagents() && generated.isFor(options.ids()));
                    case SETTINGS, IGNORE_FILE -> false;
                };
    }
}
