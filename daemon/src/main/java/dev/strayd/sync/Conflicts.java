package dev.strayd.sync;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strayd.disk.Digest;
import dev.strayd.notes.ConflictCopies;
import dev.strayd.notes.ConflictCopy;
import dev.strayd.notes.LocalNoteState;
import dev.strayd.notes.NoteSyncAdapter;
import dev.strayd.notes.SyncedContent;
import dev.strayd.spec.Conflict;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Write;
import dev.strayd.text.Diffs;
import dev.strayd.text.Merge;
import dev.strayd.text.NoteMetadata;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The conflicts between devices, and those that a service which moves files has left as copies. */
public record Conflicts(Syncer syncer, SyncStore store, NoteSyncAdapter replicas, ConflictCopies copies) {
    private static final int ID_LENGTH = 8;
    private static final Pattern MARKER = Pattern.compile("(?m)^(<{7} local|>{7} remote)\\r?$");

    public List<Conflict> list() {
        return Stream.concat(
                        store.conflicts().stream().flatMap(id -> describe(store.standing(id)).stream()),
                        copies.all().stream().map(Conflicts::describe))
                .toList();
    }

    public Conflict.Detail show(String id) {
        Conflict conflict = require(id);
        if (conflict.note() == null) {
            ConflictCopies.Texts texts = copies.read(copyOf(conflict));
            return detail(conflict, Optional.empty(), texts.local(), texts.remote());
        }
        String note = conflict.note();
        return replicas.exclusively(() -> detail(conflict, store.standing(note), present(note)));
    }

    /** The text that is not kept stays in the note's history, or for a copy in the log. */
    public Conflict resolve(String id, Conflict.Resolve request) {
        Conflict conflict = require(id);
        if (conflict.note() == null) {
            copies.resolve(
                    copyOf(conflict),
                    texts -> chosen(detail(conflict, Optional.empty(), texts.local(), texts.remote()), request));
            return conflict;
        }
        syncer.adjust(conflict.note(), state -> {
            LocalNoteState.Present now = present(state.id());
            String text = chosen(detail(conflict, state, now), request);
            RemoteNote theirs = state.theirs().orElseThrow();
            replicas.write(
                    now,
                    NoteMerge.labelled(text, state.ancestor(), now.body(), theirs.body()),
                    null,
                    Write.Cause.CONFLICT);
            store.put(List.of(state.agreedOn(theirs)));
        });
        return conflict;
    }

    private static String chosen(Conflict.Detail detail, Conflict.Resolve request) {
        String content = request.content();
        if (request.digest() != null && !request.digest().equals(detail.digest())) {
            throw ProblemException.conflict(
                    "stale_conflict",
                    "one of the two texts has changed since you saw them",
                    "Look at the conflict again.");
        } else if ((request.keep() == Conflict.Side.MERGED) != (content != null)) {
            throw ProblemException.badInput(
                    "bad_body",
                    "'content' goes with keeping the merged text, and with nothing else",
                    "Give both or neither.");
        } else if (content == null) {
            return request.keep() == Conflict.Side.LOCAL ? detail.local() : detail.remote();
        }
        if (content.indexOf('\0') >= 0
                || (MARKER.matcher(content).find()
                        && !MARKER.matcher(detail.local() + "\n" + detail.remote())
                                .find())) {
            throw ProblemException.badInput(
                    "unmerged",
                    "the merged text still has a conflict marker, or is not text",
                    "Nothing was changed. Take out the lines with <<<<<<<, ======= and >>>>>>>.");
        }
        return NoteMerge.spelledAs(detail.local(), NoteMetadata.strip(content));
    }

    private static Conflict.Detail detail(Conflict conflict, NoteSyncState state, LocalNoteState.Present now) {
        return detail(
                conflict,
                state.ancestor().map(SyncedContent::text),
                now.body().text(),
                state.theirs().orElseThrow(() -> unknown(conflict.id())).body().text());
    }

    private static Conflict.Detail detail(Conflict conflict, Optional<String> base, String local, String remote) {
        String alike = NoteMerge.spelledAs(local, remote);
        return new Conflict.Detail(
                conflict,
                base.orElse(null),
                local,
                remote,
                Diffs.between(
                                conflict.path(),
                                "local",
                                local.getBytes(UTF_8),
                                "remote (" + conflict.from() + ")",
                                alike.getBytes(UTF_8))
                        .diff(),
                Merge.marked(base.map(text -> NoteMerge.spelledAs(local, text)), local, alike),
                Digest.of((local + "\0" + remote).getBytes(UTF_8)).hex());
    }

    private LocalNoteState.Present present(String note) {
        if (replicas.look(note) instanceof LocalNoteState.Present now) {
            return now;
        }
        throw ProblemException.notFound(
                "file_missing",
                "the note is missing, removed or private now",
                "`strayctl note list` shows how it stands.");
    }

    private Conflict require(String id) {
        return list().stream()
                .filter(conflict -> conflict.id().equals(id) || id.equals(conflict.note()))
                .findFirst()
                .orElseThrow(() -> unknown(id));
    }

    private ConflictCopy copyOf(Conflict conflict) {
        return copies.all().stream()
                .filter(copy -> copy.path().equals(conflict.copy()))
                .findFirst()
                .orElseThrow(() -> unknown(conflict.id()));
    }

    private Optional<Conflict> describe(NoteSyncState state) {
        return replicas.pathOf(state.id())
                .flatMap(path -> state.theirs()
                        .flatMap(theirs -> state.conflict()
                                .map(since -> new Conflict(
                                        state.id().substring(state.id().length() - ID_LENGTH),
                                        path,
                                        state.id(),
                                        theirs.device(),
                                        null,
                                        since))));
    }

    private static Conflict describe(ConflictCopy copy) {
        return new Conflict(
                Digest.of(copy.path().toString().getBytes(UTF_8)).hex().substring(0, ID_LENGTH),
                copy.original(),
                null,
                copy.service(),
                copy.path(),
                Instant.ofEpochMilli(copy.path().toFile().lastModified()));
    }

    private static ProblemException unknown(String id) {
        return ProblemException.notFound(
                "no_such_conflict", "there is no conflict '" + id + "'", "`strayctl conflicts` lists them.");
    }
}
