package dev.strayd.paths.transfer;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strayd.api.TagSyntax;
import dev.strayd.paths.ExpiringTags;
import dev.strayd.paths.Frecency;
import dev.strayd.paths.PathRow;
import dev.strayd.paths.TrashTable;
import dev.strayd.spec.ProblemException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What was read from another tool's files. A path that came without an id has an empty one. */
final class ImportedPaths {
    /** The end of the year 9999, which is the last that RFC 3339 can spell. */
    private static final long LAST_SECOND = 253_402_300_799L;

    private static final int MAX_PATH_BYTES = 4096;

    final List<PathRow> paths = new ArrayList<>();
    final List<TrashTable.Item> trash = new ArrayList<>();
    /** The entries that cannot be used, each with its place and cause. */
    final List<String> faults = new ArrayList<>();

    /** The same of the trash. doma itself passes over those, so they stop no import. */
    final List<String> trashFaults = new ArrayList<>();

    private final Instant now;

    /** Something is wrong with one entry, and the others can still be read. */
    static final class BadEntry extends RuntimeException {
        BadEntry(String cause) {
            super(cause);
        }
    }

    ImportedPaths(Instant now) {
        this.now = now;
    }

    /** Runs the reading of one entry, and notes why if it fails. */
    void attempt(String place, Runnable read) {
        attempt(place, read, faults);
    }

    static void attempt(String place, Runnable read, List<String> faults) {
        try {
            read.run();
        } catch (BadEntry e) {
            faults.add(place + ": " + e.getMessage());
        }
    }

    /** @param id kept if it is one that strayd could have made */
    PathRow entry(@Nullable String id, String path, ExpiringTags tags, long created, double rank, long lastUsed) {
        if (!path.startsWith("/") || path.indexOf('\0') >= 0 || path.getBytes(UTF_8).length > MAX_PATH_BYTES) {
            throw new BadEntry(
                    path.length() > MAX_PATH_BYTES / 4
                            ? "the path is too long"
                            : "'" + path + "' is not an absolute path");
        }
        if (!Double.isFinite(rank) || rank < 0 || rank > Long.MAX_VALUE) {
            throw new BadEntry(rank + " is not a rank");
        }
        for (String tag : tags.names()) {
            TagSyntax.faultOf(tag).ifPresent(fault -> {
                throw new BadEntry("the tag '" + tag + "' " + fault);
            });
        }
        String shortId = id != null && id.matches("[0-9a-f]{4,16}") ? id : "";
        return new PathRow(
                shortId,
                Path.of(path),
                tags,
                time(created).orElse(now),
                new Frecency(rank, time(lastUsed)),
                Optional.empty());
    }

    /** For the tools that know only how often and when. */
    void add(String path, double rank, long lastUsed) {
        paths.add(entry(null, path, ExpiringTags.NONE, 0, rank, lastUsed));
    }

    /** From seconds since 1970, with 0 for never. */
    static Optional<Instant> time(long seconds) {
        if (seconds < 0 || seconds > LAST_SECOND) {
            throw new BadEntry(seconds + " is not a time in seconds");
        }
        return seconds == 0 ? Optional.empty() : Optional.of(Instant.ofEpochSecond(seconds));
    }

    static ProblemException unreadable(Path file, String cause) {
        return ProblemException.badInput("bad_import", file + ": " + cause, "Nothing was imported.");
    }
}
