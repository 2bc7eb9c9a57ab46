package dev.strayd.paths.transfer;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strayd.api.TagSyntax;
import dev.strayd.paths.ExpiringTags;
import dev.strayd.paths.Frecency;
import dev.strayd.paths.PathRow;
import dev.strayd.paths.TrashTable.TrashedRow;
import dev.strayd.spec.ProblemException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Collects and validates the entries read from another tool's files. A path that came without an id has the id "". */
final class ImportedPaths {
    /** The last second of the year 9999, which is the latest time that RFC 3339 can express. */
    private static final long LAST_SECOND = 253_402_300_799L;

    private static final int MAX_PATH_BYTES = 4096;

    final List<PathRow> paths = new ArrayList<>();
    final List<TrashedRow> trash = new ArrayList<>();

    /** A message for each unusable path entry, with its position in the file and the cause. */
    final List<String> errors = new ArrayList<>();

    /** A message for each unusable trash entry. These never stop an import, since doma itself skips such entries. */
    final List<String> trashErrors = new ArrayList<>();

    private final Instant now;

    /** Reports that one entry of an imported file is invalid. The file's other entries can still be read. */
    static final class BadEntryException extends RuntimeException {
        BadEntryException(String cause) {
            super(cause);
        }
    }

    ImportedPaths(Instant now) {
        this.now = now;
    }

    /** Adds the path that {@code read} returns. If the entry is invalid, records an error under {@code position}. */
    void addPath(String position, Supplier<PathRow> read) {
        try {
            paths.add(read.get());
        } catch (BadEntryException e) {
            errors.add(position + ": " + e.getMessage());
        }
    }

    void addTrash(int line, Supplier<TrashedRow> read) {
        try {
            trash.add(read.get());
        } catch (BadEntryException e) {
            trashErrors.add("line " + line + " of the trash: " + e.getMessage());
        }
    }

    /** Validates an entry, whose times are in seconds. Its id is kept only if it has the form of strayd's ids. */
    PathRow toRow(
            @Nullable String id, String path, SortedMap<String, Instant> tags, long created, double rank, long used) {
        if (!path.startsWith("/") || path.indexOf('\0') >= 0 || path.getBytes(UTF_8).length > MAX_PATH_BYTES) {
            boolean tooLong = path.length() > MAX_PATH_BYTES / 4;
            throw new BadEntryException(tooLong ? "the path is too long" : "'" + path + "' is not an absolute path");
        }
        if (!Double.isFinite(rank) || rank < 0 || rank > Long.MAX_VALUE) {
            throw new BadEntryException(rank + " is not a rank");
        }
        var normalised = new TreeMap<String, Instant>();
        tags.forEach((tag, expiry) -> normalised.put(TagSyntax.normalised(tag), expiry));
        for (String tag : normalised.keySet()) {
            TagSyntax.faultOf(tag).ifPresent(fault -> {
                throw new BadEntryException("the tag '" + tag + "' " + fault);
            });
        }
        String shortId = id != null && id.matches("[0-9a-f]{4,16}") ? id : "";
        Instant createdAt = time(created).orElse(now);
        var frecency = new Frecency(rank, time(used));
        return new PathRow(shortId, Path.of(path), new ExpiringTags(normalised), createdAt, frecency, Optional.empty());
    }

    /** Validates an entry from a tool that records only a rank and the time of the last visit. */
    PathRow toRow(String path, double rank, long lastUsed) {
        return toRow(null, path, new TreeMap<>(), 0, rank, lastUsed);
    }

    /** Passes each line that is not blank to the action, with its line number counted from 1. */
    static void forEachLine(String text, ObjIntConsumer<String> action) {
        List<String> lines = text.lines().toList();
        for (int index = 0; index < lines.size(); index++) {
            if (!lines.get(index).isBlank()) {
                action.accept(lines.get(index), index + 1);
            }
        }
    }

    /** Converts seconds since 1970 to a time. Zero means never, and gives an empty result. */
    static Optional<Instant> time(long seconds) {
        if (seconds < 0 || seconds > LAST_SECOND) {
            throw new BadEntryException(seconds + " is not a time in seconds");
        }
        return seconds == 0 ? Optional.empty() : Optional.of(Instant.ofEpochSecond(seconds));
    }

    static ProblemException tooNew(Path file, Object version, int newestKnown) {
        return unreadable(file, "it is of version " + version + ", and the newest that is known is " + newestKnown);
    }

    static ProblemException unreadable(Path file, String cause) {
        return ProblemException.badInput("bad_import", file + ": " + cause, "Nothing was imported.");
    }
}
