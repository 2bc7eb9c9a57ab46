package dev.strayd.notes;

import static java.util.Objects.requireNonNull;

import dev.strayd.concurrent.Worker;
import dev.strayd.disk.FileChangedException;
import dev.strayd.disk.FileContent;
import dev.strayd.disk.FileStat;
import dev.strayd.disk.IoErrors;
import dev.strayd.index.IndexChanges;
import dev.strayd.index.IndexedFileStore;
import dev.strayd.outputs.FileChange;
import dev.strayd.search.SearchIndex;
import dev.strayd.search.SearchIndex.IndexedText;
import dev.strayd.spec.IndexedFile;
import dev.strayd.spec.Note;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Write;
import dev.strayd.watch.SaveDetector;
import dev.strayd.watch.Watcher;
import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Has each changed file read once, on the notes worker, to update the notes, the histories and the search index. */
final class NoteIndexer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(NoteIndexer.class);
    /** Reading pauses after a scan of more folders than this, to leave the processors to whoever started the scan. */
    private static final int LARGE_SCAN_FOLDERS = 1000;

    private static final Duration PAUSE_AFTER_LARGE_SCAN = Duration.ofSeconds(1);

    private final Queue<IndexChanges> indexChanges = new ConcurrentLinkedQueue<>();
    private final ReadQueue queue;
    private final UnindexedFileWatch watch;
    private final Worker worker;
    private final NoteStore store;
    private final StrayfileStore strayfiles;
    private final IndexedFileStore files;
    private final SearchIndex searchIndex;
    private final StaleFileFinder staleFiles;
    private final FileIngester ingester;
    private final NotePathValidator validator;
    private final RemovedTreeCleaner removedTrees;

    NoteIndexer(
            Worker worker,
            Watcher watcher,
            NoteStore store,
            StrayfileStore strayfiles,
            IndexedFileStore files,
            SearchIndex searchIndex,
            StaleFileFinder staleFiles,
            FileIngester ingester,
            NotePathValidator validator,
            RemovedTreeCleaner removedTrees) {
        this.removedTrees = removedTrees;
        this.worker = worker;
        this.store = store;
        this.strayfiles = strayfiles;
        this.files = files;
        this.searchIndex = searchIndex;
        this.staleFiles = staleFiles;
        this.ingester = ingester;
        this.validator = validator;
        this.queue = new ReadQueue(worker, paths -> read(paths, false));
        this.watch = new UnindexedFileWatch(watcher, worker, this::onFileChanged);
    }

    /** Starts watching, queues the files that changed while the daemon was stopped, and then runs {@code cleanUp}. */
    void start(Runnable cleanUp) {
        worker.later(Duration.ZERO, () -> {
            strayfiles.paths().forEach(strayfiles::reload);
            watch.followStrayfiles(strayfiles.paths());
            queue.add(staleFiles.changedUnder(Path.of("/")));
            queueTrackingChanges();
            // A change of mode leaves the size and time alone, so it makes no file count as changed.
            rememberModes(store.live().map(NoteRow::path));
            cleanUp.run();
        });
        watch.start();
        worker.every(Duration.ofMinutes(1), this::queueFilesOutsideRoots);
        worker.every(Duration.ofSeconds(5), () -> queue.add(removedTrees.clean()));
    }

    /** Schedules reading the files that a scan found to be changed. May be called from any thread. */
    void onIndexChanged(IndexChanges changes) {
        if (!changes.changedSubtrees().isEmpty() || !changes.strayfiles().isEmpty()) {
            indexChanges.add(changes);
            boolean large = changes.folders().size() > LARGE_SCAN_FOLDERS;
            worker.later(large ? PAUSE_AFTER_LARGE_SCAN : Duration.ZERO, this::queueIndexChanges);
        }
    }

    /** Returns once every file that is known to have changed has been read. */
    void settle() {
        worker.run(() -> {
            queueIndexChanges();
            watch.flush();
            queueFilesOutsideRoots();
        });
        queue.drain();
    }

    /** Reads one file at once, whether or not it is indexed or tracked, and returns its note if it is one. */
    Optional<NoteRow> readNow(Path path) {
        worker.requireCurrent();
        read(List.of(path), true);
        return store.at(path).filter(note -> !note.isMissing());
    }

    /** Reads a file that a command has just made a note, and fails if another program changed that in between. */
    NoteRow requireNote(Path path) {
        return readNow(path)
                .orElseThrow(() -> ProblemException.conflict(
                        "file_busy", path + " changed while it was being tracked", "Try again."));
    }

    /** Reads these {@code strayfiles.toml} files again, and queues the files whose tracking they change. */
    void reloadStrayfiles(Collection<Path> paths) {
        worker.requireCurrent();
        for (Path path : paths) {
            boolean wasExplicitOnly = strayfiles.isExplicitOnly(path);
            if (strayfiles.reload(path)) {
                queueTrackingChanges();
                if (strayfiles.isExplicitOnly(path) != wasExplicitOnly) {
                    Path scope = path.equals(strayfiles.userFile()) ? Path.of("/") : requireNonNull(path.getParent());
                    queue.add(searchIndex.sizesAndTimes(scope).keySet());
                }
            }
        }
        watch.followStrayfiles(strayfiles.paths());
    }

    @Override
    public void close() {
        watch.close();
    }

    private void onFileChanged(Path file) {
        if (strayfiles.paths().contains(file)) {
            reloadStrayfiles(List.of(file));
        } else {
            queue.add(List.of(file));
        }
    }

    private void queueIndexChanges() {
        for (IndexChanges changes = indexChanges.poll(); changes != null; changes = indexChanges.poll()) {
            reloadStrayfiles(changes.strayfiles());
            changes.changedSubtrees().forEach(changed -> queue.add(staleFiles.changedUnder(changed)));
        }
        queue.add(removedTrees.clean());
    }

    private void queueTrackingChanges() {
        queue.add(staleFiles.withChangedTracking());
        queueFilesOutsideRoots();
    }

    private void queueFilesOutsideRoots() {
        queue.add(staleFiles
                .newOutsideRoots()
                .filter(path -> !watch.isFollowing(path))
                .toList());
    }

    /** Reads files. Unless {@code force} is set, a file that is neither indexed nor tracked is treated as absent. */
    private void read(List<Path> paths, boolean force) {
        Map<Path, IndexedFile.Kind> kinds = files.kindsOf(paths);
        var texts = new ArrayList<IndexedText>();
        var gone = new ArrayList<Path>();
        for (Path path : paths) {
            Optional<IndexedFile.Kind> kind = Optional.ofNullable(kinds.get(path));
            boolean indexed = kind.isPresent();
            boolean listed =
                    strayfiles.methodFor(path).equals(Optional.of(Note.Method.USER)) && validator.hasNoteName(path);
            try {
                boolean wanted = force || indexed || listed || store.at(path).isPresent();
                Optional<IndexedText> text = wanted ? ingester.ingest(path, kind, force || listed) : Optional.empty();
                if (text.isEmpty()) {
                    ingester.markAbsent(path).ifPresent(copy -> queue.add(List.of(copy)));
                }
                boolean searchable = indexed || store.at(path).isPresent();
                text.filter(found -> searchable).ifPresentOrElse(texts::add, () -> gone.add(path));
            } catch (FileChangedException e) {
                watch.reportLater(path, Duration.ofSeconds(1));
            } catch (IOException e) {
                LOG.debug("Keeping what was known: {}", IoErrors.describe(path, e));
            }
            if (indexed || (!listed && store.at(path).isEmpty())) {
                watch.unfollow(path);
            } else if (!watch.isFollowing(path)) {
                startWatching(path, texts);
            }
        }
        searchIndex.update(texts, gone);
        rememberModes(texts.stream()
                .filter(text ->
                        text.instructions() || store.at(text.path()).isPresent() || ingester.isItem(text.path()))
                .map(IndexedText::path));
    }

    /** Returns the change that writes a deleted file again with its last mode, or as private if that is not known. */
    FileChange changeToRecreate(Path path, FileContent content) {
        Set<PosixFilePermission> mode = searchIndex.lastMode(path).orElse(NoteFiles.OWNER_ONLY);
        return new FileChange(path, Optional.empty(), Optional.of(content), mode, Write.Cause.NOTE);
    }

    private void rememberModes(Stream<Path> paths) {
        var modes = new HashMap<Path, Set<PosixFilePermission>>();
        paths.forEach(path -> FileStat.statOrEmpty(path)
                .filter(stat -> stat.type() == FileStat.FileType.FILE)
                .ifPresent(stat -> modes.put(path, stat.mode())));
        searchIndex.putModes(modes);
    }

    /** Watches a file, and has it read again if it was saved after it was read and before the watch began. */
    private void startWatching(Path path, List<IndexedText> read) {
        watch.follow(path);
        FileStat.statOrEmpty(path)
                .map(stat -> stat.modified().toMillis())
                .filter(modified -> read.stream()
                        .noneMatch(text ->
                                text.path().equals(path) && text.sizeAndTime().modified() == modified))
                .ifPresent(modified -> watch.reportLater(path, SaveDetector.QUIET));
    }
}
