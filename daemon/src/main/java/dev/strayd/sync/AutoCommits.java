package dev.strayd.sync;

import dev.strayd.concurrent.Debouncer;
import dev.strayd.concurrent.Worker;
import dev.strayd.disk.RealPaths;
import dev.strayd.git.GitLayout;
import dev.strayd.notes.NoteQueries;
import dev.strayd.notes.NoteSyncAdapter;
import dev.strayd.notes.Strayfiles;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Sync;
import dev.strayd.store.Columns;
import dev.strayd.store.Database;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The {@code [sync]} keys of a {@code strayfiles.toml}, which count only in a work tree where the user has allowed
 * them.
 */
public final class AutoCommits {
    private static final Duration AFTER_SAVE = Duration.ofSeconds(2);
    private static final List<String> OPERATIONS =
            List.of("MERGE_HEAD", "CHERRY_PICK_HEAD", "REVERT_HEAD", "rebase-merge", "rebase-apply", "BISECT_LOG");

    private final Database database;
    private final NoteQueries notes;
    private final ProcessRunner processes;
    private final Worker worker;
    private final Debouncer<String> debouncer;
    private final Map<Path, String> errors = new ConcurrentHashMap<>();
    private volatile boolean anyAllowed;

    public AutoCommits(Database database, NoteQueries notes, ProcessRunner processes, Worker worker) {
        this.database = database;
        this.notes = notes;
        this.processes = processes;
        this.worker = worker;
        this.debouncer = new Debouncer<>(worker, this::saved);
        this.anyAllowed = !projects().isEmpty();
    }

    /** For any thread. */
    public void changed(String note) {
        if (anyAllowed) {
            debouncer.request(note, AFTER_SAVE);
        }
    }

    public void settle() {
        worker.run(() -> debouncer.keys().forEach(this::saved));
    }

    /** The remote is allowed as it is named now, so that a pull cannot redirect the pushes. */
    public Sync.Project allow(Sync.Commits request) {
        Path top = GitLayout.workTreeOf(RealPaths.ofDirectory(request.dir()))
                .orElseThrow(() -> ProblemException.badInput(
                        "no_project", request.dir() + " is in no Git work tree", "Name a repository."));
        Strayfiles.SyncKeys keys = notes.tomls().syncKeysFor(top.resolve("any"));
        if (request.enabled() && !keys.autoCommit()) {
            throw ProblemException.misconfigured(
                    "not_asked",
                    "no strayfiles.toml that strayd knows has git_auto_commit = true under [sync] for " + top,
                    "Put it in the one at the project's root, which must be under a root.");
        }
        if (request.enabled()
                && keys.remote() != null
                && gitIn(top).run("remote").lines().noneMatch(keys.remote()::equals)) {
            throw ProblemException.misconfigured(
                    "bad_remote",
                    "git_remote is not the name of one of the repository's remotes",
                    "`git remote` lists them. A URL is not taken.");
        }
        database.writeDurably(handle -> request.enabled()
                ? handle.execute("INSERT OR REPLACE INTO sync_projects VALUES (?, ?)", top.toString(), keys.remote())
                : handle.execute("DELETE FROM sync_projects WHERE path = ?", top.toString()));
        errors.remove(top);
        anyAllowed = !projects().isEmpty();
        return new Sync.Project(top, request.enabled() ? keys.remote() : null, null);
    }

    List<Sync.Project> projects() {
        return database.read(handle -> handle.select("SELECT * FROM sync_projects")
                .map((row, context) -> new Sync.Project(
                        Columns.path(row, "path"), row.getString("remote"), errors.get(Columns.path(row, "path"))))
                .list());
    }

    private void saved(String id) {
        debouncer.cancel(id);
        notes.live(id)
                .filter(note -> note.sync() && !note.missing())
                .ifPresent(note -> projects().stream()
                        .filter(project -> GitLayout.workTreeOf(note.path()).equals(Optional.of(project.path())))
                        .forEach(project -> {
                            try {
                                commit(project, note.path(), notes.tomls().syncKeysFor(note.path()));
                            } catch (ProblemException e) {
                                errors.put(
                                        project.path(),
                                        project.path().relativize(note.path()) + ": "
                                                + e.problem().detail());
                            }
                        }));
    }

    private void commit(Sync.Project project, Path file, Strayfiles.SyncKeys keys) {
        Git git = gitIn(project.path());
        // Its two letters: how the index differs from the last commit, and the file from the index.
        String state = keys.autoCommit()
                ? Git.require(git.attempt(
                        "--no-optional-locks", "status", "--porcelain", "--untracked-files=all", "--", file.toString()))
                : "";
        if (state.isEmpty()) {
            return;
        } else if (NoteSyncAdapter.mayBePrivate(file)) {
            throw skipped("not committed, because its metadata cannot be read or says sync: false");
        }
        String branch =
                git.attempt("symbolic-ref", "--quiet", "--short", "HEAD").out().strip();
        if (branch.isEmpty()
                || OPERATIONS.stream()
                        .anyMatch(name -> Files.exists(
                                GitLayout.ownDirectory(project.path()).resolve(name)))) {
            throw skipped("not committed, because no branch is checked out or a merge or rebase is under way");
        } else if (!state.matches("(?s)[ ?].*")) {
            throw skipped("not committed, because you have staged a change to it");
        }
        git.run("add", "--intent-to-add", "--", file.toString());
        git.run("commit", "--quiet", "--only", "--message=" + keys.message(), "--", file.toString());
        errors.remove(project.path());
        if (keys.remote() != null) {
            push(git, project, branch, keys);
        }
    }

    /** Never the user's own commits, which may not be ready to be seen. */
    private static void push(Git git, Sync.Project project, String branch, Strayfiles.SyncKeys keys) {
        String remote = project.remote();
        if (remote == null || !remote.equals(keys.remote())) {
            throw skipped(
                    "committed and not pushed, because git_remote has changed; `strayctl sync commits on` allows the new one");
        }
        ProcessRunner.Result<String> ahead = git.attempt(
                "log", "--no-show-signature", "--format=%s", "refs/remotes/" + remote + "/" + branch + "..HEAD", "--");
        String own = git.run("log", "--no-show-signature", "--format=%s", "--max-count=1");
        if (ahead.exit() != 0 || !ahead.out().lines().allMatch(own::equals)) {
            throw skipped("committed and not pushed, because that would publish a branch or commits of yours");
        }
        git.run(
                "push",
                "--quiet",
                "--no-follow-tags",
                "--recurse-submodules=no",
                "--",
                remote,
                "HEAD:refs/heads/" + branch);
    }

    private Git gitIn(Path workTree) {
        return new Git(processes, List.of("-C", workTree.toString()));
    }

    private static ProblemException skipped(String why) {
        return ProblemException.conflict("not_committed", why, "The next save tries again.");
    }
}
