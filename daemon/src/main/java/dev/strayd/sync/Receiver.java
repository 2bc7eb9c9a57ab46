package dev.strayd.sync;

import static java.util.stream.Collectors.toMap;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Takes what has changed on the remote into the database. It touches no note. */
record Receiver(SyncStore store, BareClone repository, ObjectCodec codec) {
    private static final int HISTORY = 50;

    /** Returns the notes that have something new. Doing it twice changes nothing. */
    Set<String> receive(Optional<String> seen, String head) {
        Map<String, List<String>> changes = repository.changes(seen, head, HISTORY);
        changes.replaceAll((object, blobs) ->
                object.startsWith("notes/") || blobs.isEmpty() ? blobs : blobs.subList(blobs.size() - 1, blobs.size()));
        var news = new LinkedHashSet<String>();
        var refusals = new TreeMap<String, String>();
        repository.read(
                changes.values().stream().flatMap(List::stream).toList(),
                next -> changes.forEach((object, blobs) -> {
                    if (object.startsWith("notes/")) {
                        note(object, blobs.size(), next, news).ifPresent(reason -> refusals.put(object, reason));
                    } else if (!blobs.isEmpty()) {
                        next.get()
                                .filter(bytes -> object.startsWith("devices/"))
                                .flatMap(bytes -> codec.open(object, bytes, SyncStore.Device.class))
                                .ifPresent(store::put);
                    }
                }));
        store.accept(store.refusals().stream()
                .map(SyncStore.RejectedObject::object)
                .filter(changes::containsKey)
                .toList());
        if (!refusals.isEmpty()) {
            Map<String, String> ids = store.marks().keySet().stream().collect(toMap(codec::objectOf, id -> id));
            refusals.forEach(
                    (object, reason) -> store.refuse(new SyncStore.RejectedObject(object, ids.get(object), reason)));
        }
        store.saw(head);
        return news;
    }

    /** Returns why it is refused. The last of its editions decides, and the others only add history. */
    private Optional<String> note(String object, int count, Supplier<Optional<byte[]>> next, Set<String> news) {
        Optional<RemoteNote> last = Optional.empty();
        NoteSyncState state = null;
        for (int index = 0; index < count; index++) {
            last = next.get()
                    .flatMap(bytes -> codec.open(object, bytes, RemoteNote.class))
                    .filter(remoteNote -> codec.objectOf(remoteNote.id()).equals(object));
            if (last.isPresent()) {
                RemoteNote remoteNote = last.get();
                state = state == null ? store.standing(remoteNote.id()) : state;
                state = state.known().filter(known -> known.follows(remoteNote)).isPresent()
                        ? state
                        : state.receiving(remoteNote);
            }
        }
        if (state == null || last.isEmpty()) {
            return Optional.of(
                    count == 0 ? "it is gone from the remote" : "it was altered on the remote, or is another note's");
        } else if (!state.known().orElseThrow().name().equals(last.get().name())) {
            return Optional.of("the remote has gone back to an older edition of it");
        } else if (!state.known().orElseThrow().body().equals(last.get().body())) {
            return Optional.of("it was altered on the remote");
        }
        store.put(List.of(state));
        news.add(state.id());
        return Optional.empty();
    }
}
