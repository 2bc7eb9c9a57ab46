package dev.strayd.rules.live;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toSet;

import dev.strayd.agent.RulesFolder;
import dev.strayd.concurrent.Debouncer;
import dev.strayd.concurrent.Worker;
import dev.strayd.events.EventBuffer;
import dev.strayd.rules.model.RecordingReader;
import dev.strayd.rules.plan.PlannedFile;
import dev.strayd.rules.plan.RulesPlan;
import dev.strayd.rules.plan.RulesPlanner;
import dev.strayd.spec.Event;
import dev.strayd.spec.Names;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.WatchedRules;
import dev.strayd.spec.Write;
import dev.strayd.store.Database;
import dev.strayd.watch.ChangeKind;
import dev.strayd.watch.FileWatch;
import dev.strayd.watch.SaveDetector;
import dev.strayd.watch.Watcher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jdbi.v3.core.JdbiException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps one project's rules applied. Only change events and {@link #describe} run off the writes worker. */
final class WatchedProject implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(WatchedProject.class);

    private final RulesStore.ProjectRow project;
    private final RulesPlanner planner;
    private final RulesApplier applier;
    private final Worker writes;
    private final EventBuffer events;
    private final SaveDetector saves;
    private final FileWatch watch;
    private final Debouncer<Path> debouncer;
    private volatile Set<Path> sources = Set.of();
    private volatile Set<Path> folders = Set.of();
    private volatile WatchedRules state;
    private Set<Path> outputs = Set.of();
    private boolean closed;

    WatchedProject(
            RulesStore.ProjectRow project,
            RulesPlanner planner,
            RulesApplier applier,
            Watcher watcher,
            Worker writes,
            EventBuffer events,
            Clock clock) {
        this.project = project;
        this.planner = planner;
        this.applier = applier;
        this.writes = writes;
        this.events = events;
        this.saves = new SaveDetector(watcher, clock);
        this.debouncer = new Debouncer<>(writes, unused -> run());
        this.state = new WatchedRules(project.path(), WatchedRules.State.STALE, List.of(), null);
        this.watch = new FileWatch(watcher, this::onChange);
    }

    WatchedRules describe() {
        return state;
    }

    void request(Duration delay) {
        debouncer.request(project.path(), delay);
    }

    /** Polls for changes that no event reports, and returns whether a run is now pending. */
    boolean poll() {
        watch.poll();
        if (state.error() != null) {
            request(Duration.ZERO);
        }
        return !debouncer.keys().isEmpty();
    }

    /** Applies the rules without overwriting edits. If a file is still being saved, returns when to try again. */
    Optional<SaveDetector.SaveWait> run() {
        writes.requireCurrent();
        debouncer.cancel(project.path());
        if (closed) {
            return Optional.empty();
        }
        var readings = new HashMap<Path, SaveDetector.FileRead>();
        var reader = new RecordingReader(file -> {
            SaveDetector.FileRead reading = saves.read(file);
            readings.put(file, reading);
            return reading.snapshot();
        });
        Optional<SaveDetector.SaveWait> wait;
        try {
            wait = apply(reader, readings);
        } catch (ProblemException e) {
            // A half-saved source is usually invalid, so an error is reported only once no save is under way.
            wait = e.problem().code().equals("file_busy")
                    ? Optional.of(new SaveDetector.SaveWait(SaveDetector.QUIET, false))
                    : waitFor(readings.values());
            if (wait.isEmpty()) {
                setState(WatchedRules.State.ERROR, List.of(), e.getMessage());
            }
            follow(reader, true);
        } catch (JdbiException e) {
            wait = Optional.empty();
            setState(WatchedRules.State.ERROR, List.of(), "the writes cannot be logged: " + Database.reason(e));
        }
        wait.ifPresent(again -> request(again.delay()));
        wait.filter(SaveDetector.SaveWait::open)
                .ifPresent(open -> setState(WatchedRules.State.STALE, state.drifted(), null));
        return wait;
    }

    @Override
    public void close() {
        closed = true;
        watch.close();
    }

    private Optional<SaveDetector.SaveWait> apply(RecordingReader reader, Map<Path, SaveDetector.FileRead> readings) {
        requireFolders();
        RulesPlan plan = planner.apply(project.request(), reader);
        RulesPlan safe = plan.only(planned -> !planned.losesEdit());
        Optional<SaveDetector.SaveWait> wait = Optional.empty();
        if (safe.changes().isEmpty()) {
            readings.forEach(
                    (file, reading) -> reading.snapshot().ifPresent(found -> saves.markComplete(file, found.digest())));
        } else {
            // Editors rename a file away for a moment while saving, so a source that has just vanished is awaited.
            Stream<SaveDetector.FileRead> vanished =
                    sources.stream().filter(file -> !readings.containsKey(file)).flatMap(this::absence);
            wait = waitFor(Stream.concat(readings.values().stream(), vanished).toList())
                    .or(() -> safe.changes().stream()
                            .flatMap(planned -> saves.beforeReplacing(planned.path(), planned.before()).stream())
                            .findFirst());
        }
        if (wait.isEmpty()) {
            applier.carryOut(safe, Write.Cause.AUTO_SYNC);
            List<Path> drifted = plan.changes().stream()
                    .filter(PlannedFile::losesEdit)
                    .map(PlannedFile::path)
                    .toList();
            setState(drifted.isEmpty() ? WatchedRules.State.SYNCED : WatchedRules.State.DRIFTED, drifted, null);
        }
        outputs = plan.files().stream().map(PlannedFile::path).collect(toSet());
        follow(reader, wait.isPresent());
        return wait;
    }

    /**
     * Fails if the project's rules folder is gone. A parent's or the global one would otherwise replace every output.
     */
    private void requireFolders() {
        Path found = planner.projectOf(project.request());
        Path own = RulesFolder.of(project.path());
        if (!found.equals(project.path()) || !Files.isDirectory(own)) {
            throw ProblemException.notFound(
                    "no_rules", own + " is missing; the generated files are left as they are", "");
        }
    }

    private Stream<SaveDetector.FileRead> absence(Path file) {
        try {
            return Stream.of(saves.read(file))
                    .filter(reading -> reading.snapshot().isEmpty());
        } catch (IOException e) {
            return Stream.empty();
        }
    }

    /** Returns the longest wait that any file needs. All are asked, so that their quiet periods run together. */
    private Optional<SaveDetector.SaveWait> waitFor(Collection<SaveDetector.FileRead> readings) {
        return readings.stream()
                .flatMap(reading -> saves.beforeCopying(reading, false).stream())
                .max(comparing(SaveDetector.SaveWait::delay));
    }

    /** Watches the files that the run read. After a run that stopped early, the earlier ones stay watched too. */
    private void follow(RecordingReader reader, boolean keepEarlier) {
        Set<Path> nowSources = Stream.concat(reader.files().stream(), keepEarlier ? sources.stream() : Stream.empty())
                .collect(toSet());
        Set<Path> nowFolders = Stream.concat(reader.folders().stream(), keepEarlier ? folders.stream() : Stream.empty())
                .collect(toCollection(HashSet::new));
        nowFolders.add(RulesFolder.of(project.path()));
        Set<Path> files = Stream.concat(nowSources.stream(), outputs.stream()).collect(toSet());
        boolean more = !sources.containsAll(nowSources) || !folders.containsAll(nowFolders);
        sources = nowSources;
        folders = nowFolders;
        watch.follow(files, nowFolders);
        saves.retainOnly(files);
        if (more) {
            // The new sources were read before they were watched, so a save in between would be missed.
            request(SaveDetector.QUIET);
        }
    }

    private void onChange(Path path, ChangeKind change) {
        saves.onChange(path, change);
        boolean source = (sources.contains(path) && !path.endsWith("AGENTS.md"))
                || folders.stream().anyMatch(path::startsWith);
        boolean editorTemporary = path.getFileName().toString().matches(".*(~|\\.sw.|\\.tmp)|4913");
        request(change == ChangeKind.SAVED && source && !editorTemporary ? Duration.ZERO : SaveDetector.QUIET);
    }

    private void setState(WatchedRules.State next, List<Path> drifted, @Nullable String error) {
        var now = new WatchedRules(project.path(), next, drifted, error);
        if (!now.equals(state)) {
            state = now;
            LOG.info("The rules of {} are {}{}", project.path(), Names.of(next), error == null ? "" : ": " + error);
            events.publish(Event.Type.RULES_CHANGED, project.path(), Names.of(next));
        }
    }
}
