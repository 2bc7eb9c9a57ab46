package dev.strayd.reconcile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.strayd.disk.Digest;
import dev.strayd.disk.FileContent;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.git.GitQueries;
import dev.strayd.git.IndexEntry;
import dev.strayd.git.WorkTree;
import dev.strayd.outputs.OutputService;
import dev.strayd.store.Database;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Decides which automatic writes of mirrors and rules may go into a Git work tree. Use it on the writes worker. */
public final class GitGuard {
    /** The action for each output of a run, and the wait that some of them need. */
    public record GitReview(Map<Path, GitAction> actions, Optional<GitWait> gitWait) {
        public List<Path> pathsTo(GitAction action) {
            return actions.keySet().stream()
                    .filter(path -> actions.get(path) == action)
                    .sorted()
                    .toList();
        }
    }

    /** A write need only be remembered until the jobs that read it have run, so all are dropped now and then. */
    private static final int MAX_REMEMBERED_WRITES = 20_000;

    private final GitQueries git;
    private final GitActivity activity;
    private final OutputService outputs;
    private final LastRunStore lastRuns;
    private final CommittedText committed;

    /** The texts that are no save to a job that reads them: conflicts, and what strayd wrote after Git changed a source. */
    private final Map<Path, Digest> causedByGit = new HashMap<>();

    public GitGuard(GitQueries git, GitActivity activity, OutputService outputs, Database database) {
        this.git = git;
        this.activity = activity;
        this.outputs = outputs;
        this.lastRuns = new LastRunStore(database);
        this.committed = new CommittedText(git, outputs);
    }

    /** Returns a wait if Git is changing the work tree of one of these files, which may then be half checked out. */
    public Optional<GitWait> waitForCheckout(Collection<Path> files) {
        List<GitWait> waits = byTree(files, file -> file).keySet().stream()
                .flatMap(tree -> activity.waitForLock(tree).stream())
                .toList();
        return waits.stream().findFirst();
    }

    /** Returns a wait if a source has the markers of a conflict that Git knows as unresolved. */
    public Optional<GitWait> waitForConflict(RunSources sources) {
        List<Path> marked = sources.files().entrySet().stream()
                .filter(file -> new String(file.getValue().bytes(), ISO_8859_1).contains("<<<<<<< "))
                .map(Map.Entry::getKey)
                .toList();
        List<Path> conflicted = indexEntries(marked).entrySet().stream()
                .filter(entry -> entry.getValue().unmerged())
                .map(Map.Entry::getKey)
                .sorted()
                .toList();
        // `git reset` ends a conflict and leaves its markers, which must not pass for a save then.
        conflicted.forEach(file -> sources.read(file).ifPresent(found -> causedByGit.put(file, found.digest())));
        return conflicted.stream().findFirst().map(GitWait::forConflict);
    }

    public GitReview review(RunSources sources, List<OutputChange> changes) {
        var actions = new HashMap<Path, GitAction>();
        changes.forEach(
                change -> actions.put(change.path(), change.losesEdit() ? GitAction.REPORT_DRIFT : GitAction.WRITE));
        var waits = new ArrayList<GitWait>();
        byTree(changes, OutputChange::path)
                .forEach((tree, inTree) ->
                        reviewIn(tree, sources, inTree, actions).ifPresent(waits::add));
        return new GitReview(actions, waits.stream().findFirst());
    }

    /** Returns those of the files that {@code git status} lists as untracked. */
    public Set<Path> untrackedAndVisible(Collection<Path> files) {
        var visible = new HashSet<Path>();
        byTree(files, file -> file).forEach((tree, inTree) -> {
            visible.addAll(inTree);
            visible.removeAll(git.indexEntries(tree, inTree).keySet());
            visible.removeAll(git.ignored(tree, inTree));
        });
        return visible;
    }

