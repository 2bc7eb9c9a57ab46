package dev.strayd.cli.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.strayd.spec.DaemonProcess;
import dev.strayd.spec.GitVariables;
import dev.strayd.spec.Health;
import dev.strayd.spec.Places;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Sync;
import dev.strayd.spec.Version;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/** Starts and stops the daemon's process. */
public final class DaemonControl {
    private static final Duration START_TIMEOUT = Duration.ofSeconds(60);
    private static final Duration START_NOTICE_AFTER = Duration.ofSeconds(10);
    private static final Duration POLL_INTERVAL = Duration.ofMillis(20);
    private static final int ALREADY_RUNNING = 4;
    private static final int MISCONFIGURED = 5;
    private static final int TAIL_LINES = 20;
    private static final List<String> INHERITED_VARIABLES = List.of(
            "PATH", "JAVA_HOME", "TMPDIR", "TZ", "GIT_CONFIG_GLOBAL", "GIT_CONFIG_SYSTEM", "GIT_CONFIG_NOSYSTEM");

    private final Map<String, String> environment;
    private final Places places;
    private final ApiClient api;

    /** Takes the user's environment. A daemon that is started gets the variables that say where things are, and keeps the rest for sync's Git. */
    public DaemonControl(Map<String, String> environment) {
        this.environment = environment;
        this.places = Places.from(environment);
        this.api = new ApiClient(places);
    }

    /** Starts a daemon if none runs, replacing a daemon of another version, and returns once it answers. */
    public Reply<Health> ensureRunning(Consumer<String> say) {
        Optional<Reply<Health>> running = api.health();
        if (running.isPresent()) {
            String version = running.get().value().version();
            if (version.equals(Version.current())) {
                return running.get();
            }
            say.accept("Replacing the daemon of version " + version + " with " + Version.current() + ".");
            ProcessHandle.of(running.get().value().pid())
                    .map(DaemonProcess::new)
                    .ifPresent(DaemonControl::stop);
        }
        Watchdog notice = Watchdog.after(
                START_NOTICE_AFTER,
                () -> System.err.println("Waiting for the daemon to start. Its log is " + places.log() + "."));
        try {
            return start();
        } catch (IOException e) {
            String cause = "cannot start the daemon in " + places.state() + ": " + e.getMessage();
            throw ProblemException.misconfigured("no_start", cause, "Check STRAYD_HOME and its permissions.");
        } finally {
            notice.stop();
        }
    }

    /**
     * Sends a call for a client that runs for days, starting a daemon if none answers. A daemon of another version is
     * left alone, because after an upgrade the launcher could only start that same version again.
     */
    public byte[] send(Call call) {
        startIfAbsent();
        return api.send(call);
    }

    /** Sends a call, starting a daemon if none answers, and returns the parsed reply. */
    public <T> T fetch(Call call, Class<T> type) {
        startIfAbsent();
        return api.request(call, type).value();
    }

    private void startIfAbsent() {
        if (api.health().isEmpty()) {
            ensureRunning(message -> {});
        }
    }

    /** Stops the daemon if it runs from another installation of strayd, or on another Java. */
    public void stopIfFromAnotherInstallation() {
        String top = environment.getOrDefault("STRAYD_LAUNCHER", "").replaceFirst("bin/strayd$", "");
        Optional<String> java = ProcessHandle.current().info().command();
        api.health()
                .flatMap(health -> ProcessHandle.of(health.value().pid()))
                .filter(daemon -> !daemon.info().command().equals(java)
                        || !daemon.info().commandLine().orElse("").contains(" -cp " + top))
                .map(DaemonProcess::new)
                .ifPresent(DaemonControl::stop);
    }

    /** Stops the daemon and waits until it is gone. Returns its pid, or empty if no daemon was running. */
    public Optional<Long> stop() {
        try {
            Optional<DaemonProcess> daemon = DaemonProcess.of(places);
            daemon.ifPresent(DaemonControl::stop);
            return daemon.map(process -> process.handle().pid());
        } catch (IOException e) {
            throw cannotStop(e);
        }
    }

