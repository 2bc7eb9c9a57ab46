package dev.strayd.health;

import dev.strayd.config.ConfigFile;
import dev.strayd.index.RootService;
import dev.strayd.lint.live.LintFeature;
import dev.strayd.mirrors.MirrorScheduler;
import dev.strayd.mirrors.TagMirrorReconciler;
import dev.strayd.notes.NotesFeature;
import dev.strayd.paths.PathMaintenance;
import dev.strayd.rules.live.RulesFeature;
import dev.strayd.sync.SyncFeature;

/** Waits for everything that the daemon does by itself. */
public record SettleService(
        ConfigFile config,
        RootService roots,
        PathMaintenance paths,
        TagMirrorReconciler tagMirrors,
        MirrorScheduler mirrors,
        RulesFeature rules,
        LintFeature lint,
        NotesFeature notes,
        SyncFeature sync) {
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
        rules.settle(texts);
        mirrors.settle();
        roots.settle();
        notes.settle(texts);
        sync.settle(texts);
        lint.settle(texts);
    }
}
