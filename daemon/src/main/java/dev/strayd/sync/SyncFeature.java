package dev.strayd.sync;

import dev.strayd.api.Feature;
import dev.strayd.api.Router;
import dev.strayd.concurrent.CloseStack;
import dev.strayd.config.ConfigFile;
import dev.strayd.events.EventBuffer;
import dev.strayd.index.RootService;
import dev.strayd.notes.ConflictCopies;
import dev.strayd.notes.NoteService;
import dev.strayd.notes.NoteStore;
import dev.strayd.notes.NoteSyncAdapter;
import dev.strayd.notes.NoteTrash;
import dev.strayd.notes.NotesFeature;
import dev.strayd.spec.Conflict;
import dev.strayd.spec.Places;
import dev.strayd.spec.Sync;
import dev.strayd.store.Database;
import java.time.Clock;
import java.util.List;
import java.util.Map;

/** Sync between devices, conflicts, and commits on save. */
public final class SyncFeature implements Feature {
    private final AutoCommits commits;
    private final Syncer syncer;
    private final Conflicts conflicts;
    private final NotePlacement placement;

    public SyncFeature(
            Places places,
            Map<String, String> environment,
            ConfigFile config,
            Database database,
            EventBuffer events,
            Clock clock,
            RootService roots,
            NotesFeature notesFeature,
            CloseStack closeStack) {
        NoteService notes = notesFeature.notes();
        var processes = new ProcessRunner(places, environment);
        var store = new SyncStore(database);
        var replicas = new NoteSyncAdapter(notes, new NoteTrash(notes));
        this.commits = new AutoCommits(database, notes.list(), processes, closeStack.worker("commits"));
        Runnable caughtUp = () -> {
            roots.settle();
            notesFeature.settle(true);
        };
        var tools = new Syncer.Tools(store, replicas, processes, caughtUp, places, config, events, clock);
        this.syncer = new Syncer(tools, commits, closeStack.worker("sync"));
        this.conflicts = new Conflicts(syncer, store, replicas, new ConflictCopies(notes));
        this.placement = new NotePlacement(syncer, store, replicas);
        // Closed before the two workers, which may be waiting for a git.
        closeStack.own(processes);
        NoteStore stored = notes.list().store();
        stored.onChange(syncer::changed);
        stored.onChange(commits::changed);
        stored.onRemoval(syncer::removing);
    }

    @Override
    public void declare(Router router) {
        new SyncRoutes(syncer, placement, commits, conflicts).declare(router);
    }

    @Override
    public void start() {
        syncer.start();
    }

    @Override
    public void settle(boolean readTexts) {
        if (readTexts) {
            commits.settle();
        }
    }

    public Sync status() {
        return syncer.status();
    }

    public List<Conflict> conflicts() {
        return conflicts.list();
    }
}
