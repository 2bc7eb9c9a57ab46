package dev.strayd.paths;

import static java.util.Objects.requireNonNullElse;

import dev.strayd.disk.Birthmark;
import dev.strayd.spec.Removal;
import dev.strayd.spec.TaggedPath;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A path as it is stored. */
public record Registration(
        String shortId, Path path, Bindings tags, Instant created, Usage usage, Optional<Birthmark> birthmark) {
    /** The highest score first, then the latest use, then by path. */
    static Comparator<Registration> byFrecency(Instant now) {
        return Comparator.comparingDouble((Registration one) -> one.usage.score(now))
                .thenComparing(one -> one.usage.last().orElse(Instant.EPOCH))
                .reversed()
                .thenComparing(Registration::path);
    }

    public Registration with(Bindings others) {
        return new Registration(shortId, path, others, created, usage, birthmark);
    }

    public Registration with(Usage other) {
        return new Registration(shortId, path, tags, created, other, birthmark);
    }

    public Registration known(String id) {
        return new Registration(id, path, tags, created, usage, birthmark);
    }

    public Registration at(Path place, Optional<Birthmark> mark) {
        return new Registration(shortId, place, tags, created, usage, mark);
    }

    /** This one, having taken in another record of the same directory. */
    public Registration absorbing(Registration other) {
        Instant first = other.created.isBefore(created) ? other.created : created;
        return new Registration(shortId, path, tags.union(other.tags), first, usage.plus(other.usage), birthmark);
    }

    public String basename() {
        return requireNonNullElse(path.getFileName(), path).toString();
    }

    /** Without the expired tags, unless they are wanted. */
    Registration asOf(Instant now, boolean includeExpired) {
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
                usage.last().orElse(null),
                usage.rank(),
                usage.score(now),
                outcome);
    }

    Removal.Item removed() {
        return new Removal.Item(shortId, path, tags.names());
    }
}