    /** Whether an output, or its absence, is what Git put there or has in its index. */
    public boolean isLeftByGit(Path output, Optional<FileSnapshot> onDisk) {
        Optional<IndexEntry> entry =
                Optional.ofNullable(indexEntries(List.of(output)).get(output));
        return WorkTree.containing(output)
                .filter(tree -> isLeftByGit(tree, output, onDisk, entry))
                .isPresent();
    }

    /** Keeps files that strayd has just deleted for Git's sake from being restored, as those that a person deleted are. */
    public void countAsRemovedByGit(Collection<Path> files) {
        activity.forget(files);
    }

    /** Records a finished run, from which the next one tells whether a person has saved a source. */
    public void finish(RunSources sources, Collection<OutputChange> leftBehind) {
        if (causedByGit.size() > MAX_REMEMBERED_WRITES) {
            causedByGit.clear();
        }
        lastRuns.put(
                sources.subject(),
                new LastRunStore.LastRun(
                        sources.digests(),
                        leftBehind.stream().collect(toMap(OutputChange::path, GitGuard::digestOnDisk))));
    }

    /** Puts the actions for one work tree's outputs into {@code actions}, and returns the wait that some of them need. */
    private Optional<GitWait> reviewIn(
            WorkTree tree, RunSources sources, List<OutputChange> changes, Map<Path, GitAction> actions) {
        LastRunStore.LastRun last = lastRuns.of(sources.subject());
        GitAction.SourceChange change = sourceChange(tree, sources, last);
        Optional<String> operation = git.operationIn(tree);
        boolean saved = change == GitAction.SourceChange.SAVED;
        // An ordinary save is copied without starting Git.
        if (saved && operation.isEmpty() && changes.stream().noneMatch(OutputChange::losesEdit)) {
            return Optional.empty();
        }
        List<Path> paths = changes.stream().map(OutputChange::path).toList();
        Map<Path, IndexEntry> index = git.indexEntries(tree, paths);
        Set<Path> ignored = git.ignored(tree, paths);
        Optional<GitWait> wait = Optional.empty();
        for (OutputChange output : changes) {
            Path path = output.path();
            Optional<IndexEntry> entry = Optional.ofNullable(index.get(path));
            boolean unmerged = entry.filter(IndexEntry::unmerged).isPresent();
            boolean makesClean = change == GitAction.SourceChange.BY_GIT
                    && last.behind().isEmpty()
                    && writeMakesClean(output, entry);
            GitAction action = GitAction.of(new GitAction.OutputFacts(
                    change,
                    !unmerged && holdsEdit(tree, output, entry, sources),
                    ignored.contains(path),
                    entry.isPresent(),
                    unmerged || operation.isPresent(),
                    digestOnDisk(output).equals(last.behind().get(path))
                            || isLeftByGit(tree, path, output.onDisk(), entry)
                            || (entry.isPresent() && mayBeFromStash(output)),
                    makesClean));
            actions.put(path, action);
            if (action == GitAction.WAIT) {
                // A source that is saved and then committed as part of the operation no longer counts as a save.
                activity.forget(sources.changedSince(last.sources()));
                wait = Optional.of(
                        operation.map(name -> GitWait.forOperation(tree, name)).orElse(GitWait.forConflict(path)));
            } else if (action == GitAction.WRITE && !saved) {
                causedByGit.put(path, output.wanted().map(FileContent::digest).orElse(LastRunStore.ABSENT));
            }
        }
        return wait;
    }

    /** Tells who changed the sources. For this work tree, a pull in some other one is as good as a save. */
    private GitAction.SourceChange sourceChange(WorkTree tree, RunSources sources, LastRunStore.LastRun last) {
        List<Path> changed = sources.changedSince(last.sources());
        var unseen = new ArrayList<Path>();
        for (Path file : changed) {
            boolean isInTree = file.startsWith(tree.top());
            GitActivity.Author author = authorOf(file, sources.read(file));
            if (isInTree ? author == GitActivity.Author.PERSON : last.sources().containsKey(file)) {
                return GitAction.SourceChange.SAVED;
            } else if (isInTree && author == GitActivity.Author.UNKNOWN) {
                unseen.add(file);
            }
        }
        // A change that the daemon did not see happen is taken for Git's if the index agrees with it.
        Map<Path, IndexEntry> index = indexEntries(unseen);
        if (unseen.stream()
                .anyMatch(file -> !agree(
                        Optional.ofNullable(index.get(file)), sources.read(file).map(FileSnapshot::content)))) {
            return GitAction.SourceChange.SAVED;
        }
        return changed.isEmpty() ? GitAction.SourceChange.NONE : GitAction.SourceChange.BY_GIT;
    }

