package dev.strayd.outputs;

import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Knows which command the present writes belong to, so that undo can take them back together. All that one task of the
 * writes worker writes is one command, unless the daemon is writing by itself.
 */
public final class CommandTracker {
    private final LongSupplier taskNumber;
    private long task = -1;
    private @Nullable Long command;
    private boolean automatic;

    /** {@code taskNumber} identifies the running task of the writes worker, and fails on any other thread. */
    public CommandTracker(LongSupplier taskNumber) {
        this.taskNumber = taskNumber;
    }

    /**
     * Runs writes that the daemon makes by itself.
     *
     * @param causedBy the command that changed their source, or null if a person saved the source
     */
    public <T> T automatically(@Nullable Long causedBy, Supplier<T> writes) {
        Long outer = current();
        command = causedBy;
        automatic = true;
        try {
            return writes.get();
        } finally {
            command = outer;
            automatic = false;
        }
    }

    void requireWritesWorker() {
        var unused = taskNumber.getAsLong();
    }

    /** Returns the command under way, or null if there is none or it has not written yet. */
    @Nullable
    Long current() {
        long now = taskNumber.getAsLong();
        if (now != task) {
            task = now;
            command = null;
        }
        return command;
    }

    /** Returns the command that a new write belongs to. A command takes the id of its first write as its own. */
    @Nullable
    Long commandOf(long writeId) {
        if (current() == null && !automatic) {
            command = writeId;
        }
        return command;
    }
}
