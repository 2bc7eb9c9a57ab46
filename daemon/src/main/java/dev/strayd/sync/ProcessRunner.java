package dev.strayd.sync;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.strayd.spec.Places;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Sync;
import java.io.BufferedInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Runs the user's own programs, which never get to ask a question and are not waited for without end. */
public final class ProcessRunner implements AutoCloseable {
    private static final int MAX_COMPLAINT = 4096;
    /** Those that would point Git at some other repository. */
    private static final Pattern MISLEADING =
            Pattern.compile("GIT_(DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|NAMESPACE|.*OBJECT_DIRECTOR.*)");

    private final Map<String, String> variables = new ConcurrentHashMap<>();
    private final Set<Process> running = ConcurrentHashMap.newKeySet();
    private volatile boolean closed;

    interface Reader<T> {
        T read(InputStream out) throws IOException;
    }

    record Result<T>(int exit, T out, String complaint) {}

    public ProcessRunner(Places places, Map<String, String> environment) {
        Sync.VARIABLES.stream()
                .filter(environment::containsKey)
                .forEach(name -> variables.put(name, environment.getOrDefault(name, "")));
        variables.putAll(Map.of(
                "HOME",
                places.home().toString(),
                "XDG_CONFIG_HOME",
                places.configHome().toString(),
                "LC_ALL",
                "C",
                "GIT_TERMINAL_PROMPT",
                "0",
                "SSH_ASKPASS_REQUIRE",
                "never",
                "GCM_INTERACTIVE",
                "never",
                "GIT_ALLOW_PROTOCOL",
                "file:ssh:https:http",
                "GIT_LITERAL_PATHSPECS",
                "1"));
    }

    /**
     * A caller's session is newer than the daemon's. Each value is a place, since a bus address could also name a
     * program.
     */
    void adopt(@Nullable List<String> environment) {
        for (String entry : requireNonNullElse(environment, List.<String>of())) {
            String[] parts = entry.split("=", 2);
            if (parts.length < 2 || !Sync.VARIABLES.contains(parts[0])) {
                throw ProblemException.badInput(
                        "bad_body",
                        "'" + parts[0] + "' is not NAME=VALUE for a variable that sync uses",
                        "They are: " + String.join(", ", Sync.VARIABLES) + ".");
            } else if (parts[1].matches("(/|unix:)[^;\\x00]*")) {
                variables.put(parts[0], parts[1]);
            }
        }
    }

    boolean hasSessionBus() {
        return variables.containsKey("DBUS_SESSION_BUS_ADDRESS") || variables.containsKey("XDG_RUNTIME_DIR");
    }

    Result<String> run(List<String> command, byte[] input, Duration patience) throws IOException {
        return run(command, input, patience, out -> new String(out.readAllBytes(), UTF_8));
    }

    /** @throws IOException if the program cannot be started */
    <T> Result<T> run(List<String> command, byte[] input, Duration patience, Reader<T> reader) throws IOException {
        var builder = new ProcessBuilder(command).directory(new File("/"));
        builder.environment()
                .keySet()
                .removeIf(name -> MISLEADING.matcher(name).matches() || Sync.VARIABLES.contains(name));
        builder.environment().putAll(variables);
        if (closed) {
            throw new CancellationException();
        }
        Process process = builder.start();
        running.add(process);
        CompletableFuture<Boolean> late = process.onExit()
                .thenApply(ended -> false)
                .completeOnTimeout(true, patience.toMillis(), TimeUnit.MILLISECONDS)
                .thenApply(tooLate -> tooLate && stop(process));
        var unused = aside(() -> {
            try (OutputStream in = process.getOutputStream()) {
                in.write(input);
            }
            return "";
        });
        CompletableFuture<String> complaint = aside(() -> {
            try (InputStream errors = process.getErrorStream()) {
                String start = new String(errors.readNBytes(MAX_COMPLAINT), UTF_8);
                errors.transferTo(OutputStream.nullOutputStream());
                return start;
            }
        });
        try (InputStream out = new BufferedInputStream(process.getInputStream())) {
            T value = reader.read(out);
            int exit = process.onExit().join().exitValue();
            // An SSH connection that stays open for later use holds on to the stream.
            return new Result<>(
                    exit,
                    value,
                    late.join()
                            ? "there was no answer in " + patience.toSeconds() + " seconds"
                            : exit == 0
                                    ? ""
                                    : complaint
                                            .completeOnTimeout("", 1, TimeUnit.SECONDS)
                                            .join());
        } finally {
            running.remove(process);
            stop(process);
        }
    }

    @Override
    public void close() {
        closed = true;
        running.forEach(ProcessRunner::stop);
    }

    /** Gently, so that Git takes its lock files with it. */
    private static boolean stop(Process process) {
        if (process.isAlive()) {
            process.descendants().forEach(ProcessHandle::destroy);
        }
        return process.toHandle().destroy();
    }

    /** A stream that breaks is the program's end, which its exit code tells of. */
    private static CompletableFuture<String> aside(Callable<String> work) {
        return CompletableFuture.supplyAsync(
                () -> {
                    try {
                        return work.call();
                    } catch (Exception e) {
                        return "";
                    }
                },
                task -> {
                    var thread = new Thread(task, "program");
                    thread.setDaemon(true);
                    thread.start();
                });
    }
}
