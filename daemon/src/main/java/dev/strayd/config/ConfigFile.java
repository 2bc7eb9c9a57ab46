package dev.strayd.config;

import dev.strayd.disk.FileSnapshot;
import dev.strayd.disk.FileStat;
import dev.strayd.disk.IoErrors;
import dev.strayd.disk.RealPaths;
import dev.strayd.spec.Config;
import dev.strayd.spec.Problem;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Warning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The settings in force. A broken file stops a start; later it leaves the last good settings in place and says why. */
public final class ConfigFile implements Supplier<Settings> {
    private static final Logger LOG = LoggerFactory.getLogger(ConfigFile.class);
    private static final int MAX_BYTES = 1 << 20;

    private final Path path;
    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
    private volatile Settings settings;
    private volatile @Nullable Problem problem;
    private Optional<FileStat> loaded;
    private Optional<FileStat> lastSeen;

    public ConfigFile(Path path) {
        this.path = path;
        this.loaded = stamp();
        this.lastSeen = loaded;
        this.settings = read();
    }

    @Override
    public Settings get() {
        return settings;
    }

    public void onChange(Runnable listener) {
        listeners.add(listener);
    }

    public Optional<String> error() {
        return Optional.ofNullable(problem).map(found -> found.detail() + ". " + found.remedy());
    }

    public Optional<Warning> warning() {
        return error().map(error -> new Warning(Warning.Kind.CONFIG, path, error));
    }

    public Config describe() {
        return new Config(path, Files.exists(path), settings.describe(), error().orElse(null));
    }

    /** Waits until the file has looked the same twice, since a half-saved one would read as all defaults. */
    public synchronized void poll() {
        Optional<FileStat> now = stamp();
        if (now.equals(lastSeen)) {
            reloadIfChanged();
        }
        lastSeen = now;
    }

    public synchronized void reloadIfChanged() {
        Optional<FileStat> now = stamp();
        if (now.equals(loaded)) {
            return;
        }
        loaded = now;
        try {
            settings = read();
            problem = null;
            LOG.info("Read {}", path);
        } catch (ProblemException e) {
            problem = e.problem();
            LOG.warn("Keeping the last good settings: {}", e.getMessage());
        }
        listeners.forEach(Runnable::run);
    }

    /** The user's own settings are not subject to the symlink policy: dotfile managers link them into place. */
    private Path real() {
        return RealPaths.ofDirectory(path);
    }

    private Optional<FileStat> stamp() {
        return FileStat.statOrEmpty(real());
    }

    private Settings read() {
        try {
            return FileSnapshot.of(real(), MAX_BYTES)
                    .map(file -> SettingsParser.parse(path, file.bytes()))
                    .orElse(Settings.DEFAULTS);
        } catch (IOException e) {
            throw ProblemException.misconfigured(
                    "bad_config", IoErrors.describe(path, e), "Make it a readable file, or remove it.");
        }
    }
}
