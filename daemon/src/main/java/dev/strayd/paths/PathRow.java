package dev.strayd.paths;

import static java.util.Objects.requireNonNullElse;

import dev.strayd.disk.DirectoryIdentity;
import dev.strayd.spec.Removal;
import dev.strayd.spec.TaggedPath;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A path as it is stored. */
public record PathRow(
        String shortId,
        Path path,
        ExpiringTags tags,
        Instant created,
        Frecency frecency,
        Optional<DirectoryIdentity> birthmark) {
    /** The highest score first, then the latest use, then by path. */
    static Comparator<PathRow> byFrecency(Instant now) {
        return Comparator.comparingDouble((PathRow one) -> one.frecency.score(now))
                .thenComparing(one -> one.frecency.last().orElse(Instant.EPOCH))
                .reversed()
                .thenComparing(PathRow::path);
    }

    public PathRow with(ExpiringTags others) {
        return new PathRow(shortId, path, others, created, frecency, birthmark);
    }

    public PathRow with(Frecency other) {
        return new PathRow(shortId, path, tags, created, other, birthmark);
    }

    public PathRow known(String id) {
        return new PathRow(id, path, tags, created, frecency, birthmark);
    }

    public PathRow at(Path place, Optional<DirectoryIdentity> mark) {
        return new PathRow(shortId, place, tags, created, frecency, mark);
    }

    /** This one, having taken in another record of the same directory. */
    public PathRow absorbing(PathRow other) {
        Instant first = other.created.isBefore(created) ? other.created : created;
        return new PathRow(shortId, path, tags.union(other.tags), first, frecency.plus(other.frecency), birthmark);
    }

    public String basename() {
        return requireNonNullElse(path.getFileName(), path).toString();
    }

    /** Without the expired tags, unless they are wanted. */
    PathRow asOf(Instant now, boolean includeExpired) {
        return includeExpired ? this : with(tags.liveAt(now));
    }

    TaggedPath describe(Optional<Boolean> exists, Instant now, TaggedPath.@Nullable Outcome outcome) {
        return new TaggedPath(
                shortId,
                path,
                basename(),
                tags.names(),
                tags.temporary().ends(),
                exists.orElse(null),
                created,
                frecency.last().orElse(null),
                frecency.rank(),
                frecency.score(now),
                outcome);
    }

    Removal.Item removed() {
        return new Removal.Item(shortId, path, tags.names());
    }
}
