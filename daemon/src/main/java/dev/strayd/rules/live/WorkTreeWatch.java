package dev.strayd.rules.live;

import dev.strayd.concurrent.Debouncer;
import dev.strayd.concurrent.Worker;
import dev.strayd.git.GitLayout;
import dev.strayd.git.WorkTree;
import dev.strayd.watch.FileWatch;
import dev.strayd.watch.MountGuard;
import dev.strayd.watch.Watcher;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;

/** Calls back on the writes worker when one of some repositories gains, moves or loses a work tree. */
final class WorkTreeWatch {
    /** Git writes several files for one tree, and their events are served together. */
    private static final Duration DELAY = Duration.ofMillis(20);

    private final MountGuard mounts;
    private final Debouncer<WorkTreeWatch> debouncer;
    private final FileWatch watch;
    private Set<Path> followed = Set.of();

    WorkTreeWatch(Watcher watcher, MountGuard mounts, Worker writes, Runnable onChange) {
        this.mounts = mounts;
        this.debouncer = new Debouncer<>(writes, unused -> onChange.run());
        this.watch = new FileWatch(watcher, mounts::answers, (path, kind) -> debouncer.request(this, DELAY));
    }

    /** Watches the repositories with these shared Git directories, in place of the earlier ones. */
    void follow(Set<Path> repositories) {
        var files = new HashSet<Path>();
        var folders = new HashSet<Path>();
        for (Path repository : repositories) {
            folders.add(GitLayout.linkedTreesFolder(repository));
            if (mounts.answers(repository)) {
                files.addAll(WorkTree.filesThatAnnounceTrees(repository));
            }
        }
        watch.follow(files, folders);
        watch.poll();
        files.addAll(folders);
        if (!followed.containsAll(files)) {
            // The new files were read before they were watched, so a change in between would be missed.
            debouncer.request(this, DELAY);
        }
        followed = files;
    }
}
