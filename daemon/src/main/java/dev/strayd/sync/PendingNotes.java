package dev.strayd.sync;

import dev.strayd.notes.NoteSyncAdapter;
import dev.strayd.spec.ProblemException;
import dev.strayd.sync.IncomingMerger.MergeOutcome;
import dev.strayd.sync.IncomingMerger.OutgoingNote;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The notes that sync has yet to merge or send. They are held in memory, and worked out again at each start. */
final class PendingNotes {
    private static final int BATCH_SIZE = 50;
    private static final int MAX_NOTES_IN_COMMIT = 2000;
    private static final long MAX_CHARS_IN_COMMIT = 8 << 20;

    private final Set<String> changed = ConcurrentHashMap.newKeySet();
    private final Set<String> queued = new ConcurrentSkipListSet<>();
    private final Set<String> inFlight = ConcurrentHashMap.newKeySet();
    private final Map<String, String> held = new ConcurrentSkipListMap<>();
    private final SyncStore store;
    private final NoteSyncAdapter notes;
    private final IncomingMerger merger;
    private final Runnable settleNotes;

    PendingNotes(SyncStore store, NoteSyncAdapter notes, IncomingMerger merger, Runnable settleNotes) {
        this.store = store;
        this.notes = notes;
        this.merger = merger;
        this.settleNotes = settleNotes;
    }

    /** Waits until every save made before this call has been read into the notes, and so counts as a change here. */
    void awaitSaves() {
        settleNotes.run();
    }

    /** Marks as changed each note that differs from its stored fingerprint, or has a removal or a merge outstanding. */
    void findChanged() {
        awaitSaves();
        Map<String, String> stored = store.fingerprints();
        notes.fingerprints().forEach((id, fingerprint) -> {
            if (!fingerprint.equals(stored.get(id))) {
                changed.add(id);
            }
        });
        stored.forEach((id, fingerprint) -> {
            if (fingerprint.equals(SyncStore.UNFINISHED)) {
                changed.add(id);
            }
        });
    }

    /** Marks a note as changed. May be called from any thread. */
    void add(String id) {
        changed.add(id);
    }

    /**
     * Merges each changed or held note, and queues those with something to send. Commands can run between batches. A
     * note that is being pushed stays marked as changed, since what it has to send depends on how the push ends.
     */
    void mergeAll() {
        List<String> ids = Stream.concat(changed.stream(), held.keySet().stream())
                .distinct()
                .filter(id -> !inFlight.contains(id))
                .toList();
        for (int from = 0; from < ids.size(); from += BATCH_SIZE) {
            List<String> batch = ids.subList(from, Math.min(ids.size(), from + BATCH_SIZE));
            notes.exclusively(() -> batch.stream()
                    .map(id -> holdOnFailure(id, () -> Optional.of(merge(id))))
                    .toList());
        }
    }

    /** Returns as many editions as fit into one commit, for the notes in {@code resend} and then the queued notes. */
    List<OutgoingNote> nextCommit(String device, Set<String> resend) {
        var commit = new ArrayList<OutgoingNote>();
        long chars = 0;
        Iterator<String> ids =
                Stream.concat(resend.stream(), queued.stream()).distinct().iterator();
        while (ids.hasNext() && commit.size() < MAX_NOTES_IN_COMMIT && chars < MAX_CHARS_IN_COMMIT) {
            String id = ids.next();
            Optional<OutgoingNote> outgoing =
                    notes.exclusively(() -> holdOnFailure(id, () -> merger.outgoing(id, device, resend.contains(id))));
            outgoing.ifPresentOrElse(commit::add, () -> queued.remove(id));
            chars += outgoing.map(note -> note.edition().historyChars()).orElse(0L);
        }
        return commit;
    }

    /** Records which notes the push that is under way carries. */
    void setInFlight(List<OutgoingNote> pushed) {
        inFlight.clear();
        pushed.forEach(note -> inFlight.add(note.edition().id()));
    }

    boolean isInFlight(String id) {
        return inFlight.contains(id);
    }

    void markSent(String id) {
        queued.remove(id);
    }

    int queuedCount() {
        return queued.size();
    }

    boolean isEmpty() {
        return changed.isEmpty() && queued.isEmpty();
    }

    /** Returns the reason why each held note cannot be synced at present, by the note's id. */
    Map<String, String> held() {
        return held;
    }

    void clear() {
        changed.clear();
        queued.clear();
        held.clear();
    }

    private MergeOutcome merge(String id) {
        MergeOutcome outcome = merger.merge(id);
        // This runs on the notes worker, so the merge has covered every change reported for the note so far.
        changed.remove(id);
        held.remove(id);
        switch (outcome) {
            case TO_SEND -> queued.add(id);
            case IN_STEP -> queued.remove(id);
            case MISSING -> held.put(id, "its file is missing, and a change from another device waits for it");
        }
        return outcome;
    }

    /** Runs a task for one note. If the task fails, the note is held, so that it does not stop the other notes. */
    private <T> Optional<T> holdOnFailure(String id, Supplier<Optional<T>> task) {
        try {
            return task.get();
        } catch (ProblemException e) {
            changed.remove(id);
            queued.remove(id);
            held.put(id, e.problem().detail());
            return Optional.empty();
        }
    }
}
