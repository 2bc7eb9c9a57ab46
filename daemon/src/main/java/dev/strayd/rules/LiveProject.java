package dev.strayd.rules;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toSet;

import dev.strayd.disk.Snapshot;
import dev.strayd.events.Due;
import dev.strayd.rules.source.Inputs;
import dev.strayd.spec.Event;
import dev.strayd.spec.Names;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.WatchedRules;
import dev.strayd.spec.Write;
import dev.strayd.store.Database;
import dev.strayd.watch.FileWatch;
import dev.strayd.watch.Hint;
import dev.strayd.watch.SaveGate;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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

/** Keeps one project's rules applied. Everything but the hints and {@link #describe} is for the writes worker. */
final class LiveProject implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(LiveProject.class);

    private final RulesStore.Project project;
    private final LiveRules.Tools tools;
    private final SaveGate gate;
    private final FileWatch watch;
    private final Due<Path> due;
    private volatile Set<Path> sources = Set.of();
    private volatile Set<Path> folders = Set.of();
    private volatile WatchedRules state;
    private Set<Path> outputs = Set.of();
    private boolean closed;

    LiveProject(RulesStore.Project project, LiveRules.Tools tools) {
        this.project = project;
        this.tools = tools;
        this.gate = new SaveGate(tools.watcher(), tools.clock());
        this.due = new Due<>(tools.writes(), unused -> run());
        this.state = new WatchedRules(project.path(), WatchedRules.State.STALE, List.of(), null);
        this.watch = new FileWatch(tools.watcher(), this::onHint);
    }

    WatchedRules describe() {
        return state;
    }

    void request(Duration delay) {
        due.request(project.path(), delay);
    }

    /** Notices what no event reports. Returns whether a run is called for. */
    boolean poll() {
        watch.poll();
        if (state.error() != null) {
            request(Duration.ZERO);
        }
        return !due.keys().isEmpty();
    }

    /** Returns when to look again, if a file was in the middle of a save. */
    Optional<SaveGate.Wait> run() {
        due.cancel(project.path());
        if (closed) {
            return Optional.empty();
        }
        var readings = new HashMap<Path, SaveGate.Reading>();
        var inputs = new Inputs(file -> {
            SaveGate.Reading reading = gate.read(file);
            readings.put(file, reading);
            return reading.snapshot();
        });
        Optional<SaveGate.Wait> wait;
        try {
            wait = apply(inputs, readings);
        } catch (ProblemException e) {
            // Half of a save is seldom valid, and is no reason to report an error.
            wait = e.problem().code().equals("file_busy")
                    ? Optional.of(new SaveGate.Wait(SaveGate.QUIET, false))
                    : waitFor(readings.values());
            if (wait.isEmpty()) {
                become(WatchedRules.State.ERROR, List.of(), e.getMessage());
            }
            follow(inputs, true);
        } catch (JdbiException e) {
            wait = Optional.empty();
            become(WatchedRules.State.ERROR, List.of(), "the writes cannot be logged: " + Database.reason(e));
        }
        wait.ifPresent(again -> request(again.delay()));
        wait.filter(SaveGate.Wait::open).ifPresent(open -> become(WatchedRules.State.STALE, state.drifted(), null));
        return wait;
    }

    @Override
    public void close() {
        closed = true;
        watch.close();
    }

    private Optional<SaveGate.Wait> apply(Inputs inputs, Map<Path, SaveGate.Reading> readings) {
        requireFolders();
        Run run = tools.planner().apply(project.request(), inputs);
        Run safe = run.only(edit -> !edit.losesEdit());
        Optional<SaveGate.Wait> wait = Optional.empty();
        if (safe.changes().isEmpty()) {
            readings.forEach(
                    (file, reading) -> reading.snapshot().ifPresent(found -> gate.trust(file, found.digest())));
        } else {
            // A source that an editor has renamed away for a moment is in no listing, and was not deleted.
            Stream<SaveGate.Reading> vanished =
                    sources.stream().filter(file -> !readings.containsKey(file)).flatMap(this::absence);
            wait = waitFor(Stream.concat(readings.values().stream(), vanished).toList())
                    .or(() -> safe.changes().stream()
                            .flatMap(edit -> gate.beforeReplacing(edit.path(), edit.before()).stream())
                            .findFirst());
        }
        if (wait.isEmpty()) {
            tools.applier().carryOut(safe, Write.Cause.AUTO_SYNC);
            List<Path> drifted = run.changes().stream()
                    .filter(Edit::losesEdit)
                    .map(Edit::path)
                    .toList();
            become(drifted.isEmpty() ? WatchedRules.State.SYNCED : WatchedRules.State.DRIFTED, drifted, null);
        }
        outputs = run.edits().stream().map(Edit::path).collect(toSet());
        follow(inputs, wait.isPresent());
        return wait;
    }

    /** Without its own folder the search would go on to a parent's or the global one, and replace every output with that. */
    private void requireFolders() {
        Path found = tools.planner()
                .discovery(project.request(), new Inputs(Snapshot::of))
                .project();
        Path own = project.path().resolve(".ruler");
        if (!found.equals(project.path()) || !Files.isDirectory(own)) {
            throw ProblemException.notFound(
                    "no_rules", own + " is missing; the generated files are left as they are", "");
        }
    }

    private Stream<SaveGate.Reading> absence(Path file) {
        try {
            return Stream.of(gate.read(file))
                    .filter(reading -> reading.snapshot().isEmpty());
        } catch (IOException e) {
            return Stream.empty();
        }
    }

    /** Asks about all of them, so that their quiet periods run side by side. */
    private Optional<SaveGate.Wait> waitFor(Collection<SaveGate.Reading> readings) {
        return readings.stream()
                .flatMap(reading -> gate.beforeCopying(reading, false).stream())
                .max(comparing(SaveGate.Wait::delay));
    }

    /** A run that stopped halfway has not read everything that matters. */
    private void follow(Inputs inputs, boolean keepEarlier) {
        Set<Path> nowSources = Stream.concat(inputs.files().stream(), keepEarlier ? sources.stream() : Stream.empty())
                .collect(toSet());
        Set<Path> nowFolders = Stream.concat(inputs.folders().stream(), keepEarlier ? folders.stream() : Stream.empty())
                .collect(toCollection(HashSet::new));
        nowFolders.add(project.path().resolve(".ruler"));
        Set<Path> files = Stream.concat(nowSources.stream(), outputs.stream()).collect(toSet());
        boolean more = !sources.containsAll(nowSources) || !folders.containsAll(nowFolders);
        sources = nowSources;
        folders = nowFolders;
        watch.follow(files, nowFolders);
        gate.forgetAllBut(files);
        if (more) {
            // They were read before they were watched.
            request(SaveGate.QUIET);
        }
    }

    private void onHint(Path path, Hint hint) {
        gate.hear(path, hint);
        boolean source = (sources.contains(path) && !path.endsWith("AGENTS.md"))
                || folders.stream().anyMatch(path::startsWith);
        boolean editorsOwn = path.getFileName().toString().matches(".*(~|\\.sw.|\\.tmp)|4913");
        request(hint == Hint.SAVED && source && !editorsOwn ? Duration.ZERO : SaveGate.QUIET);
    }

    private void become(WatchedRules.State next, List<Path> drifted, @Nullable String error) {
        var now = new WatchedRules(project.path(), next, drifted, error);
        if (!now.equals(state)) {
            state = now;
            LOG.info("The rules of {} are {}{}", project.path(), Names.of(next), error == null ? "" : ": " + error);
            tools.events().publish(Event.Type.RULES_CHANGED, project.path(), Names.of(next));
        }
    }
}
