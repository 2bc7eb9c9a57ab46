package dev.strayd.health;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import dev.strayd.config.ConfigFile;
import dev.strayd.config.SettingKey;
import dev.strayd.disk.RealPaths;
import dev.strayd.index.IndexedFileStore;
import dev.strayd.index.RootService;
import dev.strayd.lint.live.LintFeature;
import dev.strayd.mirrors.MirrorService;
import dev.strayd.mirrors.TagMirrorReconciler;
import dev.strayd.notes.NotesFeature;
import dev.strayd.paths.PathQueries;
import dev.strayd.rules.live.RulesFeature;
import dev.strayd.spec.Health;
import dev.strayd.spec.Mirror;
import dev.strayd.spec.Places;
import dev.strayd.spec.Status;
import dev.strayd.spec.Version;
import dev.strayd.spec.Warning;
import dev.strayd.store.DatabaseRepair;
import dev.strayd.sync.SyncFeature;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** The answers that draw on every feature. */
public record StatusService(
        Places places,
        ConfigFile config,
        RootService roots,
        IndexedFileStore files,
        MirrorService mirrors,
        RulesFeature rules,
        PathQueries paths,
        TagMirrorReconciler tagMirrors,
        LintFeature lint,
        NotesFeature notes,
        SyncFeature sync,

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
                config.get().get(SettingKey.AUTO_SYNC));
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
                rules.watched(),
                lint.summary(),
                paths.count(),
                notes.count(),
                sync.status().state(),
                sync.conflicts().size(),
                warnings().size(),
                config.error().orElse(null),
                DatabaseRepair.setAside(places.database()));
    }

    public List<Warning> warnings() {
        return Stream.of(
                        damage(),
                        config.warning().stream().toList(),
                        mirrors.live().warnings(),
                        tagMirrors.warnings(),
                        roots.warnings(),
                        notes.warnings())
                .flatMap(List::stream)
                .toList();
    }

    List<Warning> damage() {
        return DatabaseRepair.setAside(places.database()).stream()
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
