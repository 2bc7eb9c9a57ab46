package dev.strayd.health;

import dev.strayd.config.ConfigFile;
import dev.strayd.index.Roots;
import dev.strayd.lint.LiveLint;
import dev.strayd.mirrors.LiveSync;
import dev.strayd.mirrors.Membership;
import dev.strayd.notes.Library;
import dev.strayd.paths.LivePaths;
import dev.strayd.rules.LiveRules;
import dev.strayd.sync.AutoCommits;

/** Waits for everything that the daemon does by itself. */
public record Barrier(
        ConfigFile config,
        Roots roots,
        LivePaths paths,
        Membership tagMirrors,
        LiveSync mirrors,
        LiveRules rules,
        LiveLint lint,
        Library library,
        AutoCommits commits) {
    /**
     * Returns once every change made on disk before the call is indexed and its outputs are written.
     *
     * @param texts whether the files must also have been read, for notes, histories and search, which is slow for a new root
     */
    public void settle(boolean texts) {
        config.reloadIfChanged();
        // Only a scan shows that a registered directory has moved, and its outputs move with it.
        if (!paths.catalogue().isEmpty()) {
            roots.settle();
        }
        paths.settle();
        tagMirrors.settle();
        // A mirror can feed rules and rules a mirror, and what either writes has to be indexed too.
        mirrors.settle();
        rules.settle();
        mirrors.settle();
        roots.settle();
        if (texts) {
            library.settle();
            commits.settle();
        }
        lint.settle();
    }
}
