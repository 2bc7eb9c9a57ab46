package dev.strayd.notes;

import static java.util.Objects.requireNonNull;

import dev.strayd.agent.AgentRegistry;
import dev.strayd.concurrent.Debouncer;
import dev.strayd.concurrent.Worker;
import dev.strayd.config.SettingKey;
import dev.strayd.config.Settings;
import dev.strayd.disk.FileChangedException;
import dev.strayd.disk.FileNames;
import dev.strayd.disk.FileStat;
import dev.strayd.disk.IoErrors;
import dev.strayd.index.IndexChanges;
import dev.strayd.index.IndexedFileStore;
import dev.strayd.outputs.FileChange;
import dev.strayd.outputs.OutputService;
import dev.strayd.search.SearchIndex;
import dev.strayd.spec.Note;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Warning;
import dev.strayd.spec.Write;
import dev.strayd.watch.ChangeKind;
import dev.strayd.watch.FileWatch;
import dev.strayd.watch.OpenWriters;
import dev.strayd.watch.SaveDetector;
import dev.strayd.watch.Watcher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads each file that has changed, once, for the notes, the histories and the search index. It works in short turns
 * on the notes worker, so a command gets in between and the first reading of a large root holds up nothing.
 */
public final class NoteIndexer implements AutoCloseable {
    static final int MAX_BYTES = 4 << 20;

    private static final Logger LOG = LoggerFactory.getLogger(NoteIndexer.class);
    private static final int TURN = 50;
    private static final Duration POLL = Duration.ofSeconds(5);

    /**
     * A git that is started during a write has that file open until it closes what it inherited, which is mostly a
     * millisecond.
     */
    private static final Duration INHERITED = Duration.ofSeconds(1);

    /** In folders. Whoever started such a scan is about to ask for its result, and should have the processors. */
    private static final int LARGE_SCAN = 1000;

    private static final Duration AFTER_LARGE_SCAN = Duration.ofSeconds(1);

    /** What the library reads from and writes to. */
    public record Shelves(
            NoteResolver resolver,
            TrackedFileEntries trackedEntries,
            AgentRegistry agents,
            IndexedFileStore files,
            SearchIndex texts,
            OutputService outputs,
            Supplier<Settings> settings,
            Worker writes) {}

    private final Shelves shelves;
    private final NoteResolver resolver;
    private final NoteStore store;
    private final Strayfiles tomls;
    private final Worker worker;
    private final Watcher watcher;
    private final FileWatch settingsWatch;
    private final FileWatch outsideWatch;
    private final Debouncer<Path> debouncer;
    private final Queue<IndexChanges> sightings = new ConcurrentLinkedQueue<>();
    private final Set<Path> waiting = new LinkedHashSet<>();
    /** The files that no root reports on: tracked, and outside the roots or ignored. */
    private final Set<Path> outside = new HashSet<>();

    private final RecentFiles recentFiles;
    private final FileIngester ingester;
    private final StaleFileFinder staleFiles;

    public NoteIndexer(Shelves shelves, Watcher watcher, Worker worker) {
        this.shelves = shelves;
        this.resolver = shelves.resolver();
        this.store = resolver.store();
        this.tomls = resolver.tomls();
        this.worker = worker;
        this.watcher = watcher;
        this.recentFiles = new RecentFiles(store, shelves.texts());
        this.ingester = new FileIngester(
                resolver, shelves.outputs().writer().stateFiles(), shelves.agents(), recentFiles, this::identify);
        this.staleFiles = new StaleFileFinder(shelves, store, tomls);
        this.debouncer = new Debouncer<>(worker, this::changed);
        BiConsumer<Path, ChangeKind> listener =
                (file, hint) -> debouncer.request(file, hint == ChangeKind.SAVED ? Duration.ZERO : SaveDetector.QUIET);
        this.settingsWatch = new FileWatch(watcher, listener);
        this.outsideWatch = new FileWatch(watcher, listener);
    }

    /** Catches up with what happened while the daemon was stopped. */
    public void start() {
        worker.later(Duration.ZERO, () -> {
            tomls.paths().forEach(tomls::reload);
            settingsWatch.follow(tomls.paths(), Set.of());
            request(staleFiles.changedAt(Path.of("/")));
            reselect();
            tidy();
        });
        worker.every(POLL, settingsWatch::poll);
        worker.every(POLL, outsideWatch::poll);
        worker.every(Duration.ofMinutes(1), this::listOutside);
        worker.every(Duration.ofHours(1), this::tidy);
    }

