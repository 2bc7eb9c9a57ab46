package dev.strayd.outputs;

import static java.util.Objects.requireNonNull;

import dev.strayd.disk.Content;
import dev.strayd.disk.Digest;
import dev.strayd.disk.Faults;
import dev.strayd.disk.LinkSafeDelete;
import dev.strayd.disk.Snapshot;
import dev.strayd.events.Worker;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Write;
import dev.strayd.store.Database;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Takes a write back. That is a write too, so it is logged and can be undone in its turn.
 *
 * @param changed tells the file's producer, on the writes worker
 */
public record Undo(WriteLog log, Writer writer, Worker writes, Consumer<Path> changed) {
    public Write.Undone undo(Write.Undo request) {
        return writes.call(() -> {
            Journal.Entry entry = request.id() == null ? newest() : log.entry(request.id());
            Write write = entry.write();
            if (write.undoneBy() != null) {
                throw ProblemException.conflict(
                        "already_undone",
                        "write " + write.id() + " was already undone",
                        "`strayctl log show " + write.id() + " --before` prints the bytes that it replaced.");
            }
            List<Journal.Entry> all = log.database().read(handle -> Journal.togetherWith(handle, write.id()));
            // All are looked at before the first is touched.
            all.forEach(one -> check(one, request.force()));
            List<Write.Undone> each = all.stream()
                    .map(one -> restore(one, check(one, request.force())))
                    .toList();
            Write.Undone asked = each.stream()
                    .filter(one -> one.undone().id() == write.id())
                    .findFirst()
                    .orElseThrow();
            return new Write.Undone(
                    asked.undone(),
                    asked.write(),
                    asked.held(),
                    each.stream()
                            .map(Write.Undone::undone)
                            .filter(other -> other.id() != write.id())
                            .toList());
        });
    }

    /** Returns what is there now. */
    private Optional<Snapshot> check(Journal.Entry entry, boolean force) {
        long id = entry.write().id();
        Path path = entry.write().path();
        try {
            Optional<Snapshot> now = Snapshot.of(path);
            if (!force || entry.before().isEmpty()) {
                LinkSafeDelete.requireNoLinkAbove(path);
            }
            if (now.isPresent() && !now.map(Snapshot::digest).equals(entry.before())) {
                if (!force && isEdit(entry, now.get().digest())) {
                    throw ProblemException.conflict(
                            "edited_since",
                            path + " was edited after write " + id,
                            "`strayctl undo " + id + " --force` goes ahead, and keeps that edit in the log.");
                }
                Writer.requireClosed(path, true);
            }
            return now;
        } catch (IOException e) {
            throw Faults.problem(path, e);
        }
    }

    private Write.Undone restore(Journal.Entry entry, Optional<Snapshot> now) {
        Database database = log.database();
        long id = entry.write().id();
        Path path = entry.write().path();
        Optional<Content> earlier = entry.before().map(digest -> database.read(handle -> Blobs.get(handle, digest)));
        // First, or a crash in between would leave an old output that the next start replaces again.
        boolean held = database.write(handle -> Ledger.hold(handle, path));
        try {
            Write made = now.map(Snapshot::digest).equals(entry.before())
                    ? null
                    : writer.apply(new Change(path, now, earlier, entry.mode(), Write.Cause.UNDO));
            database.update(handle -> Journal.markUndone(handle, id, made == null ? id : made.id()));
            if (entry.write().cause() == Write.Cause.SPLIT) {
                writer.removeEmpty(requireNonNull(path.getParent()));
            }
            changed.accept(path);
            return new Write.Undone(
                    log.get(id),
                    made,
                    held && database.read(handle -> Ledger.entry(handle, path).held()),
                    List.of());
        } catch (IOException e) {
            throw Faults.problem(path, e);
        }
    }

    private boolean isEdit(Journal.Entry entry, Digest onDisk) {
        return !entry.after().equals(Optional.of(onDisk))
                && !log.database()
                        .read(handle -> Ledger.wrote(handle, entry.write().path(), onDisk));
    }

    private Journal.Entry newest() {
        return log.database()
                .read(Journal::newestToUndo)
                .orElseThrow(() -> ProblemException.notFound(
                        "nothing_to_undo", "there is no write to undo", "`strayctl log` lists the writes."));
    }
}
