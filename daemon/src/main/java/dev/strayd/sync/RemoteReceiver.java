package dev.strayd.sync;

import static java.util.stream.Collectors.toMap;

import dev.strayd.sync.SyncStore.RejectedObject;
import dev.strayd.sync.SyncStore.RemoteDevice;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Stores in the database what has changed on the remote, and rejects what was tampered with. It changes no note. */
final class RemoteReceiver {
    private static final int MAX_EDITIONS_PER_NOTE = 50;

    private final SyncStore store;
    private final BareClone bareClone;
    private final ObjectCodec codec;

    RemoteReceiver(SyncStore store, BareClone bareClone, ObjectCodec codec) {
        this.store = store;
        this.bareClone = bareClone;
        this.codec = codec;
    }

    /** Stores the changes between two commits, and returns the changed notes' ids. It is safe to repeat. */
    Set<String> receive(Optional<String> seen, String head) {
        Map<String, List<String>> changes = bareClone.changes(seen, head, MAX_EDITIONS_PER_NOTE);
        // Only notes have a history; of any other object, the newest blob is enough.
        changes.replaceAll((object, blobs) ->
                object.startsWith("notes/") || blobs.isEmpty() ? blobs : blobs.subList(blobs.size() - 1, blobs.size()));
        var received = new LinkedHashSet<String>();
        var reasons = new TreeMap<String, String>();
        List<String> allBlobs = changes.values().stream().flatMap(List::stream).toList();
        bareClone.readBlobs(
                allBlobs,
                nextBlob -> changes.forEach((object, blobs) -> {
                    if (object.startsWith("notes/")) {
                        receiveNote(object, blobs.size(), nextBlob, received)
                                .ifPresent(reason -> reasons.put(object, reason));
                    } else if (!blobs.isEmpty()) {
                        nextBlob.get()
                                .filter(bytes -> object.startsWith("devices/"))
                                .flatMap(bytes -> codec.decode(object, bytes, RemoteDevice.class))
                                .ifPresent(store::put);
                    }
                }));
        store.clearRejections(store.rejections().stream()
                .map(RejectedObject::object)
                .filter(changes::containsKey)
                .toList());
        if (!reasons.isEmpty()) {
            Map<String, String> ids = store.fingerprints().keySet().stream().collect(toMap(codec::objectOf, id -> id));
            reasons.forEach((object, reason) -> store.put(new RejectedObject(object, ids.get(object), reason)));
        }
        store.setSeen(head);
        return received;
    }

    /** Stores a note's new editions, or returns why it is rejected. The last edition decides; others add history. */
    private Optional<String> receiveNote(
            String object, int editions, Supplier<Optional<byte[]>> nextBlob, Set<String> received) {
        RemoteNote last = null;
        NoteSyncState state = null;
        for (int index = 0; index < editions; index++) {
            last = nextBlob.get()
                    .flatMap(bytes -> codec.decode(object, bytes, RemoteNote.class))
                    .filter(edition -> codec.objectOf(edition.id()).equals(object))
                    .orElse(null);
            if (last != null) {
                state = state == null ? store.stateOf(last.id()) : state;
                if (state.newest().isEmpty() || !state.newest().get().follows(last)) {
                    state = state.receiving(last);
                }
            }
        }
        if (state == null || last == null) {
            return Optional.of(
                    editions == 0
                            ? "it is gone from the remote"
                            : "it was altered on the remote, or is another note's");
        }
        RemoteNote newest = state.newest().orElseThrow();
        if (!newest.name().equals(last.name())) {
            return Optional.of("the remote has gone back to an older edition of it");
        } else if (!newest.lacksText() && !newest.body().equals(last.body())) {
            return Optional.of("it was altered on the remote");
        }
        store.put(state);
        received.add(state.id());
        return Optional.empty();
    }
}
