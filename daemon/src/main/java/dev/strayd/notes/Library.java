package dev.strayd.notes;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.strayd.agents.InstructionFiles;
import dev.strayd.config.Key;
import dev.strayd.config.Settings;
import dev.strayd.disk.ChangedException;
import dev.strayd.disk.Digest;
import dev.strayd.disk.Faults;
import dev.strayd.disk.RealPaths;
import dev.strayd.disk.Snapshot;
import dev.strayd.disk.Stamp;
import dev.strayd.events.Due;
import dev.strayd.events.Worker;
import dev.strayd.index.FileStore;
import dev.strayd.index.ProjectFiles;
import dev.strayd.index.Sighting;
import dev.strayd.outputs.Change;
import dev.strayd.outputs.Outputs;
import dev.strayd.search.TextIndex;
import dev.strayd.spec.Note;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Warning;
import dev.strayd.spec.Write;
import dev.strayd.text.Text;
import dev.strayd.watch.FileWatch;
import dev.strayd.watch.Hint;
import dev.strayd.watch.OpenWriters;
import dev.strayd.watch.SaveGate;
import dev.strayd.watch.Watcher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads each file that has changed, once, for the notes, the histories and the search index. It works in short turns
 * on the notes worker, so a command gets in between and the first reading of a large root holds up nothing.
 */
public final class Library implements AutoCloseable {
    static final int MAX_BYTES = 4 << 20;

    private static final Logger LOG = LoggerFactory.getLogger(Library.class);
    private static final int TURN = 50;
    private static final Duration POLL = Duration.ofSeconds(5);
    /** For this long a new file may turn out to be a note that was moved by copying it first. */
    static final Duration ARRIVAL = Duration.ofMinutes(1);

    private static final int ARRIVALS_KEPT = 2000;
    /** In folders. Whoever started such a scan is about to ask for its result, and should have the processors. */
    private static final int LARGE_SCAN = 1000;

    private static final Duration AFTER_LARGE_SCAN = Duration.ofSeconds(1);

    private record Arrival(Path path, Instant time) {}

    /** What the library reads from and writes to. */
    public record Shelves(
            Identity identity,
            References references,
            FileStore files,
            TextIndex texts,
            Outputs outputs,
            Supplier<Settings> settings,
            Worker writes) {}

    private final Shelves shelves;
    private final Identity identity;
    private final NoteStore store;
    private final Strayfiles tomls;
    private final Worker worker;
    private final Watcher watcher;
    private final FileWatch settingsWatch;
    private final FileWatch outsideWatch;
    private final Due<Path> due;
    private final Queue<Sighting> sightings = new ConcurrentLinkedQueue<>();
    private final Set<Path> waiting = new LinkedHashSet<>();
    /** The files that no root reports on: tracked, and outside the roots or ignored. */
    private final Set<Path> outside = new HashSet<>();

    private final Map<Digest, Arrival> arrivals = new LinkedHashMap<>();

    public Library(Shelves shelves, Watcher watcher, Worker worker) {
        this.shelves = shelves;
        this.identity = shelves.identity();
        this.store = identity.store();
        this.tomls = identity.tomls();
        this.worker = worker;
        this.watcher = watcher;
        this.due = new Due<>(worker, this::changed);
        BiConsumer<Path, Hint> listener =
                (file, hint) -> due.request(file, hint == Hint.SAVED ? Duration.ZERO : SaveGate.QUIET);
        this.settingsWatch = new FileWatch(watcher, listener);
        this.outsideWatch = new FileWatch(watcher, listener);
    }

    /** Catches up with what happened while the daemon was stopped. */
    public void start() {
        worker.later(Duration.ZERO, () -> {
            tomls.paths().forEach(tomls::reload);
            settingsWatch.follow(tomls.paths(), Set.of());
            compare(Path.of("/"));
            reselect();
            tidy();
        });
        worker.every(POLL, settingsWatch::poll);
        worker.every(POLL, outsideWatch::poll);
        worker.every(Duration.ofMinutes(1), this::listOutside);
        worker.every(Duration.ofHours(1), this::tidy);
    }