    private GitActivity.Author authorOf(Path file, Optional<FileSnapshot> onDisk) {
        if (onDisk.map(FileSnapshot::digest).orElse(LastRunStore.ABSENT).equals(causedByGit.get(file))) {
            return GitActivity.Author.GIT;
        }
        causedByGit.remove(file);
        return activity.authorOf(file, onDisk);
    }

    private boolean holdsEdit(WorkTree tree, OutputChange output, Optional<IndexEntry> entry, RunSources sources) {
        return output.losesEdit()
                && !(output.onDisk().isPresent()
                        && agree(entry, output.onDisk().map(FileSnapshot::content))
                        && !outputs.isHeld(output.path())
                        && committed.mayBeReplaced(tree, output, sources));
    }

    private boolean isLeftByGit(WorkTree tree, Path file, Optional<FileSnapshot> onDisk, Optional<IndexEntry> entry) {
        GitActivity.Author author = activity.authorOf(file, onDisk);
        if (entry.isEmpty() && onDisk.isEmpty()) {
            // Git cannot have removed a file before it had an index.
            return author != GitActivity.Author.PERSON
                    && Files.exists(tree.gitDirectory().resolve("index"));
        }
        return entry.isPresent()
                && (author == GitActivity.Author.GIT || agree(entry, onDisk.map(FileSnapshot::content)));
    }

    /** Whether an output appeared unseen or under Git's lock. The index would not show that a stash put it there. */
    private boolean mayBeFromStash(OutputChange output) {
        return output.onDisk().isPresent()
                && activity.authorOf(output.path(), output.onDisk()) == GitActivity.Author.UNKNOWN;
    }

    private boolean writeMakesClean(OutputChange output, Optional<IndexEntry> entry) {
        return entry.isPresent()
                && agree(entry, output.wanted())
                && activity.authorOf(output.path(), output.onDisk()) != GitActivity.Author.GIT
                && outputs.lastWritten(output.path()).equals(output.onDisk().map(FileSnapshot::content));
    }

    private Map<Path, IndexEntry> indexEntries(Collection<Path> files) {
        var entries = new HashMap<Path, IndexEntry>();
        byTree(files, file -> file).forEach((tree, inTree) -> entries.putAll(git.indexEntries(tree, inTree)));
        return entries;
    }

    /** Whether {@code git status} would have nothing to say of a file with this content, which is empty for no file. */
    private static boolean agree(Optional<IndexEntry> entry, Optional<FileContent> content) {
        return entry.map(tracked ->
                        content.map(found -> tracked.holds(found.bytes())).orElse(tracked.skipWorkTree()))
                .orElse(content.isEmpty());
    }

    private static Digest digestOnDisk(OutputChange output) {
        return output.onDisk().map(FileSnapshot::digest).orElse(LastRunStore.ABSENT);
    }

    /** Groups files by their work tree, and leaves out those that are in none. */
    private static <T> Map<WorkTree, List<T>> byTree(Collection<T> files, Function<T, Path> pathOf) {
        var treeOfFolder = new HashMap<Path, Optional<WorkTree>>();
        var groups = new HashMap<WorkTree, List<T>>();
        for (T file : files) {
            treeOfFolder
                    .computeIfAbsent(requireNonNull(pathOf.apply(file).getParent()), WorkTree::containing)
                    .ifPresent(tree -> groups.computeIfAbsent(tree, unused -> new ArrayList<>())
                            .add(file));
        }
        return groups;
    }
}
