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

/** The current settings. An invalid file fails start-up; later, it is reported and the last valid settings stay. */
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
        this.loaded = stat();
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

    /** Reloads a changed file once two polls find it the same, since a half-saved file would read as all defaults. */
    public synchronized void poll() {
        Optional<FileStat> now = stat();
        if (now.equals(lastSeen)) {
            reloadIfChanged();
        }
        lastSeen = now;
    }

    public synchronized void reloadIfChanged() {
        Optional<FileStat> now = stat();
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

    /** Resolves links to the config file. Unlike other files it may be a link, since dotfile managers make it one. */
    private Path realPath() {
        return RealPaths.ofDirectory(path);
    }

    private Optional<FileStat> stat() {
        return FileStat.statOrEmpty(realPath());
    }

    private Settings read() {
        try {
            return FileSnapshot.of(realPath(), MAX_BYTES)
                    .map(file -> SettingsParser.parse(path, file.bytes()))
                    .orElse(Settings.DEFAULTS);
        } catch (IOException e) {
            throw ProblemException.misconfigured(
                    "bad_config", IoErrors.describe(path, e), "Make it a readable file, or remove it.");
        }
    }
}
