package dev.strayd.rules.live;

import static java.util.Comparator.comparingLong;
import static java.util.function.Predicate.not;

import dev.strayd.agent.Agent;
import dev.strayd.agent.RulesFolder;
import dev.strayd.concurrent.Worker;
import dev.strayd.disk.FileContent;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.disk.RealPaths;
import dev.strayd.drift.ConflictMarkers;
import dev.strayd.drift.DriftMerge;
import dev.strayd.drift.EditBase;
import dev.strayd.drift.SourceEdit;
import dev.strayd.formats.Formatting;
import dev.strayd.outputs.DriftResolver;
import dev.strayd.outputs.OutputService;
import dev.strayd.rules.generate.DesiredOutputs;
import dev.strayd.rules.generate.McpOutput;
import dev.strayd.rules.model.RecordingReader;
import dev.strayd.rules.plan.PlannedFile;
import dev.strayd.rules.plan.ProjectState;
import dev.strayd.rules.plan.RulesPlan;
import dev.strayd.rules.plan.RulesPlanner;
import dev.strayd.rules.ruler.RulerFormat;
import dev.strayd.spec.Diff;
import dev.strayd.spec.Drift;
import dev.strayd.spec.Inspection;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.RulesRequest;
import dev.strayd.spec.WatchedRules;
import dev.strayd.spec.Write;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Shows, adopts or overwrites an edit that someone has made to a generated file. */
final class RulesDriftResolver implements DriftResolver {
    private static final byte[] NOTHING = new byte[0];

    private final RulesPlanner planner;
    private final RulerFormat format;
    private final RulesApplier applier;
    private final RulesStore store;
    private final OutputService outputs;
    private final RulesScheduler scheduler;
    private final Worker writes;

    RulesDriftResolver(
            RulesPlanner planner,
            RulerFormat format,
            RulesApplier applier,
            RulesStore store,
            OutputService outputs,
            RulesScheduler scheduler,
            Worker writes) {
        this.planner = planner;
        this.format = format;
        this.applier = applier;
        this.store = store;
        this.outputs = outputs;
        this.scheduler = scheduler;
        this.writes = writes;
    }

    @Override
    public List<Drift> list() {
        return scheduler.list().stream()
                .flatMap(project -> project.drifted().stream()
                        .map(path -> DriftResolver.driftOf(path, RulesFolder.of(project.project()))))
                .toList();
    }

    @Override
    public Optional<Inspection.Source> sourceOf(Path file) {
        return projectOf(file)
                .map(project -> new Inspection.Source(Inspection.Source.Kind.RULES, RulesFolder.of(project)));
    }

    @Override
    public Diff diff(Path file) {
        return writes.call(() -> {
            PlannedFile planned = plannedFile(plan(file), file);
            byte[] now = planned.before().map(FileSnapshot::bytes).orElse(NOTHING);
            byte[] written = versions(planned).get(0).bytes();
            byte[] onlyEdited = Formatting.inFormOf(file, written, now);
            return DriftResolver.diffOf(file, written, Arrays.equals(written, onlyEdited) ? now : onlyEdited);
        });
    }

    @Override
    public Drift.Resolution overwrite(Path file) {
        return writes.call(() -> {
            RulesPlan plan = plan(file);
            drifted(plan, file);
            Write write = applier.carryOut(
                            plan.only(planned -> planned.path().equals(file)), Write.Cause.DRIFT_OVERWRITE)
                    .get(file);
            scheduler.recheck(file);
            return new Drift.Resolution(file, RulesFolder.of(plan.project()), write);
        });
    }

    @Override
    public List<Path> readersOf(Path source) {
        return store.all().stream()
                .filter(project -> source.startsWith(RealPaths.ofDirectory(RulesFolder.of(project.path())))
                        || readsFromOutside(project.request(), source))
                .map(RulesStore.ProjectRow::path)
                .toList();
    }

    /** Whether a project reads a file that is not in its rules folder: one in the global folder, or its settings. */
    private boolean readsFromOutside(RulesRequest request, Path source) {
        if (!source.startsWith(RealPaths.ofDirectory(format.globalFolder(request.configHome())))) {
            return request.config() != null && RealPaths.of(request.config()).equals(source);
        }
        var reader = new RecordingReader(FileSnapshot::of);
        try {
            planner.apply(request, reader);
        } catch (ProblemException e) {
            // A project whose rules are broken still counts if it got as far as this file.
        }
        return reader.files().stream().map(RealPaths::of).anyMatch(source::equals);
    }

    /** Merges each edited section into the source that it names. No source is written unless all merge cleanly. */
    @Override
    public Drift.Adopted adopt(Drift.Adopt request, Function<Path, List<Path>> readers) {
        return writes.call(() -> adoptNow(request, readers));
    }

    private Drift.Adopted adoptNow(Drift.Adopt request, Function<Path, List<Path>> readers) {
        Path file = request.path();
        RulesPlan plan = plan(file);
        PlannedFile planned = drifted(plan, file);
        if (planned.before().isEmpty() || plan.state().recordOf(file).isEmpty()) {
            throw ProblemException.conflict(
                    "nothing_to_adopt",
                    file + " is not an edit of a file that strayd wrote",
                    "Put what should stay into .ruler/, as `strayctl rules import` does, then run `strayctl drift overwrite`.");
        }
        RecordingReader reader = plan.state().reader();
        FileSnapshot edited = reader.file(file).orElseThrow();
        List<FileContent> versions = versions(planned);
        ConflictMarkers.requireNoNew(
                file,
                edited.bytes(),
                List.of(planned.after().orElse(versions.get(0)).bytes()));
        Function<Path, List<Path>> others = source -> readers.apply(source).stream()
                .filter(not(plan.project()::equals))
                .toList();
        Predicate<Path> isCopy = source ->
                outputs.isClaimed(source) && plan.state().recordOf(source).isEmpty();
        Predicate<Path> isShared = isCopy.or(source -> !others.apply(source).isEmpty());
        EditBase.MergedEdit merged = new EditBase(versions, edited.bytes())
                .merge(
                        request.base(),
                        base -> sourceEdits(reader, merges(plan, request, isShared, base, edited.bytes())));
        List<Drift.Source> described = merged.sources().stream()
                .map(source -> source.describe(others.apply(source.path()), isCopy.test(source.path())))
                .toList();
        Write first = request.dryRun() ? null : write(plan, file, edited, merged.sources());
        Path source = described.size() == 1 ? described.get(0).path() : RulesFolder.of(plan.project());
        return new Drift.Adopted(file, source, first, described, merged.guess());
    }

