package dev.strayd.notes;

import dev.strayd.concurrent.Worker;
import dev.strayd.disk.FileContent;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.index.IndexedFileStore;
import dev.strayd.outputs.FileChange;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Write;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Finds and resolves the conflict copies among the indexed files. */
public final class ConflictCopyService {
    /** The texts of the original file ({@code local}) and of its conflict copy ({@code remote}), without metadata. */
    public record CopyTexts(String local, String remote) {}

    private final Worker worker;
    private final IndexedFileStore files;
    private final MetadataWarningStore warnings;
    private final NoteIndexer indexer;
    private final NoteWriter writer;

    ConflictCopyService(
            Worker worker,
            IndexedFileStore files,
            MetadataWarningStore warnings,
            NoteIndexer indexer,
            NoteWriter writer) {
        this.worker = worker;
        this.files = files;
        this.warnings = warnings;
        this.indexer = indexer;
        this.writer = writer;
    }

    public List<ConflictCopy> all() {
        var copies = new ArrayList<ConflictCopy>();
        files.containing("conflict").forEach(path -> ConflictCopy.byName(path).ifPresent(copies::add));
        copies.addAll(warnings.numberedCopies());
        return copies.stream().filter(ConflictCopy::bothFilesExist).toList();
    }

    public CopyTexts read(ConflictCopy copy) {
        String local = NoteFiles.bareText(copy.original(), NoteFiles.read(copy.original()));
        return new CopyTexts(local, NoteFiles.bareText(copy.path(), NoteFiles.read(copy.path())));
    }

    /** Writes the chosen text to the original file and deletes the copy, as one entry of the write log. */
    public void resolve(ConflictCopy copy, Function<CopyTexts, String> choose) {
        worker.run(() -> {
            FileSnapshot original = NoteFiles.read(copy.original());
            FileSnapshot copied = NoteFiles.read(copy.path());
            String local = NoteFiles.bareText(copy.original(), original);
            String chosen = choose.apply(new CopyTexts(local, NoteFiles.bareText(copy.path(), copied)));
            Optional<NoteRow> note = indexer.readNow(copy.original());
            var changes = new ArrayList<FileChange>();
            if (!chosen.equals(local)) {
                if (note.isPresent() && !note.get().isPrivate() && NoteFiles.mayBePrivate(copy.path())) {
                    throw ProblemException.conflict(
                            "private_note",
                            copy.path()
                                    + " may not leave this device, and its text would become that of a note that does",
                            "Run `strayctl note set --no-sync` on the note first, or take sync: false out of the copy.");
                }
                var content = new FileContent(NoteFiles.withText(original, chosen));
                changes.add(FileChange.write(copy.original(), Optional.of(original), content, Write.Cause.CONFLICT));
            }
            changes.add(FileChange.delete(copy.path(), copied, Write.Cause.CONFLICT));
            writer.write(changes);
            indexer.readNow(copy.path());
            indexer.readNow(copy.original());
        });
    }
}
