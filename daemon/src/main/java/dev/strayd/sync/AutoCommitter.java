package dev.strayd.sync;

import dev.strayd.concurrent.Debouncer;
import dev.strayd.concurrent.Worker;
import dev.strayd.disk.RealPaths;
import dev.strayd.git.GitLayout;
import dev.strayd.git.GitQueries;
import dev.strayd.git.GitRunner;
import dev.strayd.git.ProcessRunner;
import dev.strayd.git.ProcessRunner.ProcessResult;
import dev.strayd.git.WorkTree;
import dev.strayd.notes.AutoCommitSettings;
import dev.strayd.notes.CheckoutReview;
import dev.strayd.notes.NoteFiles;
import dev.strayd.notes.NoteQueries;
import dev.strayd.spec.Note;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Sync;
import dev.strayd.store.Columns;
import dev.strayd.store.Database;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Commits saved notes as a {@code strayfiles.toml} asks, but only in work trees where the user has allowed that. */
final class AutoCommitter {
    private static final Duration DELAY_AFTER_SAVE = Duration.ofSeconds(2);

    private record WaitingCommit(Path project, String reason) {}

    private final Map<Path, String> errors = new ConcurrentHashMap<>();
    private final Map<String, WaitingCommit> waits = new ConcurrentHashMap<>();
    private final Debouncer<String> debouncer;
    private volatile boolean anyAllowed;
    private final Database database;
    private final NoteQueries notes;
    private final CheckoutReview checkouts;
    private final GitQueries queries;
    private final ProcessRunner processes;
    private final ProjectPusher pusher;
    private final Worker worker;

    AutoCommitter(
            Database database,
            NoteQueries notes,
            CheckoutReview checkouts,
            GitQueries queries,
            ProcessRunner processes,
            ProjectPusher pusher,
            Worker worker) {
        this.checkouts = checkouts;
        this.queries = queries;
        this.pusher = pusher;
        this.database = database;
        this.notes = notes;
        this.processes = processes;
        this.worker = worker;
        this.debouncer = new Debouncer<>(worker, this::commitIfAllowed);
        this.anyAllowed = !projects().isEmpty();
    }

    /** Schedules a commit of the note. May be called from any thread. */
    void onNoteChanged(String id) {
        if (anyAllowed) {
            debouncer.request(id, DELAY_AFTER_SAVE);
        }
    }

    void settle() {
        worker.run(() -> debouncer.keys().forEach(this::commitIfAllowed));
        pusher.settle();
    }

    /** Allows or forbids commits in a work tree. The remote's name is stored, so a pull cannot redirect the pushes. */
    Sync.Project allow(Sync.Commits request) {
        Path top = GitLayout.workTreeOf(RealPaths.ofDirectory(request.dir()))
                .orElseThrow(() -> ProblemException.badInput(
                        "no_project", request.dir() + " is in no Git work tree", "Name a repository."));
        AutoCommitSettings settings = notes.autoCommitSettingsFor(top.resolve("any"));
        String remote = request.enabled() ? settings.remote() : null;
        if (request.enabled() && !settings.enabled()) {
            throw ProblemException.misconfigured(
                    "not_asked",
                    "no strayfiles.toml that strayd knows has git_auto_commit = true under [sync] for " + top,
                    "Put it in the one at the project's root, which must be under a root.");
        } else if (remote != null && gitIn(top).run("remote").lines().noneMatch(remote::equals)) {
            throw ProblemException.misconfigured(
                    "bad_remote",
                    "git_remote is not the name of one of the repository's remotes",
                    "`git remote` lists them. A URL is not taken.");
        }
        database.writeDurably(handle -> request.enabled()
                ? handle.execute("INSERT OR REPLACE INTO sync_projects VALUES (?, ?)", top.toString(), remote)
                : handle.execute("DELETE FROM sync_projects WHERE path = ?", top.toString()));
        pusher.cancel(top);
        errors.remove(top);
        anyAllowed = !projects().isEmpty();
        return new Sync.Project(top, remote, null);
    }

    List<Sync.Project> projects() {
        return database.read(handle -> handle.select("SELECT * FROM sync_projects")
                .map((row, context) -> new Sync.Project(
                        Columns.path(row, "path"), row.getString("remote"), errorOf(Columns.path(row, "path"))))
                .list());
    }

