package dev.strayd.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** The base of the end-to-end tests: runs this checkout's launchers with an empty home folder and no locale. */
abstract class CliFixture {
    static final Path CHECKOUT = Path.of("..").toAbsolutePath().normalize();
    static final String STRAYCTL = CHECKOUT.resolve("bin/strayctl").toString();
    static final String STRAYD = CHECKOUT.resolve("bin/strayd").toString();

    record ProcessOutput(int exit, String out, String err) {
        ProcessOutput exits(int wanted) {
            assertThat(exit).as("stdout: %s%nstderr: %s", out, err).isEqualTo(wanted);
            return this;
        }

        JsonNode json() throws IOException {
            return new ObjectMapper().readTree(out);
        }
    }

    final Map<String, String> environment = new HashMap<>();
    private final List<Process> started = new ArrayList<>();
    Path home;

    @BeforeEach
    void createHome(@TempDir Path top) throws IOException {
        home = top.toRealPath();
        environment.putAll(Map.of(
                "PATH", System.getenv("PATH"),
                "JAVA_HOME", System.getProperty("java.home"),
                "HOME", home.toString(),
                "STRAYD_HOME", home.resolve("state").toString(),
                "STRAYD_PORT", "0"));
    }

    @AfterEach
    void stopWhatWasStarted() throws IOException {
        started.forEach(process -> process.destroyForcibly().onExit().join());
        run(STRAYCTL, "daemon", "stop");
    }

    /** Runs {@code strayctl} with the arguments, and asserts that it succeeds. */
    ProcessOutput strayctl(String... arguments) throws IOException {
        return attempt(arguments).exits(0);
    }

    ProcessOutput attempt(String... arguments) throws IOException {
        return run(Stream.concat(Stream.of(STRAYCTL), Stream.of(arguments)).toArray(String[]::new));
    }

    ProcessOutput run(String... command) throws IOException {
        return finish(start(command));
    }

    Process start(String... command) throws IOException {
        var builder = new ProcessBuilder(command).directory(home.toFile()).redirectInput(new File("/dev/null"));
        builder.environment().clear();
        builder.environment().putAll(environment);
        Process process = builder.start();
        started.add(process);
        return process;
    }

    /** Waits for a process and for the end of both its streams, so a daemon that kept a stream open is noticed. */
    static ProcessOutput finish(Process process) {
        CompletableFuture<String> out = text(process.getInputStream());
        CompletableFuture<String> err = text(process.getErrorStream());
        CompletableFuture.allOf(out, err, process.onExit())
                .orTimeout(2, TimeUnit.MINUTES)
                .join();
        return new ProcessOutput(process.exitValue(), out.join(), err.join());
    }

    /** Starts a daemon in the foreground, and returns once it answers. */
    Process startDaemon(String... command) throws IOException {
        Process daemon = start(command);
        await().atMost(Duration.ofMinutes(1))
                .until(() -> attempt("daemon", "status").out().contains("pid " + daemon.pid()));
        return daemon;
    }

    long pid() throws IOException {
        return new ObjectMapper()
                .readTree(home.resolve("state/endpoint.json").toFile())
                .get("pid")
                .asLong();
    }

    Path write(String name, String text) throws IOException {
        Files.createDirectories(home.resolve(name).getParent());
        return Files.writeString(home.resolve(name), text);
    }

    /** Skips the test unless a shell script succeeds. It checks for tools that {@code .ci/run} installs. */
    void assumeWorks(String script) throws IOException {
        assumeTrue(run("sh", "-c", script).exit() == 0, "cannot run: " + script);
    }

    private static CompletableFuture<String> text(InputStream stream) {
        return CompletableFuture.supplyAsync(
                () -> {
                    try {
                        return new String(stream.readAllBytes(), UTF_8);
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                },
                task -> new Thread(task).start());
    }
}
