package dev.strayd.paths;

import dev.strayd.spec.Removal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Removes the paths of one command, which may take several transactions, and lists what it removed. */
public final class PathRemover {
    private final boolean hard;
    private final List<Removal.Item> removed = new ArrayList<>();
    private @Nullable Long batch;
    private Instant removedAt = Instant.EPOCH;

    /** Makes a remover that deletes permanently if {@code hard} is set, and otherwise fills one batch of the trash. */
    public PathRemover(boolean hard) {
        this.hard = hard;
    }

    public void remove(PathTransaction edit, PathRow row) {
        if (!hard) {
            if (batch == null) {
                batch = edit.trash().newBatch();
                removedAt = edit.now();
            }
            edit.trash().put(new TrashTable.TrashedRow(row, removedAt, batch));
        }
        edit.delete(row);
        removed.add(new Removal.Item(row.shortId(), row.path(), row.tags().names()));
    }

    public Removal result() {
        return new Removal(batch, removed);
    }
}
