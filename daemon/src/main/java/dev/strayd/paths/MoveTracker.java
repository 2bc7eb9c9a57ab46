package dev.strayd.paths;

import static java.util.Objects.requireNonNull;

import dev.strayd.disk.DirectoryIdentity;
import dev.strayd.disk.RealPaths;
import dev.strayd.disk.StateFiles;
import dev.strayd.disk.TimedPathProbe;
import dev.strayd.outputs.OutputService;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.TaggedPath;
import dev.strayd.spec.TaggedPath.Outcome;
import dev.strayd.store.DirectoryMoves;
import dev.strayd.store.DirectoryMoves.MoveListener;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jdbi.v3.core.Handle;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Updates strayd's records when a registered directory moves, whether a scan finds the move or the user reports it. */
public final class MoveTracker {
    private static final Logger LOG = LoggerFactory.getLogger(MoveTracker.class);
    private static final int LOOKUP_BATCH_SIZE = 500;

    private final PathStore store;
    private final PathQueries paths;
    private final TimedPathProbe probe;
    private final StateFiles stateFiles;
    private final List<MoveListener> listeners = new CopyOnWriteArrayList<>();

    public MoveTracker(PathStore store, PathQueries paths, TimedPathProbe probe, StateFiles stateFiles) {
        this.store = store;
        this.paths = paths;
        this.probe = probe;
        this.stateFiles = stateFiles;
    }

    public void addListeners(List<MoveListener> added) {
        listeners.addAll(added);
    }

    /** Finds the registered directories that have moved to one of these scanned folders, and updates their records. */
    public void detectMoves(List<String> scanned) {
        if (scanned.isEmpty() || paths.isEmpty()) {
            return;
        }
        List<Path> folders = scanned.stream().map(Path::of).toList();
        Iterator<Optional<DirectoryIdentity>> answers =
                probe.ask(folders, DirectoryIdentity::of).iterator();
        var identities = new HashMap<Path, DirectoryIdentity>();
        folders.forEach(folder -> answers.next().ifPresent(identity -> identities.put(folder, identity)));
        var byIdentity = new HashMap<String, Path>();
        identities.forEach((folder, identity) -> byIdentity.putIfAbsent(identity.text(), folder));
        var destinations = new HashMap<Path, Path>();
        for (PathRow row : rowsWith("birthmark", byIdentity.keySet())) {
            Path to = requireNonNull(byIdentity.get(row.identity().orElseThrow().text()));
            if (!to.equals(row.path()) && isKnownToHaveLeft(row)) {
                LOG.info("{} has moved to {}", row.path(), to);
                destinations.put(row.path(), to);
            }
        }
        if (!destinations.isEmpty()) {
            moveAllRecords(new DirectoryMoves(destinations), Map.of());
        }
        // If a registered directory was deleted and created again, store the new identity to follow its later moves.
        for (PathRow row : rowsWith("path", identities.keySet())) {
            DirectoryIdentity identity = requireNonNull(identities.get(row.path()));
            if (!row.identity().equals(Optional.of(identity))) {
                store.writeSilently(table -> table.setIdentity(row.path(), identity));
            }
        }
    }

    /**
     * Points a registered path at another directory, and changes nothing on disk. If the old directory is gone and the
     * new one is unknown to strayd, every record below the old directory moves too.
     */
    TaggedPath move(TaggedPath.Move request) {
        Path to = RealPaths.ofDirectory(request.to());
        stateFiles.requireOutside(to);
        Path from = isRegistered(request.from()) ? request.from() : paths.canonical(request.from());
        if (!isRegistered(from)) {
            // After `mv a b` under a root, a scan may have moved the record before `strayctl move a b` asks for it.
            PathRow moved = store.read(table -> table.movedBetween(from, to)
                    .orElseThrow(() -> PathQueries.notRegistered(table, Optional.of(from), "")));
            return paths.describe(moved.withoutExpiredTags(store.now()), Outcome.UNCHANGED);
        }
        if (!request.allowMissing() && !Files.isDirectory(to)) {
            String remedy = "Only the record is moved, so move the directory first, or add --allow-missing.";
            throw ProblemException.badInput("not_a_directory", to + " is not a directory", remedy);
        }
        Outcome outcome = from.equals(to) ? Outcome.UNCHANGED : moveOnRequest(from, to);
        PathRow moved = store.read(table -> table.at(to)).orElseThrow();
        return paths.describe(moved.withoutExpiredTags(store.now()), outcome);
    }

    private Outcome moveOnRequest(Path from, Path to) {
        boolean merging = isRegistered(to);
        boolean gone = !paths.canonical(from).equals(from)
                || probe.directories(List.of(from)).contains(Optional.of(false));
        var identities = Map.of(to, DirectoryIdentity.of(to));
        var moves = new DirectoryMoves(Map.of(from, to));
        // A destination that strayd knew already is a different directory, whose own records must not be replaced.
        boolean known = merging || store.read(table -> OutputService.anyBelow(table.handle(), to));
        if (gone && !known) {
            moveAllRecords(moves, identities);
        } else {
            store.edit(edit -> edit.move(List.of(from), moves, identities, false));
        }
        return merging ? Outcome.MERGED : Outcome.CHANGED;
    }

    private boolean isRegistered(Path path) {
        return store.read(table -> table.at(path)).isPresent();
    }

    /** Checks that a directory has left its old path, since a bind mount or a snapshot shows it in two places. */
    private boolean isKnownToHaveLeft(PathRow row) {
        Predicate<Path> isSame = path -> RealPaths.ofDirectory(path).equals(path)
                && DirectoryIdentity.of(path).equals(row.identity());
        Function<Path, Optional<Boolean>> hasLeft =
                path -> Optional.of(Files.notExists(path) || (Files.exists(path) && !isSame.test(path)));
        return probe.ask(List.of(row.path()), hasLeft).contains(Optional.of(true));
    }

    private List<PathRow> rowsWith(String column, Set<?> values) {
        List<String> texts = values.stream().map(String::valueOf).toList();
        var found = new ArrayList<PathRow>();
        for (int start = 0; start < texts.size(); start += LOOKUP_BATCH_SIZE) {
            List<String> batch = texts.subList(start, Math.min(texts.size(), start + LOOKUP_BATCH_SIZE));
            found.addAll(store.read(table -> table.withAnyOf(column, batch)));
        }
        return found;
    }

    /** Moves the records of every feature that lie in the moved directories, in one transaction. */
    private void moveAllRecords(DirectoryMoves moves, Map<Path, Optional<DirectoryIdentity>> identities) {
        Function<PathTransaction, List<PathRow>> moveAll = edit -> {
            Handle handle = edit.handle();
            handle.execute("PRAGMA defer_foreign_keys = ON");
            listeners.forEach(listener -> listener.applyMoves(handle, moves));
            return edit.move(moves.within(handle, "paths", "path"), moves, identities, true);
        };
        store.edit(moveAll, () -> listeners.forEach(listener -> listener.afterMoves(moves)));
    }
}
