package dev.strayd.sync;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strayd.disk.Digest;
import dev.strayd.notes.ConflictCopy;
import dev.strayd.notes.ConflictCopyService;
import dev.strayd.notes.ConflictCopyService.CopyTexts;
import dev.strayd.notes.LocalNoteState.SharedNote;
import dev.strayd.notes.NoteSyncAdapter;
import dev.strayd.notes.SyncedContent;
import dev.strayd.spec.Conflict;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Write;
import dev.strayd.text.Diffs;
import dev.strayd.text.Merge;
import dev.strayd.text.NoteMetadata;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Lists, shows and resolves conflicts: those between devices, and the copies that services such as Dropbox leave. */
final class ConflictService {
    private static final int ID_LENGTH = 8;
    private static final Pattern MARKER = Pattern.compile("(?m)^(<{7} local|>{7} remote)\\r?$");

    private final SyncService sync;
    private final SyncStore store;
    private final NoteSyncAdapter notes;
    private final ConflictCopyService copies;

    ConflictService(SyncService sync, SyncStore store, NoteSyncAdapter notes, ConflictCopyService copies) {
        this.sync = sync;
        this.store = store;
        this.notes = notes;
        this.copies = copies;
    }

    List<Conflict> list() {
        var conflicts = new ArrayList<Conflict>();
        store.conflicts().forEach(id -> describe(store.stateOf(id)).ifPresent(conflicts::add));
        copies.all().forEach(copy -> conflicts.add(describe(copy)));
        return conflicts;
    }

    Conflict.Detail show(String id) {
        Conflict conflict = require(id);
        String note = conflict.note();
        return note == null
                ? detail(conflict, copies.read(copyOf(conflict)))
                : notes.exclusively(() -> detail(conflict, store.stateOf(note), requireShared(note)));
    }

    /** Resolves a conflict. The text that is not kept stays in the note's history, or for a copy in the write log. */
    Conflict resolve(String id, Conflict.Resolve request) {
        Conflict conflict = require(id);
        if (conflict.note() == null) {
            copies.resolve(copyOf(conflict), texts -> chosenText(detail(conflict, texts), request));
            return conflict;
        }
        sync.changeExclusively(conflict.note(), state -> {
            SharedNote local = requireShared(state.id());
            String text = chosenText(detail(conflict, state, local), request);
            RemoteNote theirs = state.theirs().orElseThrow();
            SyncedContent resolved = NoteMerge.withMergedLabels(text, state.ancestor(), local.body(), theirs.body());
            notes.write(local, resolved, null, Write.Cause.CONFLICT);
            store.put(state.agreedOn(theirs));
        });
        return conflict;
    }

    private static String chosenText(Conflict.Detail detail, Conflict.Resolve request) {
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
        boolean hadMarker =
                MARKER.matcher(detail.local() + "\n" + detail.remote()).find();
        if (content.indexOf('\0') >= 0 || (MARKER.matcher(content).find() && !hadMarker)) {
            throw ProblemException.badInput(
                    "unmerged",
                    "the merged text still has a conflict marker, or is not text",
                    "Nothing was changed. Take out the lines with <<<<<<<, ======= and >>>>>>>.");
        }
        return NoteMerge.withLineEndingsOf(detail.local(), NoteMetadata.strip(content));
    }

    private static Conflict.Detail detail(Conflict conflict, CopyTexts texts) {
        return detail(conflict, Optional.empty(), texts.local(), texts.remote());
    }

    private static Conflict.Detail detail(Conflict conflict, NoteSyncState state, SharedNote local) {
        SyncedContent theirs =
                state.theirs().orElseThrow(() -> unknown(conflict.id())).body();
        Optional<String> base = state.ancestor().map(SyncedContent::text);
        return detail(conflict, base, local.body().text(), theirs.text());
    }

    private static Conflict.Detail detail(Conflict conflict, Optional<String> base, String local, String remote) {
        String theirs = NoteMerge.withLineEndingsOf(local, remote);
        String label = "remote (" + conflict.from() + ")";
        String diff = Diffs.between(conflict.path(), "local", local.getBytes(UTF_8), label, theirs.getBytes(UTF_8))
                .diff();
        String draft =
                Merge.withConflictMarkers(base.map(text -> NoteMerge.withLineEndingsOf(local, text)), local, theirs);
        return new Conflict.Detail(
                conflict, base.orElse(null), local, remote, diff, draft, digestOf(local + "\0" + remote));
    }

    private SharedNote requireShared(String note) {
        if (notes.stateOf(note) instanceof SharedNote local) {
            return local;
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
        if (state.theirs().isEmpty() || state.conflictSince().isEmpty()) {
            return Optional.empty();
        }
        String id = state.id().substring(state.id().length() - ID_LENGTH);
        String device = state.theirs().get().device();
        Instant since = state.conflictSince().get();
        return notes.pathOf(state.id()).map(path -> new Conflict(id, path, state.id(), device, null, since));
    }

    private static Conflict describe(ConflictCopy copy) {
        String id = digestOf(copy.path().toString()).substring(0, ID_LENGTH);
        Instant since = Instant.ofEpochMilli(copy.path().toFile().lastModified());
        return new Conflict(id, copy.original(), null, copy.service(), copy.path(), since);
    }

    private static String digestOf(String text) {
        return Digest.of(text.getBytes(UTF_8)).hex();
    }

    private static ProblemException unknown(String id) {
        return ProblemException.notFound(
                "no_such_conflict", "there is no conflict '" + id + "'", "`strayctl conflicts` lists them.");
    }
}
