package dev.strayd.reconcile;

import static java.util.stream.Collectors.toSet;

import dev.strayd.disk.FileSnapshot;
import dev.strayd.disk.RealPaths;
import dev.strayd.git.WorkTree;
import dev.strayd.watch.ChangeKind;
import dev.strayd.watch.Watcher;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Tells whether Git or a person made the last change to a file. Git holds {@code index.lock} while it changes a work
 * tree, and inotify reports the lock and the files in the order in which they changed. Any thread may use this class.
 */
public final class GitActivity implements Watcher.Listener {
    /** How long after {@code git stash} has begun a deletion counts as its own. It removes untracked files unlocked. */
    private static final Duration STASH_TIME = Duration.ofSeconds(5);

    /** Allows for file times that come from a coarser clock than the events' times. */
    private static final Duration CLOCK_SLACK = Duration.ofMillis(50);

    enum Author {
        GIT,
        PERSON,
        UNKNOWN
    }

    private record LastChange(Author author, boolean deleted, Instant time) {}

    /**
     * What Git is doing in one work tree, as of the last event that was delivered.
     *
     * @param hasStashIndex whether the second index exists, from which {@code git stash pop} restores untracked files
     */
    private record TreeState(
            Path gitDirectory, boolean locked, Instant lockChanged, Instant stashBegun, boolean hasStashIndex) {
        TreeState after(String name, boolean exists, Instant now) {
            boolean ofStash = name.startsWith("index.stash.");
            return name.endsWith(".lock")
                    ? new TreeState(gitDirectory, exists, now, ofStash ? now : stashBegun, hasStashIndex)
                    : new TreeState(gitDirectory, locked, lockChanged, stashBegun, exists);
        }

        boolean isStashing(Instant now) {
            return stashBegun.plus(STASH_TIME).isAfter(now);
        }
    }

    private final Clock clock;
    private final Watcher watcher;
    private final Watcher.Watch watch;
    private final boolean eventsAreOrdered;
    private final Map<Path, TreeState> treesByTop = new ConcurrentHashMap<>();
    private final Map<Path, LastChange> changes = new ConcurrentHashMap<>();

    /** Creates the tracker. {@code clock} is compared with the times of files, so it has to be the system's. */
    public GitActivity(Watcher watcher, Clock clock) {
        this.clock = clock;
        this.watcher = watcher;
        this.eventsAreOrdered = watcher.flush();
        this.watch = watcher.open(this);
    }

    /** Starts watching a work tree's lock. Call it at every run, since the Git directory may have been replaced. */
    private void follow(WorkTree tree) {
        TreeState known = treesByTop.get(tree.top());
        try {
            if (eventsAreOrdered) {
                watch.add(tree.gitDirectory());
            }
        } catch (IOException e) {
            known = null;
        }
        if (known == null || !known.gitDirectory().equals(tree.gitDirectory())) {
            // The earlier changes were seen without the lock, so they would all pass for a person's.
            watcher.flush();
            changes.keySet().removeIf(path -> path.startsWith(tree.top()));
            treesByTop.put(
                    tree.top(),
                    new TreeState(tree.gitDirectory(), tree.isLocked(), Instant.EPOCH, Instant.EPOCH, false));
        }
    }

    /** Starts watching a work tree, and returns a wait if Git holds its lock. */
    Optional<GitWait> waitForLock(WorkTree tree) {
        follow(tree);
        return GitWait.forLock(tree, clock.instant());
    }

    /** Takes in an event for one of a job's files. */
    void onFileChange(Path file, ChangeKind kind) {
        if (!eventsAreOrdered || kind == ChangeKind.CHANGED) {
            return;
        }
        Optional<TreeState> tree = treeOf(file);
        boolean locked = tree.filter(TreeState::locked).isPresent();
        Instant now = clock.instant();
        Optional<TreeState> stashing = tree.filter(state -> state.isStashing(now));
        if (kind == ChangeKind.GONE) {
            changes.put(file, new LastChange(locked || stashing.isPresent() ? Author.GIT : Author.PERSON, true, now));
            return;
        } else if (stashing.filter(TreeState::hasStashIndex).isPresent()) {
            changes.put(file, new LastChange(Author.GIT, false, now));
            return;
        }
        // Git deletes a file before it writes it. Any other write under the lock may be a save during `git status`.
        LastChange last = changes.get(file);
        boolean gitGoesOn = last != null
                && last.author() == Author.GIT
                && (last.deleted() || last.time().plus(CLOCK_SLACK).isAfter(now));
        changes.put(
                file, new LastChange(!locked ? Author.PERSON : gitGoesOn ? Author.GIT : Author.UNKNOWN, false, now));
    }

    /** Returns who gave a file its present state. That is unknown if the daemon did not see the change happen. */
    Author authorOf(Path file, Optional<FileSnapshot> onDisk) {
        watcher.flush();
        LastChange last = changes.get(file);
        if (last != null && last.deleted() && last.author() == Author.GIT && onDisk.isPresent()) {
            // Git removed the file's folder and so its watch. It also brought the file back, unless that is newer than
            // Git's last work.
            Instant modified = onDisk.get().stat().modified().toInstant();
            return treeOf(file)
                            .filter(tree -> !modified.isAfter(tree.lockChanged()))
                            .isPresent()
                    ? Author.GIT
                    : Author.UNKNOWN;
        }
        boolean isLatest = last != null
                && onDisk.map(found -> !last.deleted()
                                && found.stat()
                                        .modified()
                                        .toInstant()
                                        .isBefore(last.time().plus(CLOCK_SLACK)))
                        .orElse(last.deleted());
        return last != null && isLatest ? last.author() : Author.UNKNOWN;
    }

    private Optional<TreeState> treeOf(Path file) {
        return RealPaths.upwardsFrom(file)
                .map(treesByTop::get)
                .filter(Objects::nonNull)
                .findFirst();
    }

    /** Makes the author of these files' changes so far unknown. */
    void forget(Collection<Path> files) {
        watcher.flush();
        files.forEach(changes::remove);
    }

    /** Drops what is known of all other files, and stops watching the work trees that hold none of these. */
    void retainOnly(Set<Path> files) {
        Instant old = clock.instant().minus(Duration.ofMinutes(1));
        changes.entrySet()
                .removeIf(change -> !files.contains(change.getKey())
                        && change.getValue().time().isBefore(old));
        Set<Path> folders = files.stream().flatMap(RealPaths::upwardsFrom).collect(toSet());
        treesByTop.forEach((top, tree) -> {
            if (!folders.contains(top)) {
                treesByTop.remove(top);
                watch.remove(tree.gitDirectory());
            }
        });
    }

    /** Takes in an event in a Git directory. {@code git stash} works on a second index, which has a lock too. */
    @Override
    public void onChange(Path path, ChangeKind kind) {
        String name = String.valueOf(path.getFileName());
        if (name.equals("index.lock") || name.startsWith("index.stash.")) {
            treesByTop.replaceAll((top, tree) -> tree.gitDirectory().equals(path.getParent())
                    ? tree.after(name, kind != ChangeKind.GONE, clock.instant())
                    : tree);
        }
    }

    @Override
    public void onOverflow() {
        changes.clear();
        treesByTop.clear();
    }
}