    private @Nullable String errorOf(Path project) {
        return pusher.stallOf(project)
                .or(() -> waits.values().stream()
                        .filter(wait -> wait.project().equals(project))
                        .map(WaitingCommit::reason)
                        .findFirst())
                .orElse(errors.get(project));
    }

    private void recordError(Sync.Project project, Path file, ProblemException failure) {
        errors.put(
                project.path(),
                project.path().relativize(file) + ": " + failure.problem().detail());
    }

    private void commitIfAllowed(String id) {
        debouncer.cancel(id);
        waits.remove(id);
        Note note = notes.live(id).orElse(null);
        WorkTree tree = note == null ? null : WorkTree.containing(note.path()).orElse(null);
        if (note == null || tree == null || !note.sync() || note.missing() || checkouts.isFromGit(id)) {
            return;
        }
        for (Sync.Project project : projects()) {
            try {
                if (tree.top().equals(project.path())
                        && notes.autoCommitSettingsFor(note.path()).enabled()) {
                    commitOrWait(project, tree, note);
                }
            } catch (ProblemException e) {
                recordError(project, note.path(), e);
            }
        }
    }

    /** Commits a note, or tries again shortly while Git is busy, since a commit would end a revert or join a rebase. */
    private void commitOrWait(Sync.Project project, WorkTree tree, Note note) {
        Optional<String> busy = queries.operationIn(tree)
                .or(() -> tree.isLocked() ? Optional.of("the Git command that holds index.lock") : Optional.empty());
        if (busy.isPresent()) {
            String reason =
                    project.path().relativize(note.path()) + ": not committed until " + busy.get() + " has ended";
            waits.put(note.id(), new WaitingCommit(project.path(), reason));
            debouncer.request(note.id(), DELAY_AFTER_SAVE);
        } else {
            commit(project, note.path());
        }
    }

    private void commit(Sync.Project project, Path file) {
        AutoCommitSettings settings = notes.autoCommitSettingsFor(file);
        GitRunner git = gitIn(project.path());
        // The first letter of the status compares the index with the last commit; the second, the file with the index.
        String status = GitRunner.requireSuccess(git.attempt(
                "--no-optional-locks", "status", "--porcelain", "--untracked-files=all", "--", file.toString()));
        if (status.isEmpty()) {
            return;
        } else if (NoteFiles.mayBePrivate(file)) {
            throw skipped("not committed, because its metadata cannot be read or says sync: false");
        }
        String branch =
                git.attempt("symbolic-ref", "--quiet", "--short", "HEAD").out().strip();
        if (branch.isEmpty()) {
            throw skipped("not committed, because no branch is checked out");
        } else if (!status.matches("(?s)[ ?].*")) {
            throw skipped("not committed, because you have staged a change to it");
        }
        git.run("add", "--intent-to-add", "--", file.toString());
        git.run("commit", "--quiet", "--only", "--message=" + settings.message(), "--", file.toString());
        errors.remove(project.path());
        if (settings.remote() != null) {
            push(git, project, file, branch, settings.remote());
        }
    }

    /** Pushes the branch, unless that would publish commits of the user's own, which may not be ready to be seen. */
    private void push(GitRunner git, Sync.Project project, Path file, String branch, String remote) {
        if (!remote.equals(project.remote())) {
            throw skipped(
                    "committed and not pushed, because git_remote has changed; `strayctl sync commits on` allows the new one");
        }
        // The commit is named by its id, since the user may commit or switch branches before the push starts.
        String commit = git.run("rev-parse", "HEAD");
        String unpushed = "refs/remotes/" + remote + "/" + branch + ".." + commit;
        ProcessResult<String> subjects = git.attempt("log", "--no-show-signature", "--format=%s", unpushed, "--");
        String ownSubject = git.run("log", "--no-show-signature", "--format=%s", "--max-count=1");
        if (subjects.exit() != 0 || !subjects.out().lines().allMatch(ownSubject::equals)) {
            throw skipped("committed and not pushed, because that would publish a branch or commits of yours");
        }
        String refspec = commit + ":refs/heads/" + branch;
        pusher.push(project.path(), git, remote, refspec, failure -> recordError(project, file, failure));
    }

    private GitRunner gitIn(Path workTree) {
        return new GitRunner(processes, List.of("-C", workTree.toString()));
    }

    private static ProblemException skipped(String why) {
        return ProblemException.conflict("not_committed", why, "The next save tries again.");
    }
}
