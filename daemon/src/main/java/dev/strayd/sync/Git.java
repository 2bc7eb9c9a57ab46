package dev.strayd.sync;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.strayd.spec.ProblemException;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** The user's Git, for one repository. No hook runs: a repository's may have come with a clone. */
record Git(ProcessRunner processes, List<String> location) {
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    /** Returns what it printed. */
    String run(String... arguments) {
        return require(attempt(arguments)).strip();
    }

    ProcessRunner.Result<String> attempt(String... arguments) {
        return attempt(new byte[0], out -> new String(out.readAllBytes(), UTF_8), arguments);
    }

    <T> ProcessRunner.Result<T> attempt(byte[] input, ProcessRunner.Reader<T> reader, String... arguments) {
        List<String> command = Stream.of(
                        List.of(
                                "git",
                                "-c",
                                "core.hooksPath=/dev/null",
                                "-c",
                                "core.fsmonitor=false",
                                "-c",
                                "maintenance.auto=false"),
                        location,
                        List.of(arguments))
                .flatMap(List::stream)
                .toList();
        try {
            return processes.run(command, input, PATIENCE, reader);
        } catch (IOException e) {
            throw ProblemException.failed(
                    "no_git",
                    "git cannot be run: " + requireNonNullElse(e.getCause(), e).getMessage(),
                    "Install Git. If it is on your PATH already, `strayctl daemon restart` passes that on.");
        }
    }

    static <T> T require(ProcessRunner.Result<T> result) {
        if (result.exit() != 0) {
            throw ProblemException.failed(
                    "git_failed", "Git failed: " + causeOf(result), "See `strayctl sync status`.");
        }
        return result.out();
    }

    /** Git's first words, which are the cause, and not its advice. */
    static String causeOf(ProcessRunner.Result<?> result) {
        return result.complaint()
                .lines()
                .map(line -> line.replaceFirst("^(fatal|error): ", "").strip())
                .filter(line -> !line.isEmpty() && !line.matches("(hint|[wW]arning):.*|To .*"))
                .findFirst()
                .orElse("exit code " + result.exit())
                .replaceAll("://[^/@\\s]*@", "://");
    }
}
