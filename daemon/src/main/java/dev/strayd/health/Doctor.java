package dev.strayd.health;

import static java.util.Objects.requireNonNullElse;

import dev.strayd.disk.IoErrors;
import dev.strayd.spec.Check;
import dev.strayd.spec.Config;
import dev.strayd.spec.Mirror;
import dev.strayd.spec.Names;
import dev.strayd.spec.Places;
import dev.strayd.spec.Root;
import dev.strayd.spec.Sync;
import dev.strayd.spec.TaggedPath;
import dev.strayd.spec.Warning;
import dev.strayd.spec.WatchedRules;
import dev.strayd.store.Database;
import dev.strayd.store.DatabaseRepair;
import dev.strayd.watch.Watcher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Collections;
import java.util.List;

/** Runs the checks of {@code strayctl doctor}, which look for faults in the daemon's setup and change nothing. */
public final class Doctor {
    static final String DAMAGE_REMEDY =
            "Mirrors may be disabled, rules unwatched and sync off: see `strayctl mirror list`, `rules`, `note list` and `sync status`. Then delete the damaged file.";
    private static final String SET_ASIDE =
            "the database was damaged, and is set aside here; what could be read is back in use, and strayd.log says what could not";
    private static final String SEE_STATUS = "See `strayctl status`.";
    private static final long LOW_SPACE_BYTES = 100L << 20;
    private static final Path WATCH_LIMIT = Path.of("/proc/sys/fs/inotify/max_user_watches");

    private final Places places;
    private final Database database;
    private final Watcher watcher;

    Doctor(Places places, Database database, Watcher watcher) {
        this.places = places;
        this.database = database;
        this.watcher = watcher;
    }

    /** Returns a warning for each damaged database file that was set aside and that the user has not deleted yet. */
    List<Warning> damageWarnings() {
        return DatabaseRepair.damagedCopies(places.database()).stream()
                .map(file -> new Warning(Warning.Kind.DATABASE, file, SET_ASIDE))
                .toList();
    }

    static Check config(Config config) {
        if (config.error() != null) {
            return error("config", config.error(), "The last good settings hold until it is corrected.");
        }
        return ok("config", config.exists() ? config.path().toString() : "the defaults; there is no " + config.path());
    }

    Check stateFolder() {
        Path state = places.state();
        try {
            String mode = PosixFilePermissions.toString(Files.getPosixFilePermissions(state));
            if (!mode.endsWith("------")) {
                return error("state", "other users can reach " + state + " (" + mode + ")", "Give it mode 700.");
            }
            long free = Files.getFileStore(places.database()).getUsableSpace();
            if (free < LOW_SPACE_BYTES) {
                String message = "only " + (free >> 20) + " MiB are free on the database's disk";
                return warning("state", message, "Free some space: nothing is written that cannot be logged.");
            }
            return ok("state", state + " is private");
        } catch (IOException e) {
            return error("state", IoErrors.describe(state, e), "Run `strayctl daemon restart`.");
        }
    }

    Check databaseFile() {
        List<String> damage = database.damage();
        if (!damage.isEmpty()) {
            String remedy = "Run `strayctl daemon restart`, which sets it aside and saves what can be saved.";
            return error("database", places.database() + " is damaged: " + String.join("; ", damage), remedy);
        }
        List<Path> setAside = DatabaseRepair.damagedCopies(places.database());
        return setAside.isEmpty()
                ? ok("database", places.database() + " passes SQLite's check")
                : warning("database", setAside.get(0) + ": " + SET_ASIDE, DAMAGE_REMEDY);
    }

    public static Check locale() {
        String encoding = System.getProperty("sun.jnu.encoding", "UTF-8");
        if (encoding.equalsIgnoreCase("UTF-8")) {
            return ok("locale", "file names are read as UTF-8");
        }
        String remedy = "Start the daemon through bin/strayd, on a system that has the C.UTF-8 locale.";
        return error("locale", "file names are read as " + encoding + ", so accented ones are skipped", remedy);
    }

    Check watching(List<Warning> warnings, List<Root> roots) {
        if (warnings.stream().anyMatch(warning -> warning.kind() == Warning.Kind.WATCH_LIMIT)) {
            String remedy = "Raise it: sudo sysctl fs.inotify.max_user_watches=524288";
            return warning("watcher", "the inotify limit is reached, so some folders are polled", remedy);
        }
        int folders = roots.stream().mapToInt(Root::folders).sum();
        return ok("watcher", watcher.name() + ", " + folders + " folders under roots" + watchLimit());
    }

    static Check roots(List<Root> roots) {
        List<String> errors = roots.stream()
                .filter(root -> root.error() != null)
                .map(root -> root.path() + ": " + root.error())
                .toList();
        return errors.isEmpty()
                ? ok("roots", roots.isEmpty() ? "none yet" : roots.size() + ", all in reach")
                : warning("roots", String.join("; ", errors), "See `strayctl roots`.");
    }

    static Check mirrors(List<Mirror> outOfSync, int total) {
        if (outOfSync.isEmpty()) {
            return ok("mirrors", total == 0 ? "none yet" : total + ", none needing attention");
        }
        boolean failing = outOfSync.stream().anyMatch(mirror -> mirror.state() == Mirror.State.ERROR);
        String message = outOfSync.size() + " of " + total + " not in sync";
        return failing ? error("mirrors", message, SEE_STATUS) : warning("mirrors", message, SEE_STATUS);
    }

    static Check rules(List<WatchedRules> watched) {
        int total = watched.size();
        List<WatchedRules.State> states =
                watched.stream().map(WatchedRules::state).toList();
        int outOfSync = total - Collections.frequency(states, WatchedRules.State.SYNCED);
        if (outOfSync == 0) {
            return ok("rules", total == 0 ? "none watched" : total + " watched, none needing attention");
        }
        boolean failing = states.contains(WatchedRules.State.ERROR);
        String message = outOfSync + " of " + total + " watched projects not in sync";
        return failing ? error("rules", message, SEE_STATUS) : warning("rules", message, SEE_STATUS);
    }

    static Check paths(List<TaggedPath> all) {
        long gone = all.stream().filter(TaggedPath::gone).count();
        long unreachable = all.stream().filter(path -> path.exists() == null).count();
        if (gone + unreachable == 0) {
            return ok("paths", all.isEmpty() ? "none yet" : all.size() + ", all in reach");
        }
        String remedy = "See `strayctl list --check`. `strayctl prune --gone` puts the gone ones in the trash.";
        return warning(
                "paths", "of " + all.size() + ", " + gone + " gone and " + unreachable + " out of reach", remedy);
    }

    static Check sync(Sync sync) {
        String remedy = "See `strayctl sync status`.";
        return switch (sync.state()) {
            case OFF, PENDING, SYNCED -> ok("sync", Names.of(sync.state()));
            case LOCKED, OFFLINE -> warning("sync", Names.of(sync.state()), remedy);
            case ERROR -> error("sync", requireNonNullElse(sync.error(), "objects of the remote were refused"), remedy);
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

    private static Check warning(String name, String message, String remedy) {
        return new Check(name, Check.Result.WARNING, message, remedy);
    }

    private static Check error(String name, String message, String remedy) {
        return new Check(name, Check.Result.ERROR, message, remedy);
    }
}
