package dev.strayd.paths;

import static java.util.Objects.requireNonNullElse;

import dev.strayd.disk.DirectoryIdentity;
import dev.strayd.spec.TaggedPath;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A registered path as it is stored. The identity lets a scan recognise the directory after it has moved. */
public record PathRow(
        String shortId,
        Path path,
        ExpiringTags tags,
        Instant created,
        Frecency frecency,
        Optional<DirectoryIdentity> identity) {
    /** Orders paths by score, highest first; then by last use, latest first; then by path. */
    static Comparator<PathRow> byFrecency(Instant now) {
        return Comparator.comparingDouble((PathRow row) -> row.frecency.score(now))
                .thenComparing(row -> row.frecency.lastUsed().orElse(Instant.EPOCH))
                .reversed()
                .thenComparing(PathRow::path);
    }

    public PathRow withTags(ExpiringTags newTags) {
        return new PathRow(shortId, path, newTags, created, frecency, identity);
    }

    public PathRow withFrecency(Frecency newFrecency) {
        return new PathRow(shortId, path, tags, created, newFrecency, identity);
    }

    public PathRow withId(String newId) {
        return new PathRow(newId, path, tags, created, frecency, identity);
    }

    public PathRow movedTo(Path newPath, Optional<DirectoryIdentity> newIdentity) {
        return new PathRow(shortId, newPath, tags, created, frecency, newIdentity);
    }

    /** Combines two records of one directory: this id, the tags and visits of both, and the earlier creation. */
    public PathRow mergedWith(PathRow other) {
        Instant first = other.created.isBefore(created) ? other.created : created;
        return new PathRow(shortId, path, tags.union(other.tags), first, frecency.plus(other.frecency), identity);
    }

    public String basename() {
        return requireNonNullElse(path.getFileName(), path).toString();
    }

    PathRow withoutExpiredTags(Instant now) {
        return withTags(tags.filter((tag, expiry) -> expiry.isAfter(now)));
    }

    TaggedPath describe(Optional<Boolean> exists, Instant now, TaggedPath.@Nullable Outcome outcome) {
        return new TaggedPath(
                shortId,
                path,
                basename(),
                tags.names(),
                tags.temporary(),
                exists.orElse(null),
                created,
                frecency.lastUsed().orElse(null),
                frecency.rank(),
                frecency.score(now),
                outcome);
    }
}
