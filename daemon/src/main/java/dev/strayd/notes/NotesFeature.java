package dev.strayd.notes;

import dev.strayd.agent.AgentRegistry;
import dev.strayd.api.Feature;
import dev.strayd.api.Router;
import dev.strayd.concurrent.CloseStack;
import dev.strayd.concurrent.Worker;
import dev.strayd.config.Settings;
import dev.strayd.disk.StateFiles;
import dev.strayd.events.EventBuffer;
import dev.strayd.git.GitQueries;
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
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Wires the services for notes, their histories and search. */
public final class NotesFeature implements Feature {
    private final Worker worker = new Worker("notes");
    private final NoteStore store;
    private final HistoryStore history;
    private final StrayfileStore strayfiles;
    private final MetadataWarningStore warnings;
    private final NoteIndexer indexer;
    private final NoteQueries queries;
    private final NoteRoutes routes;
    private final NoteSyncAdapter syncAdapter;
    private final ConflictCopyService conflictCopies;
    private final CheckoutReview checkouts;
    private final NoteEraser eraser;
    private final Runnable cleanUp;

    public NotesFeature(
            Places places,
            Supplier<Settings> settings,
            AgentRegistry agents,
            GitQueries git,
            Database database,
            Watcher watcher,
            EventBuffer events,
            Clock clock,
            RootService roots,
            IndexedFileStore files,
            PathQueries paths,
            OutputService outputs,
            SafeWriter safeWriter,
            Worker writes,
            Runnable settleOutputs,
            DirectoryMoves.MoveListener mirrors,
            CloseStack closeStack)
            throws IOException {
        StateFiles stateFiles = StateFiles.of(places);
        SearchIndex searchIndex = closeStack.own(new SearchIndex(places.searchIndex()));
        store = new NoteStore(database, events, clock);
        history = new HistoryStore(database, settings, clock);
        var trees = new LinkedTreeStore(database);
        strayfiles = new StrayfileStore(database, places, trees::rememberTreeOf);
        warnings = new MetadataWarningStore(database, store);
        queries = new NoteQueries(store, strayfiles, searchIndex, paths);
        checkouts = new CheckoutReview(history, git);

        cleanUp = () -> {
            Stream.concat(store.live().map(NoteRow::path), strayfiles.paths().stream())
                    .map(path -> path.resolveSibling(""))
                    .distinct()
                    .forEach(trees::rememberTreeOf);
            store.purgeExpired();
            history.prune(path -> !searchIndex.has(path));
            searchIndex.pruneModes(this::isRestorable);
            strayfiles.forgetDeleted(roots::isPaused);
        };

        var validator = new NotePathValidator(stateFiles, agents, settings);
        var entries = new TrackedFileEntries(strayfiles, places.home());
        var writer = new NoteWriter(safeWriter, writes, outputs, entries, database, mirrors);
        var authorship = new GitAuthorship(git);
        var branches = new BranchJudge(authorship, store, strayfiles, files);
        var resolver = new NoteResolver(store, history, strayfiles, warnings, roots, branches);
        var recentFiles = new RecentFiles(store, searchIndex);
        var ingester =
                new FileIngester(store, history, resolver, recentFiles, writer, authorship, trees, stateFiles, agents);
        var stale = new StaleFileFinder(store, strayfiles, files, searchIndex, roots, agents, settings, stateFiles);
        var removedTrees = new RemovedTreeCleaner(trees, store, history, strayfiles, roots);
        indexer = new NoteIndexer(
                worker, watcher, store, strayfiles, files, searchIndex, stale, ingester, validator, removedTrees);
        closeStack.own(indexer);
        // The worker is owned last and so stops first, before the watches and the search index that it uses.
        closeStack.own(worker);
        writer.onStrayfileWrite(indexer::reloadStrayfiles);
        roots.onChange(indexer::onIndexChanged);

        var tracker = new NoteTracker(worker, store, history, queries, indexer, writer, resolver, validator);
        var editor = new NoteEditor(worker, store, queries, indexer, writer, validator);
        eraser = new NoteEraser(database, searchIndex, writes, settleOutputs, store, indexer);
        var trash =
                new NoteTrash(worker, store, history, strayfiles, queries, indexer, writer, tracker, editor, eraser);
        var labels = new WorkspaceAndTagService(worker, store, strayfiles, editor, writer);
        var contents = new NoteContentService(worker, store, history, queries, indexer, writer, files, stateFiles);
        routes = new NoteRoutes(queries, tracker, editor, trash, labels, contents);
        syncAdapter = new NoteSyncAdapter(worker, store, history, indexer, writer, validator, tracker, editor, trash);
        conflictCopies = new ConflictCopyService(worker, files, warnings, indexer, writer);
    }

    @Override
    public void declare(Router router) {
        routes.declare(router);
    }

    @Override
    public void start() {
        indexer.start(cleanUp);
        worker.every(Duration.ofHours(1), cleanUp);
    }

    @Override
    public void settle(boolean readTexts) {
        if (readTexts) {
            indexer.settle();
        }
    }

    @Override
    public List<Warning> warnings() {
        return Stream.concat(strayfiles.warnings().stream(), warnings.warnings().stream())
                .toList();
    }

    /** Registers a listener that is called on the notes worker when a note is erased, to delete what it kept of it. */
    public void onErasure(Runnable listener) {
        eraser.onErasure(listener);
    }

    public int count() {
        return (int) store.live().count();
    }

    public DirectoryMoves.MoveListener moveListener() {
        return history;
    }

    public NoteQueries queries() {
        return queries;
    }

    public NoteSyncAdapter syncAdapter() {
        return syncAdapter;
    }

    public CheckoutReview checkouts() {
        return checkouts;
    }

    public ConflictCopyService conflictCopies() {
        return conflictCopies;
    }

    private boolean isRestorable(Path path) {
        return store.at(path).or(() -> store.trashedAt(path)).isPresent()
                || history.newest(path.toString()).isPresent();
    }
}
