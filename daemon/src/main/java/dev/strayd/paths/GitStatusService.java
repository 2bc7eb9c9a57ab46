package dev.strayd.paths;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.strayd.disk.IoErrors;
import dev.strayd.spec.GitStatus;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.TagPattern;
import dev.strayd.spec.TaggedPath;
import dev.strayd.store.Page;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Runs {@code git status} in registered directories, several at a time. */
final class GitStatusService {
    private static final int TIMEOUT_SECONDS = 60;
    private static final int MAX_JOBS = 64;
    private static final int MAX_ERROR_BYTES = 4096;

    /** The options stop Git from rewriting its index, and from starting a monitor named in the repository's config. */
    private static final List<String> COMMAND =
            List.of("git", "--no-optional-locks", "-c", "core.fsmonitor=false", "status", "--porcelain=v2", "--branch");

    private final PathQueries paths;

    GitStatusService(PathQueries paths) {
        this.paths = paths;
    }

    /** Returns the Git status of each path that has all the tags, sorted by path. */
    List<GitStatus> list(List<TagPattern> tags, Optional<Integer> jobs, Page page) {
        int threads = jobs.orElse(Runtime.getRuntime().availableProcessors());
        if (threads < 1) {
            throw ProblemException.badInput("bad_query", "the number of jobs is 0", "Give 1 or more.");
        }
        ExecutorService pool = Executors.newFixedThreadPool(Math.min(threads, MAX_JOBS));
        try {
            var running = new ArrayList<CompletableFuture<GitStatus>>();
            for (TaggedPath path : paths.list(PathFilter.tagged(tags), TaggedPath.Order.PATH, page)) {
                running.add(CompletableFuture.supplyAsync(() -> runGit(path), pool));
            }
            return running.stream().map(CompletableFuture::join).toList();
        } catch (CompletionException e) {
            throw e.getCause() instanceof ProblemException problem ? problem : e;
        } finally {
            pool.shutdownNow();
        }
    }

    private static GitStatus runGit(TaggedPath path) {
        if (!Boolean.TRUE.equals(path.exists())) {
            return status(path, null, path.gone() ? null : "it cannot be reached");
        }
        Process git = start(path.path());
        // Git is killed through its handle, because Process.destroyForcibly would close the streams read below.
        CompletableFuture<Boolean> timedOut = git.onExit()
                .thenApply(ended -> false)
                .completeOnTimeout(true, TIMEOUT_SECONDS, TimeUnit.SECONDS)
                .thenApply(late -> late && git.toHandle().destroyForcibly());
        CompletableFuture<String> error = CompletableFuture.supplyAsync(
                () -> firstLine(git.getErrorStream()), task -> new Thread(task, "git").start());
        try (BufferedReader lines = git.inputReader(UTF_8)) {
            GitStatus.WorkTree tree = GitStatusParser.parse(lines.lines());
            if (git.onExit().join().exitValue() == 0) {
                return status(path, tree, null);
            }
            String why = timedOut.join() ? "Git did not finish in " + TIMEOUT_SECONDS + " seconds" : error.join();
            return status(path, null, why.startsWith("not a git repository (or any") ? null : why);
        } catch (IOException e) {
            return status(path, null, IoErrors.reason(e));
        }
    }

    private static Process start(Path directory) {
        var command = new ArrayList<>(COMMAND);
        command.addAll(1, List.of("-C", directory.toString()));
        var builder = new ProcessBuilder(command).redirectInput(new File("/dev/null"));
        builder.environment().keySet().removeIf(name -> name.startsWith("GIT_"));
        builder.environment().put("LC_ALL", "C");
        try {
            return builder.start();
        } catch (IOException e) {
            String cause = requireNonNullElse(e.getCause(), e).getMessage();
            String remedy = "Install Git. If it is on your PATH already, `strayctl daemon restart` passes that on.";
            throw ProblemException.failed("no_git", "git cannot be run: " + cause, remedy);
        }
    }

    private static String firstLine(InputStream errors) {
        try (errors) {
            String start = new String(errors.readNBytes(MAX_ERROR_BYTES), UTF_8);
            errors.transferTo(OutputStream.nullOutputStream());
            return start.lines().findFirst().orElse("Git failed").replaceFirst("^fatal: ", "");
        } catch (IOException e) {
            return IoErrors.reason(e);
        }
    }

    private static GitStatus status(TaggedPath path, GitStatus.@Nullable WorkTree tree, @Nullable String error) {
        return new GitStatus(path.shortId(), path.path(), path.tags(), path.exists(), tree, error);
    }
}
