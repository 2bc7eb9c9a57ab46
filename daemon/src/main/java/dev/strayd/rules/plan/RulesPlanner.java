package dev.strayd.rules.plan;

import static java.util.Objects.requireNonNullElse;

import dev.strayd.agent.Agent;
import dev.strayd.agent.AgentRegistry;
import dev.strayd.agent.RulesFolder;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.drift.OutputHistory;
import dev.strayd.formats.ConfigFormat;
import dev.strayd.formats.JsonValues;
import dev.strayd.rules.generate.DesiredOutputs;
import dev.strayd.rules.generate.OutputGenerator;
import dev.strayd.rules.generate.OutputKind;
import dev.strayd.rules.generate.ScopedRuleOutput;
import dev.strayd.rules.model.AgentSelection;
import dev.strayd.rules.model.GenerateOptions;
import dev.strayd.rules.model.RecordingReader;
import dev.strayd.rules.model.RuleSet;
import dev.strayd.rules.model.SourceReader;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.RulesRequest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Predicate;

/** Plans an apply or a revert of a project's rules. It reads the disk, and writes nothing. */
public final class RulesPlanner {
    private final SourceReader.SourceFormat format;
    private final AgentSelection selection;
    private final OutputGenerator generator;
    private final OutputHistory outputs;
    private final GeneratedFileHistory history;

    public RulesPlanner(
            AgentRegistry agents,
            SourceReader.SourceFormat format,
            OutputHistory outputs,
            GeneratedFileHistory history) {
        this.format = format;
        this.selection = new AgentSelection(agents);
        this.generator = new OutputGenerator(agents);
        this.outputs = outputs;
        this.history = history;
    }

    public Path projectOf(RulesRequest request) {
        return format.open(request, new RecordingReader(FileSnapshot::of)).project();
    }

    public RulesPlan apply(RulesRequest request, RecordingReader reader) {
        SourceReader source = format.open(request, reader);
        GenerateOptions options = source.options();
        ProjectState state = stateOf(source.project(), reader);
        List<RuleSet> ruleSets = source.read(options, state::lastWritten, Optional.empty());
        DesiredOutputs desired = generator.generate(ruleSets, options, reader);
        var owned = new OwnedFilePlanner(state, desired);
        // Deletes come first, since a file that goes may be in the way of a folder that comes.
        List<PlannedFile> files = planOrphans(
                state, owned, options, ruleSets.stream().map(RuleSet::project).toList());
        desired.ownedFiles()
                .forEach((path, file) ->
                        owned.apply(path, file, options.backup()).ifPresent(files::add));
        desired.sharedFiles().forEach((path, shared) -> {
            if (isConcerned(state, path, shared) && state.isUsable(path)) {
                var planner = new SharedFilePlanner(state, path, shared, owned.mayBeFromForgottenRun(path));
                planner.apply(desired.ownersOf(path), options.backup()).ifPresent(files::add);
            }
        });
        files.replaceAll(state::sparingLinkedFiles);
        ignoreFileOf(state, options)
                .flatMap(file -> new IgnoreFilePlanner(state, file).apply(desired, files, options.backup()))
                .ifPresent(files::add);
        return new RulesPlan(state, options.agents(), desired, files);
    }