    /** Writes the sources and then the outputs, and returns the first write to a source. */
    private @Nullable Write write(RulesPlan plan, Path file, FileSnapshot edited, List<SourceEdit> sources) {
        List<PlannedFile> files = sources.stream()
                .map(source -> PlannedFile.release(source.path(), source.before(), Optional.of(source.after())))
                .toList();
        RulesPlan intoSources = RulesPlan.ofSources(
                ProjectState.ofSources(plan.project(), plan.state().reader()), files);
        Map<Path, Write> written = applier.carryOut(intoSources, Write.Cause.DRIFT_ADOPT);
        // Only the edit that was merged may be replaced. An edit made since then is drift again.
        FileContent merged = sources.stream()
                .filter(source -> source.path().equals(file))
                .map(SourceEdit::after)
                .findFirst()
                .orElse(edited.content());
        Predicate<PlannedFile> holdsMergedEdit = next -> next.path().equals(file)
                && next.before().map(FileSnapshot::content).equals(Optional.of(merged));
        applier.carryOut(
                plan(file).only(next -> !next.losesEdit() || holdsMergedEdit.test(next)), Write.Cause.DRIFT_ADOPT);
        scheduler.recheck(file);
        return written.values().stream().min(comparingLong(Write::id)).orElse(null);
    }

    private static List<SourceEdit> sourceEdits(RecordingReader reader, Map<Path, UnaryOperator<byte[]>> merges) {
        var edits = new ArrayList<SourceEdit>();
        merges.forEach((path, merge) -> {
            Optional<FileSnapshot> source = reader.file(path);
            edits.add(new SourceEdit(
                    path,
                    source,
                    new FileContent(merge.apply(source.map(FileSnapshot::bytes).orElse(NOTHING)))));
        });
        return edits.stream().filter(SourceEdit::changesFile).toList();
    }

    /** Returns each source that part of the edit belongs in, with the function that merges it into that source. */
    private Map<Path, UnaryOperator<byte[]>> merges(
            RulesPlan plan, Drift.Adopt request, Predicate<Path> isShared, byte[] base, byte[] edited) {
        Path file = request.path();
        DesiredOutputs.OwnedFile owned = plan.desired().ownedFiles().get(file);
        if (owned != null && owned.source().isEmpty()) {
            var addedTo = new AddedTextRule(plan, file, request.into(), isShared);
            return new SectionEditMerger(file, plan.desired().rulesIn(file), addedTo).merges(base, edited);
        }
        Map<Path, UnaryOperator<byte[]>> only = owned != null
                ? Map.of(owned.source().orElseThrow(), source -> DriftMerge.merge(file, base, source, edited))
                : format.mergeServerEdit(
                        requestFor(file), plan.state().reader(), file, serverOwner(plan, file), base, edited);
        only.keySet().forEach(source -> DriftMerge.requireInto(request, source));
        return only;
    }

    private static Agent serverOwner(RulesPlan plan, Path file) {
        return plan.agents().stream()
                .filter(owner -> plan.desired().ownersOf(file).contains(owner.id())
                        && owner.output(McpOutput.class).isPresent())
                .reduce((earlier, later) -> later)
                .orElseThrow(() -> DriftMerge.refusal(file + " has no source that an edit could go to"));
    }

    /** Returns what strayd wrote to the file, the newest first, or what it would write if it has written nothing. */
    private List<FileContent> versions(PlannedFile planned) {
        return outputs.lastWritten(planned.path()).isPresent()
                ? outputs.versionsOf(planned.path())
                : List.of(planned.after().orElse(new FileContent(NOTHING)));
    }

    private Optional<Path> projectOf(Path file) {
        return store.projectOf(file)
                .or(() -> scheduler.list().stream()
                        .filter(project -> project.drifted().contains(file))
                        .map(WatchedRules::project)
                        .findFirst());
    }

    private RulesRequest requestFor(Path file) {
        return projectOf(file)
                .flatMap(store::project)
                .orElseThrow(() -> notDrifted(file))
                .request();
    }

    private RulesPlan plan(Path file) {
        return planner.apply(requestFor(file), RulesService.commandReader());
    }

    private static PlannedFile plannedFile(RulesPlan plan, Path file) {
        return plan.files().stream()
                .filter(planned -> planned.path().equals(file))
                .findFirst()
                .orElseThrow(() -> notDrifted(file));
    }

    private static PlannedFile drifted(RulesPlan plan, Path file) {
        return Optional.of(plannedFile(plan, file))
                .filter(PlannedFile::losesEdit)
                .orElseThrow(() -> notDrifted(file));
    }

    private static ProblemException notDrifted(Path file) {
        return ProblemException.conflict(
                "not_drifted", file + " is not drifted", "`strayctl drift` lists the files that are.");
    }
}
