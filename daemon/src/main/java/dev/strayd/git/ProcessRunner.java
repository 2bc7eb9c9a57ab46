package dev.strayd.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strayd.spec.Places;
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
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs the user's own programs, such as Git, with a time limit and with their prompts switched off. */
public final class ProcessRunner implements AutoCloseable {
    private static final int MAX_ERROR_BYTES = 4096;

    /** How long a program gets to end once it is asked to, and its output to arrive once it has ended. */
    private static final int GRACE_SECONDS = 2;
    /** Matches the environment variables that would point Git at some other repository. */
    private static final Pattern REPOSITORY_VARIABLES =
            Pattern.compile("GIT_(DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|NAMESPACE|.*OBJECT_DIRECTOR.*)");

    private final Map<String, String> variables = new ConcurrentHashMap<>();
    private final Set<Process> running = ConcurrentHashMap.newKeySet();
    private final Predicate<String> withheld;
    private final Supplier<Map<String, String>> added;
    private volatile boolean closed;

    /** Reads a program's standard output while the program runs. */
    public interface OutputParser<T> {
        OutputParser<String> TEXT = out -> new String(out.readAllBytes(), UTF_8);

        T parse(InputStream out) throws IOException;
    }

    /** A program's exit code, its parsed output, and the start of its standard error if it failed. */
    public record ProcessResult<T>(int exit, T out, String errors) {}

    /** @param withheld selects the variables of this process that programs do not inherit */
    public ProcessRunner(Places places, Predicate<String> withheld) {
        this(places, withheld, Map::of);
    }

    /** @param added supplies further variables for each program. They cannot switch prompts on or name a repository. */
    public ProcessRunner(Places places, Predicate<String> withheld, Supplier<Map<String, String>> added) {
        this.withheld = withheld;
        this.added = added;
        variables.put("HOME", places.home().toString());
        variables.put("XDG_CONFIG_HOME", places.configHome().toString());
        variables.put("LC_ALL", "C");
        variables.put("GIT_TERMINAL_PROMPT", "0");
        variables.put("SSH_ASKPASS_REQUIRE", "never");
        variables.put("GCM_INTERACTIVE", "never");
        variables.put("GIT_ALLOW_PROTOCOL", "file:ssh:https:http");
        variables.put("GIT_LITERAL_PATHSPECS", "1");
    }

    /** Sets a variable for every program that starts from here on. */
    public void setVariable(String name, String value) {
        variables.put(name, value);
    }

    /** Runs a program until it ends or times out. Throws {@link IOException} if the program cannot be started. */
    public <T> ProcessResult<T> run(List<String> command, byte[] input, Duration timeout, OutputParser<T> parser)
            throws IOException {
        return run(command, Map.of(), input, timeout, parser);
    }

    /** Runs a program with some variables that only this run gets. */
    <T> ProcessResult<T> run(
            List<String> command, Map<String, String> own, byte[] input, Duration timeout, OutputParser<T> parser)
            throws IOException {
        return finish(start(command, own), input, timeout, parser);
    }

    /**
     * Runs a program until it ends, times out or is cancelled. The wait ends with the program, even if a process that
     * it started, such as an SSH connection, lives on and holds its output open.
     */
    public ProcessResult<String> runUntil(List<String> command, Duration timeout, CompletableFuture<Boolean> cancelled)
            throws IOException {
        Process process = start(command, Map.of());
        var unused = cancelled.thenRun(() -> stop(process));
        return finish(process, new byte[0], timeout, out -> {
            CompletableFuture<String> text = inBackground(() -> OutputParser.TEXT.parse(out));
            process.onExit().join();
            return text.completeOnTimeout("", GRACE_SECONDS, TimeUnit.SECONDS).join();
        });
    }

    private Process start(List<String> command, Map<String, String> own) throws IOException {
        var builder = new ProcessBuilder(command).directory(new File("/"));
        Map<String, String> environment = builder.environment();
        environment.keySet().removeIf(withheld);
        environment.putAll(added.get());
        environment.keySet().removeIf(REPOSITORY_VARIABLES.asMatchPredicate());
        environment.putAll(variables);
        environment.putAll(own);
        if (closed) {
            throw new CancellationException();
        }
        return builder.start();
    }

    private <T> ProcessResult<T> finish(Process process, byte[] input, Duration timeout, OutputParser<T> parser)
            throws IOException {
        running.add(process);
        CompletableFuture<Boolean> timedOut = process.onExit()
                .thenApply(ended -> false)
                .completeOnTimeout(true, timeout.toMillis(), TimeUnit.MILLISECONDS)
                .thenApply(late -> late && stop(process));
        var unused = inBackground(() -> {
            try (OutputStream in = process.getOutputStream()) {
                in.write(input);
            }
            return "";
        });
        CompletableFuture<String> stderr = inBackground(() -> {
            try (InputStream errors = process.getErrorStream()) {
                String start = new String(errors.readNBytes(MAX_ERROR_BYTES), UTF_8);
                errors.transferTo(OutputStream.nullOutputStream());
                return start;
            }
        });
        try (InputStream out = new BufferedInputStream(process.getInputStream())) {
            T value = parser.parse(out);
            int exit = process.onExit().join().exitValue();
            if (timedOut.join()) {
                return new ProcessResult<>(exit, value, "there was no answer in " + timeout.toSeconds() + " seconds");
            }
            // The wait for standard error is limited, since an SSH connection kept for later use holds it open.
            String errors = exit == 0
                    ? ""
                    : stderr.completeOnTimeout("", 1, TimeUnit.SECONDS).join();
            return new ProcessResult<>(exit, value, errors);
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

    /** Asks a process and its children to end, so that Git can delete its lock files, and kills any that stay. */
    private static boolean stop(Process process) {
        if (!process.isAlive()) {
            return false;
        }
        List<ProcessHandle> family = Stream.concat(process.descendants(), Stream.of(process.toHandle()))
                .toList();
        family.forEach(ProcessHandle::destroy);
        CompletableFuture.delayedExecutor(GRACE_SECONDS, TimeUnit.SECONDS)
                .execute(() -> family.forEach(ProcessHandle::destroyForcibly));
        return true;
    }

    /** Serves a program's stream on a new thread. A broken stream is ignored, since the exit code reports the cause. */
    private static CompletableFuture<String> inBackground(Callable<String> task) {
        var result = new CompletableFuture<String>();
        Runnable completion = () -> {
            try {
                result.complete(task.call());
            } catch (Exception e) {
                result.complete("");
            }
        };
        var thread = new Thread(completion, "program");
        thread.setDaemon(true);
        thread.start();
        return result;
    }
}
