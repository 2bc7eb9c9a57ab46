package dev.strayd.paths;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.strayd.concurrent.Worker;
import dev.strayd.disk.DirectoryIdentity;
import dev.strayd.disk.RealPaths;
import dev.strayd.disk.StateFiles;
import dev.strayd.formats.JsonValues;
import dev.strayd.index.IndexChanges;
import dev.strayd.outputs.OutputService;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.TaggedPath;
import dev.strayd.store.DirectoryMoves;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jdbi.v3.core.Handle;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps records with their directories: by itself where a scan meets one in a new place, and on request anywhere. */
public record MoveTracker(
        PathStore store,
        PathQueries paths,
        StateFiles stateFiles,
        Worker worker,
        List<DirectoryMoves.MoveListener> followers) {
    private static final Logger LOG = LoggerFactory.getLogger(MoveTracker.class);
    private static final int LOOKED_UP_AT_ONCE = 500;

    /** For any thread. */
    public void onIndexChanged(IndexChanges changes) {
        List<String> folders = changes.folders();
        worker.later(Duration.ZERO, () -> {
            if (!folders.isEmpty() && !paths.isEmpty()) {
                recognise(folders.stream().map(Path::of).toList());
            }
        });
    }

    /** Returns once the scans so far have been looked at. */
    public void settle() {
        worker.run(() -> {});
    }

    /**
     * If the old directory is gone and the new one is new to strayd, everything that strayd knows below it moves too.
     * Nothing on the disk does.
     */
    public TaggedPath move(TaggedPath.Move request) {
        Path to = RealPaths.ofDirectory(request.to());
        stateFiles.requireOutside(to);
        Path from = store.read(table -> table.at(request.from()).isPresent())
                ? request.from()
                : paths.canonical(request.from());
        if (store.read(table -> table.at(from)).isEmpty()) {
            // After `mv a b` under a root, `strayctl move a b` finds its work done.
            return store
                    .read(table -> table.where("path = ? AND moved_from = ?", to.toString(), from.toString()))
                    .stream()
                    .findFirst()
                    .map(one -> describe(one, TaggedPath.Outcome.UNCHANGED))
                    .orElseThrow(() -> store.read(table -> PathQueries.unknown(table, Optional.of(from), "")));
        }
        if (!request.allowMissing() && !Files.isDirectory(to)) {
            throw ProblemException.badInput(
                    "not_a_directory",
                    to + " is not a directory",
                    "Only the record is moved, so move the directory first, or add --allow-missing.");
        }
        boolean taken = store.read(table -> table.at(to).isPresent());
        if (!from.equals(to)) {
            boolean left = !paths.canonical(from).equals(from)
                    || paths.probe().directories(List.of(from)).contains(Optional.of(false));
            Optional<DirectoryIdentity> birthmark = DirectoryIdentity.of(to);
            var moves = new DirectoryMoves(Map.of(from, to));
            // A directory that strayd knew already is another one, with files of its own.
            boolean known = taken || store.read(table -> OutputService.anyBelow(table.handle(), to));
            if (left && !known) {
                carry(moves, Map.of(to, birthmark));
            } else {
                store.edit(edit ->
                        relocate(edit, edit.table().at(from).stream().toList(), moves, Map.of(to, birthmark), false));
            }
        }
        return describe(
                store.read(table -> table.at(to)).orElseThrow(),
                from.equals(to)
                        ? TaggedPath.Outcome.UNCHANGED
                        : taken ? TaggedPath.Outcome.MERGED : TaggedPath.Outcome.CHANGED);
    }

    private void recognise(List<Path> folders) {

        var marks = new HashMap<Path, DirectoryIdentity>();
        List<Optional<DirectoryIdentity>> found = paths.probe().ask(folders, DirectoryIdentity::of);
        IntStream.range(0, folders.size())
                .forEach(index -> found.get(index).ifPresent(mark -> marks.put(folders.get(index), mark)));
        Map<DirectoryIdentity, Path> places =
                marks.keySet().stream().collect(toMap(marks::get, folder -> folder, (one, other) -> one));
        var destinations = new HashMap<Path, Path>();
        for (PathRow one : having(
                "birthmark",
                places.keySet().stream().map(DirectoryIdentity::text).toList())) {
            Path place = requireNonNull(places.get(one.birthmark().orElseThrow()));
            if (!place.equals(one.path()) && hasLeft(one)) {
                LOG.info("{} has moved to {}", one.path(), place);
                destinations.put(one.path(), place);
            }
        }
        if (!destinations.isEmpty()) {
            carry(new DirectoryMoves(destinations), Map.of());
        }
        // A directory that was made anew in a registered place is the one to follow from now on.
        for (PathRow one :
                having("path", marks.keySet().stream().map(Path::toString).toList())) {
            DirectoryIdentity mark = requireNonNull(marks.get(one.path()));
            if (!one.birthmark().equals(Optional.of(mark))) {
                store.note(table -> table.handle()
                        .execute(
                                "UPDATE paths SET birthmark = ? WHERE path = ?",
                                mark.text(),
                                one.path().toString()));
            }
        }
    }

    /** A bind mount or a snapshot shows one directory in two places, and then it has not moved. */
    private boolean hasLeft(PathRow one) {
        return paths.probe()
                .ask(
                        List.of(one.path()),
                        path -> Optional.of(Files.notExists(path)
                                || (Files.exists(path)
                                        && !(RealPaths.ofDirectory(path).equals(path)
                                                && DirectoryIdentity.of(path).equals(one.birthmark())))))
                .contains(Optional.of(true));
    }

    private List<PathRow> having(String column, List<String> values) {
        var found = new ArrayList<PathRow>();
        for (int start = 0; start < values.size(); start += LOOKED_UP_AT_ONCE) {
            List<String> some = values.subList(start, Math.min(values.size(), start + LOOKED_UP_AT_ONCE));
            found.addAll(store.read(table -> table.where(
                    column + " IN (SELECT value FROM json_each(?))",
                    JsonValues.words(some).toString())));
        }
        return found;
    }

    private void carry(DirectoryMoves moves, Map<Path, Optional<DirectoryIdentity>> marks) {
        store.edit(
                edit -> {
                    Handle handle = edit.table().handle();
                    handle.execute("PRAGMA defer_foreign_keys = ON");
                    followers.forEach(listener -> listener.follow(handle, moves));
                    List<PathRow> moving = moves.within(handle, "paths", "path").stream()
                            .flatMap(path -> edit.table().at(path).stream())
                            .toList();
                    return relocate(edit, moving, moves, marks, true);
                },
                () -> followers.forEach(listener -> listener.followed(moves)));
    }

    /**
     * @param keepIds whose id survives where a record is in the way: that of the one that moved, or else the other's
     */
    private static boolean relocate(
            PathTransaction edit,
            List<PathRow> moving,
            DirectoryMoves moves,
            Map<Path, Optional<DirectoryIdentity>> marks,
            boolean keepIds) {
        // All leave before the first arrives, because two may have swapped places.
        moving.forEach(edit.table()::delete);
        for (PathRow one : moving) {
            Path to = moves.apply(one.path());
            PathRow moved = one.at(to, marks.getOrDefault(to, one.birthmark()));
            PathRow there = edit.table().at(to).orElse(null);
            if (there != null) {
                edit.table().delete(there);
                edit.forgotten(keepIds ? there : one);
                moved = moved.absorbing(there).known((keepIds ? one : there).shortId());
            }
            edit.change(moved);
            edit.table()
                    .handle()
                    .execute(
                            "UPDATE paths SET moved_from = ? WHERE path = ?",
                            one.path().toString(),
                            to.toString());
        }
        return true;
    }

    private TaggedPath describe(PathRow one, TaggedPath.Outcome outcome) {
        return paths.describe(one.asOf(store.now(), false), outcome);
    }
}
