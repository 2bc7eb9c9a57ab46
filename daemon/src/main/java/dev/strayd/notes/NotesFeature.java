package dev.strayd.notes;

import dev.strayd.agent.AgentRegistry;
import dev.strayd.api.Feature;
import dev.strayd.api.Router;
import dev.strayd.concurrent.CloseStack;
import dev.strayd.concurrent.Worker;
import dev.strayd.config.Settings;
import dev.strayd.events.EventBuffer;
import dev.strayd.index.IndexedFileStore;
import dev.strayd.index.RootService;
import dev.strayd.outputs.OutputService;
import dev.strayd.outputs.SafeWriter;
import dev.strayd.paths.PathQueries;
import dev.strayd.search.SearchIndex;
import dev.strayd.spec.Places;
import dev.strayd.spec.Warning;
import dev.strayd.store.Database;
import dev.strayd.store.DirectoryMoves;
import dev.strayd.watch.Watcher;
import java.io.IOException;
import java.time.Clock;
import java.util.List;
import java.util.function.Supplier;

/** Notes, their histories and search. */
public final class NotesFeature implements Feature {
    private final HistoryStore versions;
    private final NoteIndexer indexer;
    private final NoteService notes;

    public NotesFeature(
            Places places,
            Supplier<Settings> settings,
            AgentRegistry agents,
            Database database,
            Watcher watcher,
            EventBuffer events,
            Clock clock,
            RootService roots,
            IndexedFileStore files,
            PathQueries paths,
            OutputService outputs,
            SafeWriter writer,
            Worker writes,
            DirectoryMoves.MoveListener mirrors,
            CloseStack closeStack)
            throws IOException {
        this.versions = new HistoryStore(database, settings, clock);
        SearchIndex texts = closeStack.own(new SearchIndex(places.searchIndex()));
        var store = new NoteStore(database, events, clock);
        var tomls = new Strayfiles(database, places);
        var resolver = new NoteResolver(store, versions, tomls, new MetadataWarningStore(database), roots);
        var shelves = new NoteIndexer.Shelves(
                resolver, new TrackedFileEntries(tomls, places), agents, files, texts, outputs, settings, writes);
        this.indexer = closeStack.own(new NoteIndexer(shelves, watcher, new Worker("notes")));
        this.notes = new NoteService(indexer, new NoteQueries(store, tomls, texts, paths), mirrors);
        roots.onChange(indexer::onIndexChanged);
    }

    @Override
    public void declare(Router router) {
        new NoteRoutes(notes, new NoteTrash(notes), new WorkspaceAndTagService(notes)).declare(router);
        new ContentRoutes(new NoteContentService(notes), notes.list()).declare(router);
    }

    @Override
    public void start() {
        indexer.start();
    }

    @Override
    public void settle(boolean readTexts) {
        if (readTexts) {
            indexer.settle();
        }
    }

    @Override
    public List<Warning> warnings() {
        return indexer.warnings();
    }

    public int count() {
        return indexer.count();
    }

    public DirectoryMoves.MoveListener moveListener() {
        return versions;
    }

    public NoteService notes() {
        return notes;
    }
}
