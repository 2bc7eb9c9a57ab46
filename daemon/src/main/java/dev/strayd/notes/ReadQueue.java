package dev.strayd.notes;

import dev.strayd.concurrent.Worker;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** The files that wait to be read. They are read in small batches on the notes worker, so commands run in between. */
final class ReadQueue {
    private static final int BATCH_SIZE = 50;

    private final Set<Path> waiting = new LinkedHashSet<>();
    private final Worker worker;
    private final Consumer<List<Path>> reader;

    ReadQueue(Worker worker, Consumer<List<Path>> reader) {
        this.worker = worker;
        this.reader = reader;
    }

    void add(Collection<Path> paths) {
        worker.requireCurrent();
        if (waiting.isEmpty() && !paths.isEmpty()) {
            worker.later(Duration.ZERO, this::readInBackground);
        }
        waiting.addAll(paths);
    }

    /** Reads batches until no file is waiting. May be called from any thread. */
    void drain() {
        boolean more = true;
        while (more) {
            more = worker.call(this::readBatch);
        }
    }

    private void readInBackground() {
        try {
            readBatch();
        } finally {
            if (!waiting.isEmpty()) {
                worker.later(Duration.ZERO, this::readInBackground);
            }
        }
    }

    /** Reads the next batch of files, and returns whether more files are waiting. */
    private boolean readBatch() {
        List<Path> batch = waiting.stream().limit(BATCH_SIZE).toList();
        if (!batch.isEmpty()) {
            batch.forEach(waiting::remove);
            reader.accept(batch);
        }
        return !waiting.isEmpty();
    }
}