    /** For any thread. */
    public void heard(Sighting sighting) {
        if (!sighting.spots().isEmpty() || !sighting.strayfiles().isEmpty()) {
            sightings.add(sighting);
            worker.later(sighting.folders().size() > LARGE_SCAN ? AFTER_LARGE_SCAN : Duration.ZERO, this::catchUp);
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
            due.keys().forEach(this::changed);
            listOutside();
        });
        while (worker.call(this::turn)) {
            LOG.trace("Still reading");
        }
    }

    public List<Warning> warnings() {
        return Stream.concat(
                        tomls.warnings().stream(),
                        identity.troubles().all().stream()
                                .filter(trouble ->
                                        identity.asNumberedCopy(trouble.path()).isEmpty())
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
    List<Write> write(List<Change> changes) {
        List<Write> made =
                shelves.writes().call(() -> shelves.outputs().writer().applyTogether(changes));
        reload(changes.stream()
                .map(Change::path)
                .filter(path -> path.endsWith(Strayfile.NAME))
                .toList());
        return made;
    }

    /** Reads one file now, whether or not it is known, and returns the note that it is. */
    Optional<Tracked> look(Path path) {
        read(List.of(path), true);
        return store.at(path).filter(note -> !note.seen().missing());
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
                Block.UUID_FORM
                        .matcher(warning.message())
                        .replaceAll(id -> Matcher.quoteReplacement(store.withId(id.group())
                                .map(note -> note.path().toString())
                                .orElse(id.group()))));
    }

    private void catchUp() {
        for (Sighting sighting = sightings.poll(); sighting != null; sighting = sightings.poll()) {
            reload(sighting.strayfiles());
            sighting.spots().forEach(this::compare);
        }
    }

    private void changed(Path file) {
        due.cancel(file);
        if (tomls.paths().contains(file)) {
            reload(List.of(file));
        } else {
            request(List.of(file));
        }
    }

    /** Queues what the index and the last reading disagree on: instruction files first, for their history, and an original before its copy. */
    private void compare(Path spot) {
        Map<Path, FileStore.Sign> indexed = shelves.files().signs(spot);
        Map<Path, FileStore.Sign> read = shelves.texts().signs(spot);
        // A file that was named itself may have changed without its size or time showing it.
        Map<Boolean, List<Path>> stale = indexed.entrySet().stream()
                .filter(file -> file.getKey().equals(spot) || !file.getValue().equals(read.get(file.getKey())))
                .sorted(comparingLong(file -> file.getValue().modified()))
                .map(Map.Entry::getKey)
                .collect(Collectors.partitioningBy(
                        path -> InstructionFiles.locationOf(path).isPresent()));
        request(Stream.of(
                        requireNonNull(stale.get(true)),
                        requireNonNull(stale.get(false)),
                        read.keySet().stream()
                                .filter(path -> !indexed.containsKey(path))
                                .toList())
                .flatMap(List::stream)
                .toList());
    }

    /** Queues the files that the settings now track and did not, or the reverse. */
    private void reselect() {
        request(store.live()
                .filter(note -> !note.claim().method().inFile() || note.seen().missing())
                .filter(note -> note.seen().missing()
                        || !tomls.methodFor(note.claim().listedAs())
                                .equals(Optional.of(note.claim().method())))
                .map(Tracked::path)
                .toList());
        request(tomls.all().stream()
                .flatMap(toml -> Stream.concat(toml.roots().stream(), toml.directories().stream()))
                .map(Selector::top)
                .distinct()
                .flatMap(top -> shelves.files().signs(top).keySet().stream())
                .filter(this::awaitsTracking)
                .toList());
        listOutside();
    }

    /** Only the user's own settings reach outside the roots. */
    private void listOutside() {
        request(tomls.all().stream()
                .filter(Strayfile::trusted)
                .flatMap(toml -> Stream.concat(toml.roots().stream(), toml.directories().stream()))
                .flatMap(entry -> Files.isRegularFile(entry.top().resolve(entry.rest()), NOFOLLOW_LINKS)
                        ? Stream.of(entry.top().resolve(entry.rest()))
                        : identity.roots().covers(entry.top())
                                        || entry.top().getNameCount() == 0
                                        || !Files.isDirectory(entry.top())
                                ? Stream.empty()
                                : ProjectFiles.byProject(
                                                entry.top(),
                                                shelves.settings().get(),
                                                shelves.outputs().writer().ownFiles())
                                        .values()
                                        .stream()
                                        .flatMap(List::stream))
                .filter(path -> awaitsTracking(path) && !outside.contains(path))
                .toList());
    }

    private boolean awaitsTracking(Path path) {
        return store.at(path).isEmpty()
                && !store.isRefused(path)
                && tomls.methodFor(path).isPresent();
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
        var entries = new ArrayList<TextIndex.Entry>();
        var gone = new ArrayList<Path>();
        for (Path path : paths) {
            boolean listed = tomls.methodFor(path).equals(Optional.of(Note.Method.USER)) && isNoteLike(path);
            try {
                Optional<TextIndex.Entry> entry = indexed.contains(path)
                                || asked
                                || listed
                                || store.at(path).isPresent()
                        ? take(path, indexed.contains(path))
                        : absent(path);
                entry.filter(found -> indexed.contains(path) || store.at(path).isPresent())
                        .ifPresentOrElse(entries::add, () -> gone.add(path));
            } catch (ChangedException e) {
                due.request(path, Duration.ofSeconds(1));
            } catch (IOException e) {
                LOG.debug("Keeping what was known: {}", Faults.describe(path, e));
            }
            boolean unwatched =
                    !indexed.contains(path) && (listed || store.at(path).isPresent());
            if (unwatched && outside.add(path)) {
                outsideWatch.include(path);
                // A save just before the watch began would go unheard.
                if (Stamp.glance(path)
                        .map(stamp -> stamp.modified().toMillis())
                        .filter(time -> entries.stream()
                                .noneMatch(entry -> entry.path().equals(path)
                                        && entry.sign().modified() == time))
                        .isPresent()) {
                    due.request(path, SaveGate.QUIET);
                }
            } else if (!unwatched && outside.remove(path)) {
                outsideWatch.exclude(path);
            }
        }
        if (!paths.isEmpty()) {
            shelves.texts().update(entries, gone);
        }
    }

    private Optional<TextIndex.Entry> take(Path path, boolean indexed) throws IOException {
        Optional<Stamp> stamp = Stamp.of(path)
                .filter(found -> found.type() == Stamp.Type.FILE
                        && !shelves.outputs().writer().ownFiles().contains(RealPaths.of(path)));
        if (stamp.isEmpty()) {
            return absent(path);
        }
        Instant modified = stamp.get().modified().toInstant().truncatedTo(ChronoUnit.MILLIS);
        Optional<Snapshot> file = stamp.get().size() > MAX_BYTES ? Optional.empty() : Snapshot.of(path, MAX_BYTES);
        // Half a save is no version, and would look like a note without its metadata.
        if (modified.isAfter(store.now().minus(ARRIVAL)) && OpenWriters.overlapped(path, stamp.get())) {
            throw new ChangedException(path);
        }
        boolean instructions = InstructionFiles.locationOf(path).isPresent();
        Optional<String> text = file.flatMap(found -> Text.read(found.bytes()));
        Optional<Tracked> note = text.isEmpty()
                ? store.at(path)
                : identify(new Identity.Sight(
                        path,
                        file.orElseThrow().content(),
                        text.get(),
                        modified,
                        hasArrived(path, file.orElseThrow().digest())));
        if (text.isEmpty() && note.isPresent()) {
            identity.troubles()
                    .set(
                            path,
                            Optional.of(
                                    new Warning(
                                            Warning.Kind.METADATA,
                                            path,
                                            "the note is over 4 MiB or no longer text, so it gets no versions and is not synced")));
        }
        if (file.isPresent() && (note.isPresent() || (instructions && indexed))) {
            if (instructions) {
                note.ifPresentOrElse(
                        found -> identity.versions().adopt(path, found.id()),
                        () -> identity.versions()
                                .inherit(
                                        path,
                                        file.get().digest(),
                                        store.trashedAt(path).map(Tracked::id),
                                        former -> Files.notExists(former)
                                                && !identity.roots().isPaused(former)));
            }
            identity.versions()
                    .record(
                            note.map(Tracked::id).orElse(path.toString()),
                            file.get().content());
        }
        String name = Stream.concat(
                        Stream.of(path.getFileName().toString()),
                        note.stream()
                                .flatMap(found -> Stream.concat(
                                        Stream.of(
                                                found.seen().title(),
                                                found.labels().alias()),
                                        found.labels().tags().stream())))
                .filter(Objects::nonNull)
                .collect(joining(" "));
        return Optional.of(new TextIndex.Entry(
                path,
                instructions,
                new FileStore.Sign(stamp.get().size(), modified.toEpochMilli()),
                name,
                text.orElse("")));
    }

    /** A reference that was made here by a command is kept true. One that came with a clone is not strayd's to rewrite. */
    private Optional<Tracked> identify(Identity.Sight sight) {
        Optional<Tracked> note = identity.identify(sight);
        note.filter(found -> found.claim().asked()
                        && !found.claim().listedAs().equals(found.path())
                        && shelves.references().names(found.claim().listedAs()))
                .ifPresent(found -> {
                    try {
                        write(shelves.references()
                                .list(
                                        found.path(),
                                        found.claim().method(),
                                        found.claim().listedAs()));
                        store.put(found.with(found.claim().by(found.claim().method(), false, found.path())));
                    } catch (ProblemException e) {
                        LOG.warn(
                                "{} has moved to {}, and its reference stays as it was: {}",
                                found.claim().listedAs(),
                                found.path(),
                                e.problem().detail());
                    }
                });
        return note;
    }

    private boolean hasArrived(Path path, Digest digest) {
        Arrival known = arrivals.get(digest);
        if (known != null
                && known.path().equals(path)
                && known.time().isAfter(store.now().minus(ARRIVAL))) {
            return true;
        }
        boolean arrived = !store.isEmpty() && !shelves.texts().has(path);
        if (arrived) {
            arrivals.put(digest, new Arrival(path, store.now()));
            arrivals.keySet().stream()
                    .findFirst()
                    .filter(oldest -> arrivals.size() > ARRIVALS_KEPT)
                    .ifPresent(arrivals::remove);
        }
        return arrived;
    }

    private Optional<TextIndex.Entry> absent(Path path) {
        identity.gone(path)
                .or(() -> store.trashedAt(path))
                .map(note -> arrivals.get(note.seen().digest()))
                .filter(copy -> !copy.path().equals(path)
                        && copy.time().isAfter(store.now().minus(ARRIVAL)))
                .ifPresent(copy -> request(List.of(copy.path())));
        return Optional.empty();
    }

    boolean isNoteLike(Path path) {
        String ending = InstructionFiles.extension(String.valueOf(path.getFileName()));
        return InstructionFiles.locationOf(path).isPresent()
                || shelves.settings().get().get(Key.EXTENSIONS).stream()
                        .anyMatch(one -> InstructionFiles.extension("." + one).equals(ending));
    }

    private void tidy() {
        store.purge();
        identity.versions().prune(path -> !shelves.texts().has(path));
        tomls.paths().stream()
                .filter(path -> !identity.roots().isPaused(path)
                        && Files.notExists(path)
                        && Files.exists(requireNonNull(path.getParent())))
                .forEach(tomls::forget);
    }
}