    /** For any thread. */
    public void onIndexChanged(IndexChanges changes) {
        if (!changes.spots().isEmpty() || !changes.strayfiles().isEmpty()) {
            sightings.add(changes);
            worker.later(changes.folders().size() > LARGE_SCAN ? AFTER_LARGE_SCAN : Duration.ZERO, this::catchUp);
        }
    }

    /** Returns once every change that the index has is read. */
    public void settle() {
        worker.run(() -> {
            catchUp();
            if (!watcher.flush()) {
                outsideWatch.poll();
            }
            settingsWatch.poll();
            debouncer.keys().forEach(this::changed);
            listOutside();
        });
        while (worker.call(this::turn)) {
            LOG.trace("Still reading");
        }
    }

    public List<Warning> warnings() {
        return Stream.concat(
                        tomls.warnings().stream(),
                        resolver.warningStore().all().stream()
                                .filter(trouble ->
                                        resolver.asNumberedCopy(trouble.path()).isEmpty())
                                .map(this::withPaths))
                .toList();
    }

    public int count() {
        return (int) store.live().count();
    }

    @Override
    public void close() {
        worker.close();
        settingsWatch.close();
        outsideWatch.close();
    }

    Shelves shelves() {
        return shelves;
    }

    /** Runs a command on the notes worker. */
    <T> T call(Supplier<T> command) {
        return worker.call(command);
    }

    /** Makes the changes, and reads the settings files among them at once. The caller reads the note's. */
    List<Write> write(List<FileChange> changes) {
        List<Write> made =
                shelves.writes().call(() -> shelves.outputs().writer().applyTogether(changes));
        made.forEach(write -> OpenWriters.awaitNone(write.path(), INHERITED));
        reload(changes.stream()
                .map(FileChange::path)
                .filter(path -> path.endsWith(Strayfile.NAME))
                .toList());
        return made;
    }

    /** Reads one file now, whether or not it is known, and returns the note that it is. */
    Optional<NoteRow> look(Path path) {
        read(List.of(path), true);
        return store.at(path).filter(note -> !note.lastRead().missing());
    }

    void reload(Collection<Path> settings) {
        for (Path path : settings) {
            boolean wasExplicit = tomls.isExplicitOnly(path);
            if (tomls.reload(path)) {
                reselect();
                if (tomls.isExplicitOnly(path) != wasExplicit) {
                    request(shelves.texts()
                            .signs(path.equals(tomls.users()) ? Path.of("/") : requireNonNull(path.getParent()))
                            .keySet());
                }
            }
        }
        settingsWatch.follow(tomls.paths(), Set.of());
    }

    /** A stored message names a note by its id, since the note may move. */
    private Warning withPaths(Warning warning) {
        return new Warning(
                warning.kind(),
                warning.path(),
                MetadataBlock.UUID_FORM
                        .matcher(warning.message())
                        .replaceAll(id -> Matcher.quoteReplacement(store.withId(id.group())
                                .map(note -> note.path().toString())
                                .orElse(id.group()))));
    }

    private void catchUp() {
        for (IndexChanges changes = sightings.poll(); changes != null; changes = sightings.poll()) {
            reload(changes.strayfiles());
            changes.spots().forEach(spot -> request(staleFiles.changedAt(spot)));
        }
    }

    private void changed(Path file) {
        debouncer.cancel(file);
        if (tomls.paths().contains(file)) {
            reload(List.of(file));
        } else {
            request(List.of(file));
        }
    }

    private void reselect() {
        request(staleFiles.reselected());
        listOutside();
    }

    private void listOutside() {
        request(staleFiles
                .outsideRoots()
                .filter(path -> !outside.contains(path))
                .toList());
    }

    private void request(Collection<Path> paths) {
        if (waiting.isEmpty() && !paths.isEmpty()) {
            worker.later(Duration.ZERO, this::work);
        }
        waiting.addAll(paths);
    }

