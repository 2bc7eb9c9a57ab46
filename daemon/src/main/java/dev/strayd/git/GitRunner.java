package dev.strayd.git;

import static java.util.Objects.requireNonNullElse;

import dev.strayd.git.ProcessRunner.OutputParser;
import dev.strayd.git.ProcessRunner.ProcessResult;
import dev.strayd.spec.ProblemException;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** Runs the user's Git on one repository. Hooks are switched off, since they may have come with a clone. */
public final class GitRunner {
    private static final Duration TIMEOUT = Duration.ofMinutes(2);
    private static final List<String> COMMAND = List.of(
            "git", "-c", "core.hooksPath=/dev/null", "-c", "core.fsmonitor=false", "-c", "maintenance.auto=false");

    /** Hooks that the configuration defines ignore {@code core.hooksPath}, and are switched off by their events. */
    private static final List<String> NO_CONFIGURED_HOOKS = Stream.of(
                    "pre-commit",
                    "prepare-commit-msg",
                    "commit-msg",
                    "post-commit",
                    "post-index-change",
                    "reference-transaction",
                    "pre-push",
                    "pre-auto-gc")
            .flatMap(event -> Stream.of("-c", "hook." + event + ".enabled=false"))
            .toList();

    private final ProcessRunner processes;
    private final List<String> repositoryOptions;

    public GitRunner(ProcessRunner processes, List<String> repositoryOptions) {
        this.processes = processes;
        this.repositoryOptions = repositoryOptions;
    }

    /** Runs a Git command that must succeed, and returns its output without surrounding white space. */
    public String run(String... arguments) {
        return requireSuccess(attempt(arguments)).strip();
    }

    /** Runs a Git command that must succeed, with this standard input, and returns its parsed output. */
    public <T> T pipe(byte[] input, OutputParser<T> parser, String... arguments) {
        return requireSuccess(execute(input, parser, arguments));
    }

    /** Runs a Git command, and leaves it to the caller to check the exit code. */
    public ProcessResult<String> attempt(String... arguments) {
        return execute(new byte[0], OutputParser.TEXT, arguments);
    }

    /** Runs a Git command like {@link #attempt}, but ends it early once {@code cancelled} completes. */
    public ProcessResult<String> attemptUntil(CompletableFuture<Boolean> cancelled, String... arguments) {
        try {
            return processes.runUntil(commandWith(arguments), TIMEOUT, cancelled);
        } catch (IOException e) {
            throw cannotRun(e);
        }
    }

    public static <T> T requireSuccess(ProcessResult<T> result) {
        if (result.exit() != 0) {
            throw ProblemException.failed(
                    "git_failed", "Git failed: " + causeOf(result), "See `strayctl sync status`.");
        }
        return result.out();
    }

    /** Returns the first line of Git's errors that is not a hint or a warning, with any login taken out of URLs. */
    public static String causeOf(ProcessResult<?> result) {
        return result.errors()
                .lines()
                .map(line -> line.replaceFirst("^(fatal|error): ", "").strip())
                .filter(line -> !line.isEmpty() && !line.matches("(hint|[wW]arning):.*|To .*"))
                .findFirst()
                .orElse("exit code " + result.exit())
                .replaceAll("://[^/@\\s]*@", "://");
    }

    private <T> ProcessResult<T> execute(byte[] input, OutputParser<T> parser, String... arguments) {
        try {
            return processes.run(commandWith(arguments), input, TIMEOUT, parser);
        } catch (IOException e) {
            throw cannotRun(e);
        }
    }

    private List<String> commandWith(String... arguments) {
        return Stream.of(COMMAND, NO_CONFIGURED_HOOKS, repositoryOptions, List.of(arguments))
                .flatMap(List::stream)
                .toList();
    }

    private static ProblemException cannotRun(IOException cause) {
        return ProblemException.failed(
                "no_git",
                "git cannot be run: "
                        + requireNonNullElse(cause.getCause(), cause).getMessage(),
                "Install Git. If it is on your PATH already, `strayctl daemon restart` passes that on.");
    }
}
