package dev.strayd.notes;

import dev.strayd.agents.InstructionFiles;
import dev.strayd.disk.ChangedException;
import dev.strayd.disk.Content;
import dev.strayd.disk.Digest;
import dev.strayd.disk.OwnFiles;
import dev.strayd.disk.RealPaths;
import dev.strayd.disk.Snapshot;
import dev.strayd.disk.Stamp;
import dev.strayd.index.FileStore;
import dev.strayd.search.TextIndex;
import dev.strayd.spec.Warning;
import dev.strayd.text.Text;
import dev.strayd.watch.OpenWriters;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * One reading of one file: which note it is, its new version, and what the search is to know of it.
 *
 * @param identify {@link Identity#identify}, with whatever has to be written when a note has moved
 */
record Intake(
        Identity identity, OwnFiles ownFiles, Arrivals arrivals, Function<Identity.Sight, Optional<Tracked>> identify) {
    /** Empty if no file that may be read is there. */
    Optional<TextIndex.Entry> take(Path path, boolean indexed) throws IOException {
        Stamp stamp = Stamp.of(path).orElse(null);
        if (stamp == null || stamp.type() != Stamp.Type.FILE || ownFiles.contains(RealPaths.of(path))) {
            return Optional.empty();
        }
        Instant modified = stamp.modified().toInstant().truncatedTo(ChronoUnit.MILLIS);
        Optional<Content> content = stamp.size() > Library.MAX_BYTES
                ? Optional.empty()
                : Snapshot.of(path, Library.MAX_BYTES).map(Snapshot::content);
        // Half a save is no version, and would look like a note without its metadata.
        if (modified.isAfter(identity.store().now().minus(Arrivals.RECENT)) && OpenWriters.overlapped(path, stamp)) {
            throw new ChangedException(path);
        }
        Optional<String> text = content.flatMap(found -> Text.read(found.bytes()));
        Optional<Tracked> note = text.isEmpty()
                ? unreadable(path)
                : identify.apply(new Identity.Sight(
                        path,
                        content.orElseThrow(),
                        text.get(),
                        modified,
                        arrivals.note(path, content.orElseThrow().digest())));
        boolean instructions = InstructionFiles.locationOf(path).isPresent();
        if (content.isPresent() && (note.isPresent() || (instructions && indexed))) {
            if (instructions) {
                continueHistory(path, content.get().digest(), note);
            }
            identity.versions().record(note.map(Tracked::id).orElse(path.toString()), content.get());
        }
        return Optional.of(new TextIndex.Entry(
                path,
                instructions,
                new FileStore.Sign(stamp.size(), modified.toEpochMilli()),
                namesOf(path, note),
                text.orElse("")));
    }

    private Optional<Tracked> unreadable(Path path) {
        Optional<Tracked> note = identity.store().at(path);
        if (note.isPresent()) {
            identity.troubles()
                    .set(
                            path,
                            Optional.of(
                                    new Warning(
                                            Warning.Kind.METADATA,
                                            path,
                                            "the note is over 4 MiB or no longer text, so it gets no versions and is not synced")));
        }
        return note;
    }

    /** An instruction file has a history whether it is a note or not, and keeps it as that changes. */
    private void continueHistory(Path path, Digest digest, Optional<Tracked> note) {
        if (note.isPresent()) {
            identity.versions().adopt(path, note.get().id());
        } else {
            identity.versions()
                    .inherit(
                            path,
                            digest,
                            identity.store().trashedAt(path).map(Tracked::id),
                            former ->
                                    Files.notExists(former) && !identity.roots().isPaused(former));
        }
    }

    private static String namesOf(Path path, Optional<Tracked> note) {
        var names = new ArrayList<>(List.of(path.getFileName().toString()));
        note.ifPresent(found -> {
            Stream.of(found.seen().title(), found.labels().alias())
                    .filter(Objects::nonNull)
                    .forEach(names::add);
            names.addAll(found.labels().tags());
        });
        return String.join(" ", names);
    }
}
