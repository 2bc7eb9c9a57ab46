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
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Asks Git how the work tree at each path stands. */
public record GitStatuses(PathQueries paths) {
    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final int MAX_JOBS = 64;
    private static final int MAX_ERROR_BYTES = 4096;
    /**
     * It neither refreshes the index, which a read must not, nor starts a monitor that the repository's settings name.
     */
    private static final List<String> COMMAND =
            List.of("git", "--no-optional-locks", "-c", "core.fsmonitor=false", "status", "--porcelain=v2", "--branch");

    /** By path. */
    public List<GitStatus> of(List<TagPattern> tags, Optional<Integer> jobs, Page page) {
        int threads = jobs.orElse(Runtime.getRuntime().availableProcessors());
        if (threads < 1) {
            throw ProblemException.badInput("bad_query", "the number of jobs is 0", "Give 1 or more.");
        }
        ExecutorService pool = Executors.newFixedThreadPool(Math.min(threads, MAX_JOBS));
        try {
            return paths.list(PathFilter.tagged(tags), TaggedPath.Order.PATH, page).stream()
                    .map(one -> CompletableFuture.supplyAsync(() -> of(one), pool))
                    .toList()
                    .stream()
                    .map(CompletableFuture::join)
                    .toList();
        } catch (CompletionException e) {
            throw e.getCause() instanceof ProblemException problem ? problem : e;
        } finally {
            pool.shutdownNow();
        }
    }

    private static GitStatus of(TaggedPath one) {
        if (!Boolean.TRUE.equals(one.exists())) {
            return status(one, null, one.gone() ? null : "it cannot be reached");
        }
        Process git = start(one.path());
        // Through the handle, which unlike the process leaves the streams open for the reads below.
        CompletableFuture<Boolean> timedOut = git.onExit()
                .thenApply(ended -> false)
                .completeOnTimeout(true, PATIENCE.toSeconds(), TimeUnit.SECONDS)
                .thenApply(late -> late && git.toHandle().destroyForcibly());
        CompletableFuture<String> complaint = CompletableFuture.supplyAsync(
                () -> firstLine(git.getErrorStream()), task -> new Thread(task, "git").start());
        try (BufferedReader lines = git.inputReader(UTF_8)) {
            GitStatus.WorkTree tree = GitStatusParser.read(lines.lines());
            if (git.onExit().join().exitValue() == 0) {
                return status(one, tree, null);
            }
            String why =
                    timedOut.join() ? "Git did not finish in " + PATIENCE.toSeconds() + " seconds" : complaint.join();
            return status(one, null, why.startsWith("not a git repository (or any") ? null : why);
        } catch (IOException e) {
            return status(one, null, IoErrors.reason(e));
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
            throw ProblemException.failed(
                    "no_git",
                    "git cannot be run: " + requireNonNullElse(e.getCause(), e).getMessage(),
                    "Install Git. If it is on your PATH already, `strayctl daemon restart` passes that on.");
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

    private static GitStatus status(TaggedPath one, GitStatus.@Nullable WorkTree tree, @Nullable String error) {
        return new GitStatus(one.shortId(), one.path(), one.tags(), one.exists(), tree, error);
    }
}
