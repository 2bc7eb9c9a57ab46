package dev.strayd.notes;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.strayd.disk.Content;
import dev.strayd.disk.Snapshot;
import dev.strayd.outputs.Change;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Write;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The conflict copies among the indexed files. */
public record ConflictCopies(Notes notes) {
    /** The two texts, without metadata. */
    public record Texts(String local, String remote) {}

    public List<ConflictCopy> all() {
        Library.Shelves shelves = notes.library().shelves();
        return Stream.concat(
                        shelves.files().containing("conflict").stream()
                                .flatMap(path -> ConflictCopy.named(path).stream()),
                        shelves.identity().troubles().all().stream()
                                .flatMap(trouble -> shelves.identity().asNumberedCopy(trouble.path()).stream()))
                .filter(copy -> Files.isRegularFile(copy.original(), NOFOLLOW_LINKS)
                        && Files.isRegularFile(copy.path(), NOFOLLOW_LINKS))
                .toList();
    }

    public Texts read(ConflictCopy copy) {
        return new Texts(
                Replicas.textOf(copy.original(), Notes.read(copy.original())),
                Replicas.textOf(copy.path(), Notes.read(copy.path())));
    }

    /** Gives the original this text and deletes the copy, as one entry of the log. */
    public void resolve(ConflictCopy copy, Function<Texts, String> choose) {
        notes.library().call(() -> {
            Snapshot original = Notes.read(copy.original());
            Snapshot other = Notes.read(copy.path());
            var texts = new Texts(Replicas.textOf(copy.original(), original), Replicas.textOf(copy.path(), other));
            String text = choose.apply(texts);
            boolean shared = notes.library()
                    .look(copy.original())
                    .filter(note -> note.labels().sync())
                    .isPresent();
            if (shared && !text.equals(texts.local()) && Replicas.mayBePrivate(copy.path())) {
                throw ProblemException.conflict(
                        "private_note",
                        copy.path() + " may not leave this device, and its text would become that of a note that does",
                        "Run `strayctl note set --no-sync` on the note first, or take sync: false out of the copy.");
            }
            var changes = new ArrayList<Change>();
            if (!text.equals(texts.local())) {
                changes.add(Change.write(
                        copy.original(),
                        Optional.of(original),
                        new Content(Replicas.inPlaceOf(original, text)),
                        Write.Cause.CONFLICT));
            }
            changes.add(Change.delete(copy.path(), other, Write.Cause.CONFLICT));
            notes.library().write(changes);
            notes.library().look(copy.path());
            return notes.library().look(copy.original());
        });
    }
}
