package dev.strayd.health;

import static java.util.Objects.requireNonNullElse;

import dev.strayd.disk.IoErrors;
import dev.strayd.paths.PathFilter;
import dev.strayd.spec.Check;
import dev.strayd.spec.Config;
import dev.strayd.spec.Mirror;
import dev.strayd.spec.Names;
import dev.strayd.spec.Root;
import dev.strayd.spec.Sync;
import dev.strayd.spec.TaggedPath;
import dev.strayd.spec.Warning;
import dev.strayd.spec.WatchedRules;
import dev.strayd.store.Database;
import dev.strayd.store.Page;
import dev.strayd.watch.Watcher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;

/** Looks for what would keep the daemon from its promises. It changes nothing. */
public record Doctor(StatusService statusService, Database database, Watcher watcher) {
    private static final long LOW_SPACE = 100L << 20;
    private static final Path WATCH_LIMIT = Path.of("/proc/sys/fs/inotify/max_user_watches");

    public List<Check> examine() {
        return List.of(
                config(),
                stateFolder(),
                databaseFile(),
                locale(),
                watching(),
                roots(),
                mirrors(),
                rules(),
                paths(),
                sync());
    }

    private Check config() {
        Config config = statusService.config().describe();
        if (config.error() != null) {
            return new Check(
                    "config", Check.Result.ERROR, config.error(), "The last good settings hold until it is corrected.");
        }
        return ok("config", config.exists() ? config.path().toString() : "the defaults; there is no " + config.path());
    }

    private Check stateFolder() {
        Path state = statusService.places().state();
        try {
            String mode = PosixFilePermissions.toString(Files.getPosixFilePermissions(state));
            if (!mode.endsWith("------")) {
                return new Check(
                        "state",
                        Check.Result.ERROR,
                        "other users can reach " + state + " (" + mode + ")",
                        "Give it mode 700.");
            }
            long free = Files.getFileStore(statusService.places().database()).getUsableSpace();
            if (free < LOW_SPACE) {
                return new Check(
                        "state",
                        Check.Result.WARNING,
                        "only " + (free >> 20) + " MiB are free on the database's disk",
                        "Free some space: nothing is written that cannot be logged.");
            }
            return ok("state", state + " is private");
        } catch (IOException e) {
            return new Check(
                    "state", Check.Result.ERROR, IoErrors.describe(state, e), "Run `strayctl daemon restart`.");
        }
    }

    private Check databaseFile() {
        Path file = statusService.places().database();
        List<String> damage = database.damage();
        if (damage.isEmpty()) {
            return statusService.damage().stream()
                    .findFirst()
                    .map(warning -> new Check(
                            "database",
                            Check.Result.WARNING,
                            warning.path() + ": " + warning.message(),
                            StatusService.AFTER_DAMAGE))
                    .orElse(ok("database", file + " passes SQLite's check"));
        }
        return new Check(
                "database",
                Check.Result.ERROR,
                file + " is damaged: " + String.join("; ", damage),
                "Run `strayctl daemon restart`, which sets it aside and saves what can be saved.");
    }

    public static Check locale() {
        String encoding = System.getProperty("sun.jnu.encoding", "UTF-8");
        if (encoding.equalsIgnoreCase("UTF-8")) {
            return ok("locale", "file names are read as UTF-8");
        }
        return new Check(
                "locale",
                Check.Result.ERROR,
                "file names are read as " + encoding + ", so accented ones are skipped",
                "Start the daemon through bin/strayd, on a system that has the C.UTF-8 locale.");
    }

    private Check watching() {
        if (statusService.warnings().stream().anyMatch(warning -> warning.kind() == Warning.Kind.WATCH_LIMIT)) {
            return new Check(
                    "watcher",
                    Check.Result.WARNING,
                    "the inotify limit is reached, so some folders are polled",
                    "Raise it: sudo sysctl fs.inotify.max_user_watches=524288");
        }
        int folders =
                statusService.roots().list().stream().mapToInt(Root::folders).sum();
        return ok("watcher", watcher.name() + ", " + folders + " folders under roots" + watchLimit());
    }

    private Check roots() {
        List<Root> roots = statusService.roots().list();
        List<String> troubles = roots.stream()
                .filter(root -> root.error() != null)
                .map(root -> root.path() + ": " + root.error())
                .toList();
        return troubles.isEmpty()
                ? ok("roots", roots.isEmpty() ? "none yet" : roots.size() + ", all in reach")
                : new Check("roots", Check.Result.WARNING, String.join("; ", troubles), "See `strayctl roots`.");
    }

    private Check mirrors() {
        List<Mirror> attention = statusService.attention();
        int total = statusService.mirrors().all().size();
        if (attention.isEmpty()) {
            return ok("mirrors", total == 0 ? "none yet" : total + ", none needing attention");
        }
        boolean failing = attention.stream().anyMatch(mirror -> mirror.state() == Mirror.State.ERROR);
        return new Check(
                "mirrors",
                failing ? Check.Result.ERROR : Check.Result.WARNING,
                attention.size() + " of " + total + " not in sync",
                "See `strayctl status`.");
    }

    private Check rules() {
        List<WatchedRules> watched = statusService.rules().watched();
        List<WatchedRules.State> troubles = watched.stream()
                .map(WatchedRules::state)
                .filter(state -> state != WatchedRules.State.SYNCED)
                .toList();
        if (troubles.isEmpty()) {
            return ok(
                    "rules", watched.isEmpty() ? "none watched" : watched.size() + " watched, none needing attention");
        }
        return new Check(
                "rules",
                troubles.contains(WatchedRules.State.ERROR) ? Check.Result.ERROR : Check.Result.WARNING,
                troubles.size() + " of " + watched.size() + " watched projects not in sync",
                "See `strayctl status`.");
    }

    private Check paths() {
        List<TaggedPath> all = statusService.paths().list(PathFilter.ALL, TaggedPath.Order.PATH, Page.ALL);
        long gone = all.stream().filter(TaggedPath::gone).count();
        long silent = all.stream().filter(path -> path.exists() == null).count();
        if (gone + silent == 0) {
            return ok("paths", all.isEmpty() ? "none yet" : all.size() + ", all in reach");
        }
        return new Check(
                "paths",
                Check.Result.WARNING,
                "of " + all.size() + ", " + gone + " gone and " + silent + " out of reach",
                "See `strayctl list --check`. `strayctl prune --gone` puts the gone ones in the trash.");
    }

    private Check sync() {
        Sync sync = statusService.sync().status();
        return switch (sync.state()) {
            case OFF, PENDING, SYNCED -> ok("sync", Names.of(sync.state()));
            case LOCKED, OFFLINE ->
                new Check("sync", Check.Result.WARNING, Names.of(sync.state()), "See `strayctl sync status`.");
            case ERROR ->
                new Check(
                        "sync",
                        Check.Result.ERROR,
                        requireNonNullElse(sync.error(), "objects of the remote were refused"),
                        "See `strayctl sync status`.");
        };
    }

    private static String watchLimit() {
        try {
            return "; the limit is " + Files.readAllLines(WATCH_LIMIT).get(0);
        } catch (IOException e) {
            return "";
        }
    }

    private static Check ok(String name, String message) {
        return new Check(name, Check.Result.OK, message, null);
    }
}
