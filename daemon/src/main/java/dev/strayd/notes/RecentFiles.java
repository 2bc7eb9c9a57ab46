package dev.strayd.notes;

import dev.strayd.disk.Digest;
import dev.strayd.search.SearchIndex;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Remembers the files that are new at their paths, since any of them may be a note that is being moved by a copy. */
final class RecentFiles {
    /** How long a new file, a save or a removal counts as recent. */
    static final Duration MAX_AGE = Duration.ofMinutes(1);

    private static final int MAX_FILES = 2000;

    private record RecentFile(Path path, Instant firstSeen) {}

    private final Map<Digest, RecentFile> byDigest = new LinkedHashMap<>();
    private final NoteStore store;
    private final SearchIndex searchIndex;

    RecentFiles(NoteStore store, SearchIndex searchIndex) {
        this.store = store;
        this.searchIndex = searchIndex;
    }

    /** Returns whether a file is new at its path, and if so remembers it. No file counts while there are no notes. */
    boolean rememberIfNew(Path path, Digest digest) {
        if (withDigest(digest).equals(Optional.of(path))) {
            return true;
        } else if (store.isEmpty() || searchIndex.has(path)) {
            return false;
        }
        byDigest.put(digest, new RecentFile(path, store.now()));
        if (byDigest.size() > MAX_FILES) {
            byDigest.remove(byDigest.keySet().iterator().next());
        }
        return true;
    }

    Optional<Path> withDigest(Digest digest) {
        return Optional.ofNullable(byDigest.get(digest))
                .filter(file -> file.firstSeen().isAfter(store.now().minus(MAX_AGE)))
                .map(RecentFile::path);
    }
}
