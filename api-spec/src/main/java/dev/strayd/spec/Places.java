package dev.strayd.spec;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The locations of one daemon's files. The daemon and its clients derive them alike from the environment. */
public record Places(Path home, Path configHome, Path state, Path config, Path database) {
    public static Places from(Map<String, String> environment) {
        Path home = pathIn(environment, "HOME").orElseGet(() -> Path.of(System.getProperty("user.home")));
        Path configHome = xdg(environment, "XDG_CONFIG_HOME", home.resolve(".config"));
        Path stateHome = xdg(environment, "XDG_STATE_HOME", home.resolve(".local/state"));
        Optional<Path> single = pathIn(environment, "STRAYD_HOME");
        // The socket is not in XDG_RUNTIME_DIR: cron and su lack that variable, and a logout empties the folder.
        Path state = single.orElse(stateHome.resolve("strayd"));
        Path config = single.orElse(configHome.resolve("strayd")).resolve("config.yml");
        Path database = pathIn(environment, "STRAYD_DB").orElse(state.resolve("strayd.db"));
        return new Places(home, configHome, state, config, database);
    }

    /** Returns the environment variables from which {@link #from} gives these places in any working directory. */
    public Map<String, String> environment() {
        var environment = new TreeMap<String, String>();
        environment.put("HOME", home.toString());
        environment.put("XDG_CONFIG_HOME", configHome.toString());
        if (config.equals(state.resolve("config.yml"))) {
            environment.put("STRAYD_HOME", state.toString());
        } else {
            environment.put("XDG_STATE_HOME", requireNonNull(state.getParent()).toString());
        }
        if (!database.equals(state.resolve("strayd.db"))) {
            environment.put("STRAYD_DB", database.toString());
        }
        return environment;
    }

    public Path socket() {
        return state.resolve("strayd.sock");
    }

    public Path token() {
        return state.resolve("token");
    }

    public Path endpoint() {
        return state.resolve("endpoint.json");
    }

    public Path searchIndex() {
        return state.resolve("search.db");
    }

    public Path log() {
        return state.resolve("strayd.log");
    }

    /** Returns the folder through which the shell functions read the registered paths and record visits. */
    public Path shell() {
        return state.resolve("shell");
    }

    public Path lock() {
        return state.resolve("strayd.lock");
    }

    private static Optional<Path> pathIn(Map<String, String> environment, String name) {
        String value = environment.getOrDefault(name, "");
        return value.isEmpty()
                ? Optional.empty()
                : Optional.of(Path.of(value).toAbsolutePath().normalize());
    }

    /** Returns an XDG variable's folder, or the fallback if it is unset or relative, as the specification says. */
    private static Path xdg(Map<String, String> environment, String name, Path fallback) {
        String value = environment.getOrDefault(name, "");
        return value.startsWith("/") ? Path.of(value).normalize() : fallback;
    }
}
