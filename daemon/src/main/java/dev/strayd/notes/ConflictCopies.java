package dev.strayd.notes;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.strayd.disk.Content;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.outputs.FileChange;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Write;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The conflict copies among the indexed files. */
public record ConflictCopies(NoteService notes) {
    /** The two texts, without metadata. */
    public record Texts(String local, String remote) {}

    public List<ConflictCopy> all() {
        NoteIndexer.Shelves shelves = notes.indexer().shelves();
        return Stream.concat(
                        shelves.files().containing("conflict").stream()
                                .flatMap(path -> ConflictCopy.named(path).stream()),
                        shelves.resolver().warningStore().all().stream()
                                .flatMap(trouble -> shelves.resolver().asNumberedCopy(trouble.path()).stream()))
                .filter(copy -> Files.isRegularFile(copy.original(), NOFOLLOW_LINKS)
                        && Files.isRegularFile(copy.path(), NOFOLLOW_LINKS))
                .toList();
    }

    public Texts read(ConflictCopy copy) {
        return new Texts(
                NoteSyncAdapter.textOf(copy.original(), NoteService.read(copy.original())),
                NoteSyncAdapter.textOf(copy.path(), NoteService.read(copy.path())));
    }

    /** Gives the original this text and deletes the copy, as one entry of the log. */
    public void resolve(ConflictCopy copy, Function<Texts, String> choose) {
        notes.indexer().call(() -> {
            FileSnapshot original = NoteService.read(copy.original());
            FileSnapshot other = NoteService.read(copy.path());
            var texts = new Texts(
                    NoteSyncAdapter.textOf(copy.original(), original), NoteSyncAdapter.textOf(copy.path(), other));
            String text = choose.apply(texts);
            boolean shared = notes.indexer()
                    .look(copy.original())
                    .filter(note -> note.labels().sync())
                    .isPresent();
            if (shared && !text.equals(texts.local()) && NoteSyncAdapter.mayBePrivate(copy.path())) {
                throw ProblemException.conflict(
                        "private_note",
                        copy.path() + " may not leave this device, and its text would become that of a note that does",
                        "Run `strayctl note set --no-sync` on the note first, or take sync: false out of the copy.");
            }
            var changes = new ArrayList<FileChange>();
            if (!text.equals(texts.local())) {
                changes.add(FileChange.write(
                        copy.original(),
                        Optional.of(original),
                        new Content(NoteSyncAdapter.inPlaceOf(original, text)),
                        Write.Cause.CONFLICT));
            }
            changes.add(FileChange.delete(copy.path(), other, Write.Cause.CONFLICT));
            notes.indexer().write(changes);
            notes.indexer().look(copy.path());
            return notes.indexer().look(copy.original());
        });
    }
}
