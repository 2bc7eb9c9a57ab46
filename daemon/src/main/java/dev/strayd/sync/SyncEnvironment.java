package dev.strayd.sync;

import static java.util.Objects.requireNonNullElse;

import dev.strayd.config.SettingKey;
import dev.strayd.config.Settings;
import dev.strayd.spec.GitVariables;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Sync;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides which variables the programs that sync runs get: those of the daemon's start, and over them those of the
 * settings. A request can only say where a login's sockets are, since other variables can name a program to run.
 */
final class SyncEnvironment {
    private static final int MAX_LOGINS = 8;

    private final Map<String, String> atStart = new HashMap<>();

    /** The values that each of {@link Sync#VARIABLES} has had, the newest first. The one from the start is not listed. */
    private final Map<String, List<String>> offered = new ConcurrentHashMap<>();

    private final Supplier<Settings> settings;

    SyncEnvironment(Map<String, String> environment, Supplier<Settings> settings) {
        this.settings = settings;
        atStart.putAll(environment);
        atStart.keySet().removeIf(name -> name.startsWith("STRAYD_"));
        environment.forEach((name, value) -> {
            if (name.startsWith(GitVariables.PREFIX)) {
                atStart.put(name.substring(GitVariables.PREFIX.length()), value);
            }
        });
    }

    /** Returns the variables for a program that starts now. */
    Map<String, String> current() {
        var variables = new HashMap<>(atStart);
        offered.forEach((name, values) -> variables.put(
                name,
                newestAlive(Stream.concat(values.stream(), Stream.ofNullable(atStart.get(name)))
                        .distinct()
                        .toList())));
        variables.putAll(byName(settings.get().get(SettingKey.SYNC_ENVIRONMENT)));
        return variables;
    }

    /**
     * Remembers the sockets of a caller's login, which is newer than the daemon's. Only paths and Unix socket addresses
     * are accepted, because another kind of D-Bus address could name a program to run.
     */
    void offer(@Nullable List<String> environment) {
        for (String entry : requireNonNullElse(environment, List.<String>of())) {
            String[] parts = entry.split("=", 2);
            if (parts.length < 2 || !Sync.VARIABLES.contains(parts[0])) {
                throw ProblemException.badInput(
                        "bad_body",
                        "'" + parts[0] + "' is not NAME=VALUE for a variable that a request may set",
                        "They are: " + String.join(", ", Sync.VARIABLES)
                                + ". Others go under sync.environment in config.yml.");
            } else if (parts[1].matches("(/|unix:)[^;\\x00]*")) {
                offered.merge(
                        parts[0],
                        List.of(parts[1]),
                        (older, newer) -> Stream.concat(
                                        newer.stream(), older.stream().filter(value -> !isGone(value)))
                                .distinct()
                                .limit(MAX_LOGINS)
                                .toList());
            }
        }
    }

    GitVariables.Differences compare(GitVariables.Compare request) {
        Map<String, String> caller = byName(request.digests());
        Map<String, String> own = GitVariables.digests(current());
        return new GitVariables.Differences(
                caller.keySet().stream().filter(name -> !own.containsKey(name)).toList(),
                own.keySet().stream().filter(name -> !caller.containsKey(name)).toList(),
                own.keySet().stream()
                        .filter(name ->
                                caller.containsKey(name) && !caller.get(name).equals(own.get(name)))
                        .toList());
    }

    boolean hasSessionBus() {
        Map<String, String> variables = current();
        return variables.containsKey("DBUS_SESSION_BUS_ADDRESS") || variables.containsKey("XDG_RUNTIME_DIR");
    }

    private static Map<String, String> byName(List<String> entries) {
        var values = new TreeMap<String, String>();
        for (String entry : entries) {
            String[] parts = entry.split("=", 2);
            if (parts.length < 2) {
                throw ProblemException.badInput("bad_body", "an entry has no '='", "Give each as NAME=DIGEST.");
            }
            values.put(parts[0], parts[1]);
        }
        return values;
    }

    /** Picks the value of a login that has not ended. An agent that was killed leaves its socket's file behind. */
    private static String newestAlive(List<String> values) {
        List<String> present = values.stream().filter(value -> !isGone(value)).toList();
        if (present.size() < 2) {
            return (present.isEmpty() ? values : present).get(0);
        }
        return present.stream()
                .filter(value -> pathIn(value).filter(SyncEnvironment::accepts).isPresent())
                .findFirst()
                .orElse(present.get(0));
    }

    private static boolean isGone(String value) {
        return pathIn(value).filter(Files::notExists).isPresent();
    }

    /** Returns the file that a value names. A D-Bus address may be that of an abstract socket, which has none. */
    private static Optional<Path> pathIn(String value) {
        String path = value.replaceFirst("^unix:path=([^,]*).*", "$1");
        return path.startsWith("/") ? Optional.of(Path.of(path)) : Optional.empty();
    }

    private static boolean accepts(Path socket) {
        try (SocketChannel channel = SocketChannel.open(StandardProtocolFamily.UNIX)) {
            channel.configureBlocking(false);
            channel.connect(UnixDomainSocketAddress.of(socket));
            return true;
        } catch (IOException e) {
            return false;
        }
    }
}
