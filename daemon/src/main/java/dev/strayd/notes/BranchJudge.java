package dev.strayd.notes;

import dev.strayd.disk.FileSnapshot;
import dev.strayd.index.IndexedFileStore;
import dev.strayd.notes.NoteResolver.ObservedFile;
import dev.strayd.notes.metadata.ParsedMetadata;
import dev.strayd.spec.Note;
import dev.strayd.text.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Answers what {@link NoteResolver} has to know of branches and work trees. It runs on the notes worker. */
final class BranchJudge {
    private final GitAuthorship git;
    private final NoteStore store;
    private final StrayfileStore strayfiles;
    private final IndexedFileStore files;

    BranchJudge(GitAuthorship git, NoteStore store, StrayfileStore strayfiles, IndexedFileStore files) {
        this.git = git;
        this.store = store;
        this.strayfiles = strayfiles;
        this.files = files;
    }

    /** Whether a note's file lacks the note's metadata because of the branch, even if it has been edited there since. */
    boolean lacksMetadataOnThisBranch(NoteRow note, ObservedFile file) {
        return (note.isMissing() && !file.isNew()) || git.wroteOrRemoved(file.path());
    }

    /** Whether a note is in no {@code strayfiles.toml} because Git changed one of those that could list it. */
    boolean isUnlistedOnThisBranch(NoteRow note) {
        return note.isMissing()
                || strayfiles.paths().stream()
                        .filter(toml -> toml.equals(strayfiles.userFile())
                                ? note.method() == Note.Method.USER
                                : note.path().startsWith(toml.resolveSibling("")))
                        .anyMatch(git::wroteOrRemoved);
    }

    /**
     * Whether a file that is no note yet only repeats one in another work tree. Where none is a note so far, the file in
     * the main tree is the one to become it, whichever of them is read first.
     */
    boolean repeatsAnotherTree(Path file, Optional<String> id) {
        return (id.isEmpty()
                        && WorkTreeCopies.elsewhere(file).stream()
                                .anyMatch(other -> store.at(other).isPresent()))
                || WorkTreeCopies.inMainTree(file)
                        .filter(main -> !files.kindsOf(List.of(main)).isEmpty() && isTracked(main, id))
                        .isPresent();
    }

    private boolean isTracked(Path file, Optional<String> id) {
        try {
            ParsedMetadata metadata = ParsedMetadata.of(FileSnapshot.of(file, NoteFiles.MAX_BYTES)
                    .flatMap(found -> Text.read(found.bytes()))
                    .orElse(""));
            return metadata.id().equals(id)
                    && metadata.block()
                            .map(block -> block.enabled().orElse(true))
                            .orElseGet(() -> strayfiles.methodFor(file).isPresent());
        } catch (IOException e) {
            return false;
        }
    }
}