    private void work() {
        try {
            turn();
        } finally {
            if (!waiting.isEmpty()) {
                worker.later(Duration.ZERO, this::work);
            }
        }
    }

    /** Returns whether more is waiting. */
    private boolean turn() {
        List<Path> some = waiting.stream().limit(TURN).toList();
        some.forEach(waiting::remove);
        read(some, false);
        return !waiting.isEmpty();
    }

    private void read(List<Path> paths, boolean asked) {
        Set<Path> indexed = paths.isEmpty() ? Set.of() : shelves.files().among(paths);
        var entries = new ArrayList<SearchIndex.Entry>();
        var gone = new ArrayList<Path>();
        for (Path path : paths) {
            boolean listed = tomls.methodFor(path).equals(Optional.of(Note.Method.USER)) && isNoteLike(path);
            try {
                boolean wanted = indexed.contains(path)
                        || asked
                        || listed
                        || store.at(path).isPresent();
                Optional<SearchIndex.Entry> entry =
                        wanted ? ingester.take(path, indexed.contains(path)) : Optional.empty();
                if (entry.isEmpty()) {
                    absent(path);
                }
                entry.filter(found -> indexed.contains(path) || store.at(path).isPresent())
                        .ifPresentOrElse(entries::add, () -> gone.add(path));
            } catch (FileChangedException e) {
                debouncer.request(path, Duration.ofSeconds(1));
            } catch (IOException e) {
                LOG.debug("Keeping what was known: {}", IoErrors.describe(path, e));
            }
            boolean unwatched =
                    !indexed.contains(path) && (listed || store.at(path).isPresent());
            if (unwatched && outside.add(path)) {
                outsideWatch.include(path);
                // A save just before the watch began would go unheard.
                if (FileStat.statOrEmpty(path)
                        .map(stat -> stat.modified().toMillis())
                        .filter(time -> entries.stream()
                                .noneMatch(entry -> entry.path().equals(path)
                                        && entry.sign().modified() == time))
                        .isPresent()) {
                    debouncer.request(path, SaveDetector.QUIET);
                }
            } else if (!unwatched && outside.remove(path)) {
                outsideWatch.exclude(path);
            }
        }
        if (!paths.isEmpty()) {
            shelves.texts().update(entries, gone);
        }
    }

    /**
     * A reference that was made here by a command is kept true. One that came with a clone is not strayd's to rewrite.
     */
    private Optional<NoteRow> identify(NoteResolver.ObservedFile observed) {
        Optional<NoteRow> note = resolver.identify(observed);
        note.filter(found -> found.tracking().asked()
                        && !found.tracking().listedAs().equals(found.path())
                        && shelves.trackedEntries().names(found.tracking().listedAs()))
                .ifPresent(found -> {
                    try {
                        write(shelves.trackedEntries()
                                .list(
                                        found.path(),
                                        found.tracking().method(),
                                        found.tracking().listedAs()));
                        store.put(
                                found.with(found.tracking().by(found.tracking().method(), false, found.path())));
                    } catch (ProblemException e) {
                        LOG.warn(
                                "{} has moved to {}, and its reference stays as it was: {}",
                                found.tracking().listedAs(),
                                found.path(),
                                e.problem().detail());
                    }
                });
        return note;
    }

    /** If a copy of its note has just arrived, that may be where the note went. */
    private void absent(Path path) {
        resolver.gone(path)
                .or(() -> store.trashedAt(path))
                .flatMap(note -> recentFiles.holding(note.lastRead().digest()))
                .filter(copy -> !copy.equals(path))
                .ifPresent(copy -> request(List.of(copy)));
    }

    boolean isNoteLike(Path path) {
        String ending = FileNames.extension(String.valueOf(path.getFileName()));
        return shelves.agents().locationOf(path).isPresent()
                || shelves.settings().get().get(SettingKey.EXTENSIONS).stream()
                        .anyMatch(one -> FileNames.extension("." + one).equals(ending));
    }

    private void tidy() {
        store.purge();
        resolver.versions().prune(path -> !shelves.texts().has(path));
        tomls.paths().stream()
                .filter(path -> !resolver.roots().isPaused(path)
                        && Files.notExists(path)
                        && Files.exists(requireNonNull(path.getParent())))
                .forEach(tomls::forget);
    }
}
