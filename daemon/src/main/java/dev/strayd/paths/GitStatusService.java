package dev.strayd.paths;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.strayd.git.GitQueries;
import dev.strayd.git.ProcessRunner.ProcessResult;
import dev.strayd.spec.GitStatus;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.TagPattern;
import dev.strayd.spec.TaggedPath;
import dev.strayd.store.Page;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/** Runs {@code git status} in registered directories, several at a time. */
final class GitStatusService {
    private static final Duration TIMEOUT = Duration.ofMinutes(1);
    private static final int MAX_JOBS = 64;
    private static final List<String> OPTIONS = List.of("--porcelain=v2", "--branch");

    private final PathQueries paths;
    private final GitQueries git;

    GitStatusService(PathQueries paths, GitQueries git) {
        this.paths = paths;
        this.git = git;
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

    private GitStatus runGit(TaggedPath path) {
        if (!Boolean.TRUE.equals(path.exists())) {
            return status(path, null, path.gone() ? null : "it cannot be reached");
        }
        try {
            ProcessResult<GitStatus.WorkTree> result = git.status(
                    path.path(),
                    OPTIONS,
                    TIMEOUT,
                    out -> GitStatusParser.parse(new BufferedReader(new InputStreamReader(out, UTF_8)).lines()));
            if (result.exit() == 0) {
                return status(path, result.out(), null);
            }
            String why =
                    result.errors().lines().findFirst().orElse("Git failed").replaceFirst("^fatal: ", "");
            return status(path, null, why.startsWith("not a git repository (or any") ? null : why);
        } catch (IOException e) {
            String cause = requireNonNullElse(e.getCause(), e).getMessage();
            String remedy = "Install Git. If it is on your PATH already, `strayctl daemon restart` passes that on.";
            throw ProblemException.failed("no_git", "git cannot be run: " + cause, remedy);
        }
    }

    private static GitStatus status(TaggedPath path, GitStatus.@Nullable WorkTree tree, @Nullable String error) {
        return new GitStatus(path.shortId(), path.path(), path.tags(), path.exists(), tree, error);
    }
}