    private static void stop(DaemonProcess daemon) {
        Watchdog notice = Watchdog.after(
                ApiClient.NOTICE_AFTER,
                () -> System.err.println("Waiting for the daemon (pid "
                        + daemon.handle().pid() + ") to stop. It is killed if it does not."));
        try {
            daemon.stop();
        } catch (IOException e) {
            throw cannotStop(e);
        } finally {
            notice.stop();
        }
    }

    /** Starts a daemon and waits for it. The lock file settles races with other starting or stopping daemons. */
    private Reply<Health> start() throws IOException {
        long deadline = System.nanoTime() + START_TIMEOUT.toNanos();
        long logStart = Files.exists(places.log()) ? Files.size(places.log()) : 0;
        Process child = null;
        while (System.nanoTime() < deadline) {
            Optional<Reply<Health>> health = api.health();
            if (health.isPresent()) {
                if (child != null) {
                    detach(child, health.get().value().pid());
                }
                return health.get();
            }
            if (child == null && !DaemonProcess.isLocked(places)) {
                child = spawn();
            } else if (child != null && !child.isAlive()) {
                if (child.exitValue() != ALREADY_RUNNING || !DaemonProcess.isLocked(places)) {
                    throw didNotStart("the daemon did not start", child.exitValue(), logStart);
                }
                child = null;
            }
            LockSupport.parkNanos(POLL_INTERVAL.toNanos());
        }
        String cause = "the daemon did not answer within " + START_TIMEOUT.toSeconds() + " seconds";
        throw didNotStart(cause + "; try `strayctl daemon restart`", 1, logStart);
    }

    private static void detach(Process shell, long winner) {
        // Ends our daemon if it lost the race. Otherwise it could take the lock later, once the winner is stopped.
        shell.children().filter(daemon -> daemon.pid() != winner).forEach(ProcessHandle::destroy);
        shell.destroyForcibly();
    }

    /**
     * Launches the daemon under a shell that relays its exit code. The shell is killed once the daemon answers, because
     * a JVM with a live child process takes 300 ms longer to exit.
     */
    private Process spawn() throws IOException {
        String launcher = environment.get("STRAYD_LAUNCHER");
        if (launcher == null) {
            throw ProblemException.misconfigured(
                    "no_launcher", "no daemon runs, and its launcher is unknown", "Run bin/strayctl, not the jar.");
        }
        Files.createDirectories(requireNonNull(places.state().getParent()));
        if (!Files.isDirectory(places.state())) {
            Files.createDirectories(
                    places.state(), PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        }
        // Output goes to the log, so that even a JVM that fails before the daemon starts leaves its reason there.
        var builder = new ProcessBuilder("/bin/sh", "-c", "\"$0\" --detached & wait $!", launcher)
                .directory(new File("/"))
                .redirectInput(new File("/dev/null"))
                .redirectOutput(ProcessBuilder.Redirect.appendTo(places.log().toFile()))
                .redirectErrorStream(true);
        builder.environment().clear();
        builder.environment().putAll(GitVariables.forDaemon(environment));
        environment.forEach((name, value) -> {
            if (INHERITED_VARIABLES.contains(name) || Sync.VARIABLES.contains(name) || name.startsWith("STRAYD_")) {
                builder.environment().put(name, value);
            }
        });
        builder.environment().putAll(places.environment());
        return builder.start();
    }

    private ProblemException didNotStart(String what, int exitCode, long logStart) throws IOException {
        byte[] log = Files.exists(places.log()) ? Files.readAllBytes(places.log()) : new byte[0];
        int from = logStart <= log.length ? (int) logStart : 0;
        List<String> lines =
                new String(log, from, log.length - from, UTF_8).lines().toList();
        String tail = lines.stream()
                .skip(Math.max(0, lines.size() - TAIL_LINES))
                .map(line -> "\n  " + line)
                .collect(joining());
        String remedy =
                tail.isEmpty() ? "It left nothing in " + places.log() + "." : "The end of " + places.log() + ":" + tail;
        return switch (exitCode) {
            case MISCONFIGURED -> ProblemException.misconfigured("no_start", what, remedy);
            case ALREADY_RUNNING -> ProblemException.conflict("no_start", what, remedy);
            default -> ProblemException.failed("no_start", what, remedy);
        };
    }

    private static ProblemException cannotStop(IOException cause) {
        return ProblemException.failed(
                "no_stop", "cannot stop the daemon: " + cause.getMessage(), "End its process by hand.");
    }
}
