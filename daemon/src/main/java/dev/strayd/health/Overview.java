package dev.strayd.health;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import dev.strayd.config.ConfigFile;
import dev.strayd.config.Key;
import dev.strayd.disk.RealPaths;
import dev.strayd.index.FileStore;
import dev.strayd.index.Roots;
import dev.strayd.lint.LiveLint;
import dev.strayd.mirrors.Membership;
import dev.strayd.mirrors.Mirrors;
import dev.strayd.notes.Library;
import dev.strayd.paths.Catalogue;
import dev.strayd.rules.LiveRules;
import dev.strayd.spec.Health;
import dev.strayd.spec.Mirror;
import dev.strayd.spec.Places;
import dev.strayd.spec.Status;
import dev.strayd.spec.Version;
import dev.strayd.spec.Warning;
import dev.strayd.store.Salvage;
import dev.strayd.sync.Conflicts;
import dev.strayd.sync.Syncer;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** The answers that draw on every feature. */
public record Overview(
        Places places,
        ConfigFile config,
        Roots roots,
        FileStore files,
        Mirrors mirrors,
        LiveRules rules,
        Catalogue paths,
        Membership tagMirrors,
        LiveLint lint,
        Library library,
        Syncer sync,
        Conflicts conflicts,
        Instant startedAt) {
    static final String AFTER_DAMAGE =
            "Mirrors may be disabled, rules unwatched and sync off: see `strayctl mirror list`, `rules`, `note list` and `sync status`. Then delete the damaged file.";

    public Health health() {
        return new Health("ok", Version.current(), ProcessHandle.current().pid());
    }

    public Status status(int port) {
        List<Mirror> all = mirrors.all();
        Map<Mirror.State, Long> byState = all.stream().collect(groupingBy(Mirror::state, counting()));
        Function<Mirror.State, Integer> count =
                state -> byState.getOrDefault(state, 0L).intValue();
        var counts = new Status.MirrorCounts(
                all.size(),
                count.apply(Mirror.State.SYNCED),
                count.apply(Mirror.State.DRIFTED),
                count.apply(Mirror.State.DISABLED),
                config.get().get(Key.AUTO_SYNC));
        return new Status(
                Version.current(),
                ProcessHandle.current().pid(),
                port,
                places.socket(),
                RealPaths.ofDirectory(places.home()),
                startedAt,
                roots.list(),
                files.totals(),
                counts,
                attention(),
                rules.list(),
                lint.summary(Path.of("/")),
                paths.count(),
                library.count(),
                sync.status().state(),
                conflicts.list().size(),
                warnings().size(),
                config.error().orElse(null),
                Salvage.setAside(places.database()));
    }

    public List<Warning> warnings() {
        return Stream.of(
                        damage(),
                        config.warning().stream().toList(),
                        mirrors.live().warnings(),
                        tagMirrors.warnings(),
                        roots.warnings(),
                        library.warnings())
                .flatMap(List::stream)
                .toList();
    }

    List<Warning> damage() {
        return Salvage.setAside(places.database()).stream()
                .map(
                        file -> new Warning(
                                Warning.Kind.DATABASE,
                                file,
                                "the database was damaged, and is set aside here; what could be read is back in use, and strayd.log says what could not"))
                .toList();
    }

    List<Mirror> attention() {
        return mirrors.all().stream()
                .filter(mirror -> mirror.enabled() && mirror.state() != Mirror.State.SYNCED)
                .toList();
    }
}