    public RulesPlan revert(RulesRequest request, RecordingReader reader) {
        ProjectState state = stateOf(projectOf(request), reader);
        List<Agent> agents = request.agents() == null ? selection.all() : selection.requested(request.agents());
        GenerateOptions options = GenerateOptions.everything(agents);
        DesiredOutputs desired = outputsToRecognise(request, state, options);
        var owned = new OwnedFilePlanner(state, desired);
        var paths = new TreeSet<>(desired.ownedFiles().keySet());
        paths.addAll(desired.sharedFiles().keySet());
        state.records().forEach((path, generated) -> {
            if (!Collections.disjoint(generated.agents(), options.agentIds())) {
                paths.add(path);
            }
        });
        var files = new ArrayList<PlannedFile>();
        for (Path path : paths) {
            boolean remembered = state.recordOf(path)
                    .filter(generated -> generated.kind() == OutputKind.SETTINGS)
                    .isPresent();
            DesiredOutputs.SharedFile shared = desired.sharedFiles().get(path);
            if (shared == null && !remembered) {
                files.addAll(owned.revert(path, request.keepBackups()));
            } else if (remembered
                    || (owned.mayBeFromForgottenRun(path) && state.peek(path).isPresent() && state.isUsable(path))) {
                var unpatched = new DesiredOutputs.SharedFile(ConfigFormat.of(path), List.of());
                files.addAll(revertShared(state, path, requireNonNullElse(shared, unpatched), request.keepBackups()));
            }
        }
        files.replaceAll(state::sparingLinkedFiles);
        if (request.agents() == null) {
            IgnoreFile.allOf(state.project()).forEach(file -> files.add(new IgnoreFilePlanner(state, file).revert()));
        }
        return new RulesPlan(state, agents, desired, files);
    }

    private ProjectState stateOf(Path project, RecordingReader reader) {
        return ProjectState.of(project, history.recordsOf(project), outputs, reader);
    }

    /** Plans to take back the generated files that this run would give if they were still wanted, and does not. */
    private List<PlannedFile> planOrphans(
            ProjectState state, OwnedFilePlanner owned, GenerateOptions options, List<Path> projects) {
        var files = new ArrayList<PlannedFile>();
        state.records().forEach((path, generated) -> {
            if (!owned.desired().ownedFiles().containsKey(path)
                    && generator.isOrphan(generated.kind(), generated.agents(), options)
                    && projects.contains(RulesFolder.nearestProject(path).orElse(projects.get(0)))) {
                files.addAll(owned.revert(path, false));
            }
        });
        for (Agent agent : options.agents()) {
            for (ScopedRuleOutput output :
                    agent.output(ScopedRuleOutput.class).stream().toList()) {
                projects.forEach(project -> files.addAll(owned.forgottenIn(project.resolve(output.path()))));
            }
        }
        return files;
    }

    private static Optional<IgnoreFile> ignoreFileOf(ProjectState state, GenerateOptions options) {
        if (!options.gitignore() || !options.gitignoreLocal()) {
            return Optional.of(IgnoreFile.committed(state.project())).filter(file -> options.gitignore());
        }
        Optional<IgnoreFile> local = IgnoreFile.local(state.project());
        if (local.isEmpty()) {
            state.note("The generated files are not ignored: " + state.project() + " is not in a Git repository.");
        }
        return local;
    }

    private static List<PlannedFile> revertShared(
            ProjectState state, Path path, DesiredOutputs.SharedFile shared, boolean keepBackups) {
        try {
            return new SharedFilePlanner(state, path, shared, true).revert(keepBackups);
        } catch (ProblemException e) {
            state.note("Kept " + e.getMessage() + ".");
            return List.of();
        }
    }

    /**
     * Generates the outputs once more, so that a revert can recognise generated files of which nothing is remembered.
     * If the sources are broken and there are records, the revert goes by the records alone.
     */
    private DesiredOutputs outputsToRecognise(RulesRequest request, ProjectState state, GenerateOptions options) {
        var unreported = new RecordingReader(FileSnapshot::of);
        Predicate<Path> hasIgnoredOutputs = child -> state.listed().stream().anyMatch(path -> path.startsWith(child));
        try {
            List<RuleSet> ruleSets =
                    format.open(request, unreported).read(options, state::lastWritten, Optional.of(hasIgnoredOutputs));
            return generator.generate(ruleSets, options, unreported);
        } catch (ProblemException e) {
            if (state.records().isEmpty()) {
                throw e;
            }
            return new DesiredOutputs();
        }
    }

    /** Whether a settings file gets or has entries of strayd's. If not, it is not even parsed: it may be any tool's. */
    private static boolean isConcerned(ProjectState state, Path path, DesiredOutputs.SharedFile shared) {
        return !shared.appliedTo(JsonValues.object()).isEmpty()
                || state.recordOf(path).isPresent();
    }
}
