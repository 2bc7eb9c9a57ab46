package dev.strayd.git;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.strayd.git.ProcessRunner.OutputParser;
import dev.strayd.git.ProcessRunner.ProcessResult;
import dev.strayd.spec.Places;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Runs Git to read a repository that nobody has vouched for. Git takes no optional lock, and starts no hook, monitor,
 * pager or transport, whatever the repository's configuration says.
 */
final class ReadOnlyGit implements AutoCloseable {
    private static final Duration TIMEOUT = Duration.ofSeconds(10);
    private static final List<String> OPTIONS =
            List.of("--no-pager", "--no-optional-locks", "-c", "core.hooksPath=/dev/null", "-c", "core.fsmonitor=");

    /** The variables that say where the user's own configuration is. Git inherits no other of its variables. */
    private static final List<String> CONFIG_VARIABLES =
            List.of("GIT_CONFIG_GLOBAL", "GIT_CONFIG_SYSTEM", "GIT_CONFIG_NOSYSTEM");

    private final ProcessRunner processes;
    private final String searchPath;

    ReadOnlyGit(Places places, Map<String, String> environment) {
        this.searchPath = environment.getOrDefault("PATH", requireNonNullElse(System.getenv("PATH"), "/usr/bin"));
        this.processes = new ProcessRunner(places, name -> name.startsWith("GIT_"));
        environment.forEach((name, value) -> {
            if (CONFIG_VARIABLES.contains(name)) {
                processes.setVariable(name, value);
            }
        });
        // A partial clone fetches missing objects. A Git too old for the first variable is stopped by the second.
        processes.setVariable("GIT_NO_LAZY_FETCH", "1");
        processes.setVariable("GIT_ALLOW_PROTOCOL", "");
    }

    /**
     * Returns a command's parsed output; empty if Git is missing, refuses or takes too long. Exit code 1 means "none".
     */
    <T> Optional<T> ask(WorkTree tree, List<String> arguments, String input, OutputParser<T> parser) {
        return ask(tree, arguments, Map.of(), input, parser);
    }

    <T> Optional<T> ask(
            WorkTree tree, List<String> arguments, Map<String, String> own, String input, OutputParser<T> parser) {
        try {
            ProcessResult<T> result = run(tree.top(), arguments, confinedTo(tree, own), input, TIMEOUT, parser);
            return result.exit() <= 1 ? Optional.of(result.out()) : Optional.empty();
        } catch (IOException | InvalidPathException e) {
            return Optional.empty();
        }
    }

    /** Runs a command whose failure the caller explains. It throws if Git is missing. */
    <T> ProcessResult<T> run(WorkTree tree, List<String> arguments, OutputParser<T> parser) throws IOException {
        return run(tree.top(), arguments, confinedTo(tree, Map.of()), "", TIMEOUT, parser);
    }

    /** Runs a command that compares files with the index, and so would run clean filters if they were left on. */
    <T> ProcessResult<T> compare(WorkTree tree, List<String> arguments, OutputParser<T> parser) throws IOException {
        return runWithoutFilters(tree.top(), arguments, confinedTo(tree, Map.of()), TIMEOUT, parser);
    }

    private static Map<String, String> confinedTo(WorkTree tree, Map<String, String> own) {
        var variables = new HashMap<>(own);
        variables.put("GIT_WORK_TREE", tree.top().toString());
        // The ceiling keeps Git from answering for an outer repository when this one is broken.
        variables.put("GIT_CEILING_DIRECTORIES", String.valueOf(tree.top().getParent()));
        return variables;
    }

    private <T> ProcessResult<T> run(
            Path directory,
            List<String> arguments,
            Map<String, String> variables,
            String input,
            Duration timeout,
            OutputParser<T> parser)
            throws IOException {
        List<String> command = Stream.of(List.of(program(), "-C", directory.toString()), OPTIONS, arguments)
                .flatMap(List::stream)
                .toList();
        return processes.run(command, variables, input.getBytes(UTF_8), timeout, parser);
    }

    /**
     * Runs {@code git status} without clean filters, which it would otherwise run on each file that may have changed.
     * It does not look into submodules' files, since those have filters of their own.
     */
    <T> ProcessResult<T> status(Path directory, List<String> options, Duration timeout, OutputParser<T> parser)
            throws IOException {
        var arguments = new ArrayList<>(List.of("status", "--ignore-submodules=dirty"));
        arguments.addAll(options);
        return runWithoutFilters(directory, arguments, Map.of(), timeout, parser);
    }

    private <T> ProcessResult<T> runWithoutFilters(
            Path directory,
            List<String> command,
            Map<String, String> variables,
            Duration timeout,
            OutputParser<T> parser)
            throws IOException {
        var listing = List.of("config", "-z", "--name-only", "--get-regexp", "^filter\\.");
        ProcessResult<String> keys = run(directory, listing, variables, "", timeout, OutputParser.TEXT);
        // An option cannot be relied on to name a filter with any other character.
        if (keys.exit() > 1 || !keys.out().matches("[\\x00 -<>-~]*")) {
            String why = keys.exit() > 1 ? keys.errors() : "the name of a filter keeps strayd from switching it off";
            return new ProcessResult<>(Math.max(1, keys.exit()), parser.parse(InputStream.nullInputStream()), why);
        }
        var arguments = new ArrayList<String>();
        Stream.of(keys.out().split("\0", -1))
                .filter(key -> !key.isEmpty())
                .distinct()
                .forEach(key -> arguments.addAll(List.of("-c", key + "=")));
        arguments.addAll(command);
        return run(directory, arguments, variables, "", timeout, parser);
    }

    /** Passes on each record of the output of a command that was given {@code -z}. */
    static void forEachRecord(InputStream out, Consumer<String> action) throws IOException {
        var pending = new ByteArrayOutputStream();
        byte[] buffer = new byte[8192];
        for (int length = out.read(buffer); length >= 0; length = out.read(buffer)) {
            int start = 0;
            for (int at = 0; at < length; at++) {
                if (buffer[at] == 0) {
                    pending.write(buffer, start, at - start);
                    action.accept(pending.toString(UTF_8));
                    pending.reset();
                    start = at + 1;
                }
            }
            pending.write(buffer, start, length - start);
        }
    }

    private String program() throws IOException {
        return Stream.of(searchPath.split(":", -1))
                .map(directory -> Path.of(directory, "git"))
                .filter(file -> file.isAbsolute() && Files.isRegularFile(file) && Files.isExecutable(file))
                .findFirst()
                .orElseThrow(() -> new IOException("it is not on the PATH"))
                .toString();
    }

    @Override
    public void close() {
        processes.close();
    }
}
