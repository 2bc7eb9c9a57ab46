package dev.strayd.notes;

import dev.strayd.disk.Digest;
import dev.strayd.search.SearchIndex;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The files that are new at their path, any of which may turn out to be a note that was moved by copying it first. */
final class RecentFiles {
    /** For how long. */
    static final Duration RECENT = Duration.ofMinutes(1);

    private static final int KEPT = 2000;

    private record Arrival(Path path, Instant time) {}

    private final Map<Digest, Arrival> byContent = new LinkedHashMap<>();
    private final NoteStore store;
    private final SearchIndex texts;

    RecentFiles(NoteStore store, SearchIndex texts) {
        this.store = store;
        this.texts = texts;
    }

    /** Returns whether the file is one, and if so remembers it. */
    boolean note(Path path, Digest digest) {
        if (holding(digest).equals(Optional.of(path))) {
            return true;
        }
        boolean arrived = !store.isEmpty() && !texts.has(path);
        if (arrived) {
            byContent.put(digest, new Arrival(path, store.now()));
            byContent.keySet().stream()
                    .findFirst()
                    .filter(oldest -> byContent.size() > KEPT)
                    .ifPresent(byContent::remove);
        }
        return arrived;
    }

    Optional<Path> holding(Digest digest) {
        return Optional.ofNullable(byContent.get(digest))
                .filter(one -> one.time().isAfter(store.now().minus(RECENT)))
                .map(Arrival::path);
    }
}
