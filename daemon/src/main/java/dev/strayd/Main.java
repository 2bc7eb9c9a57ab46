package dev.strayd;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strayd.agents.KnownAgents;
import dev.strayd.disk.FileStat;
import dev.strayd.disk.IoErrors;
import dev.strayd.health.Doctor;
import dev.strayd.service.SystemdNotifier;
import dev.strayd.spec.DaemonProcess;
import dev.strayd.spec.Places;
import dev.strayd.spec.Problem;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Version;
import dev.strayd.watch.Watcher;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The entry point of the {@code strayd} process, which runs a daemon until a signal stops it. */
public final class Main {
    private static final String USAGE = """
            Usage: strayd [--replace] [--detached]

            Runs the daemon in the foreground until it gets SIGTERM or Ctrl-C. Any strayctl
            command starts it in the background, so you rarely need this one.

              --replace    Stop a daemon that is already running, and take its place.
              --detached   Leave the terminal's session, and log to the file alone.
              --version    Print the version.

            Settings come from STRAYD_HOME, STRAYD_DB, STRAYD_PORT and config.yml.

            Example:
              STRAYD_HOME=/tmp/trial STRAYD_PORT=0 strayd
            """;

    private static final long SOCKET_CHECK_MILLIS = 2000;

    private Main() {}

    public static void main(String[] args) throws InterruptedException {
        List<String> flags = List.of(args);
        if (flags.contains("--help") || flags.contains("-h")) {
            System.out.print(USAGE);
            return;
        }
        if (flags.contains("--version") || flags.contains("-V")) {
            System.out.println("strayd " + Version.current());
            return;
        }
        try {
            requireKnown(flags);
            run(System.getenv(), flags.contains("--replace"), flags.contains("--detached"));
        } catch (ProblemException e) {
            fail(e);
        } catch (IOException e) {
            Path path = e instanceof FileSystemException at
                    ? Path.of(at.getFile())
                    : Places.from(System.getenv()).state();
            String detail = IoErrors.describe(path, e);
            fail(ProblemException.misconfigured("io_error", detail, "Check STRAYD_HOME and its disk."));
        } catch (RuntimeException | Error e) {
            LoggerFactory.getLogger(Main.class).error("The daemon could not start", e);
            System.exit(1);
        }
    }

    private static void run(Map<String, String> environment, boolean replace, boolean detached)
            throws IOException, InterruptedException {
        Places places = Places.from(environment);
        Optional<DaemonProcess> running = replace ? DaemonProcess.of(places) : Optional.empty();
        if (running.isPresent()) {
            running.get().stop();
        }
        var state = new StateFolder(places);
        // slf4j-simple writes to whatever System.err is, and so does the JVM for an uncaught exception.
        var log = new LogFile(places.log(), LogFile.MAX_BYTES, detached ? OutputStream.nullOutputStream() : System.err);
        System.setErr(new PrintStream(log, true, UTF_8));
        Logger logger = LoggerFactory.getLogger(Main.class);
        Optional.of(Doctor.locale())
                .filter(check -> check.remedy() != null)
                .ifPresent(check -> logger.warn(check.message()));

        Daemon daemon;
        try (var unused = new NativeLibraries(places.state())) {
            ClassPreloader.begin();
            daemon = new Daemon(KnownAgents.engine(), state, environment, Clock.systemUTC(), Watcher::forThisSystem);
        } catch (IOException | RuntimeException e) {
            state.close();
            throw e;
        }
        var stopping = new AtomicBoolean();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            stopping.set(true);
            stop(daemon, state, logger);
        }));
        Optional<String> socket = FileStat.statOrEmpty(places.socket()).map(FileStat::identity);
        SystemdNotifier.notifyReady(environment);
        var heap = new HeapTrimmer();
        while (FileStat.statOrEmpty(places.socket()).map(FileStat::identity).equals(socket) || stopping.get()) {
            Thread.sleep(SOCKET_CHECK_MILLIS);
            heap.trimIfGrown();
        }
        // No client can reach this daemon, and another daemon may own the state folder, so exit without tidying it.
        logger.error("{} was deleted; stopping, so that a new daemon can start", places.socket());
        Runtime.getRuntime().halt(1);
    }

    private static void stop(Daemon daemon, StateFolder state, Logger logger) {
        daemon.close();
        logger.info("Stopped");
        try {
            state.close();
        } catch (IOException e) {
            logger.warn("Could not tidy the state folder", e);
        }
        // A requested stop is no failure, so exit with 0 in place of the JVM's 143.
        Runtime.getRuntime().halt(0);
    }

    private static void requireKnown(List<String> flags) {
        for (String flag : flags) {
            if (!flag.equals("--replace") && !flag.equals("--detached")) {
                String remedy = "See `strayd --help`. Commands are for strayctl.";
                throw ProblemException.badInput("bad_flag", "unknown argument '" + flag + "'", remedy);
            }
        }
    }

    private static void fail(ProblemException failure) {
        Problem problem = failure.problem();
        System.err.println("strayd: " + problem.detail() + "\n" + problem.remedy());
        System.exit(problem.exitCode());
    }
}
