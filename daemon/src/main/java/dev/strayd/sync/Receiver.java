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
record Receiver(SyncStore store, Clone repository, Vault vault) {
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
                                .flatMap(bytes -> vault.open(object, bytes, SyncStore.Device.class))
                                .ifPresent(store::put);
                    }
                }));
        store.accept(store.refusals().stream()
                .map(SyncStore.Refusal::object)
                .filter(changes::containsKey)
                .toList());
        if (!refusals.isEmpty()) {
            Map<String, String> ids = store.marks().keySet().stream().collect(toMap(vault::objectOf, id -> id));
            refusals.forEach((object, reason) -> store.refuse(new SyncStore.Refusal(object, ids.get(object), reason)));
        }
        store.saw(head);
        return news;
    }

    /** Returns why it is refused. The last of its editions decides, and the others only add history. */
    private Optional<String> note(String object, int count, Supplier<Optional<byte[]>> next, Set<String> news) {
        Optional<Edition> last = Optional.empty();
        Standing standing = null;
        for (int index = 0; index < count; index++) {
            last = next.get()
                    .flatMap(bytes -> vault.open(object, bytes, Edition.class))
                    .filter(edition -> vault.objectOf(edition.id()).equals(object));
            if (last.isPresent()) {
                Edition edition = last.get();
                standing = standing == null ? store.standing(edition.id()) : standing;
                standing =
                        standing.known().filter(known -> known.follows(edition)).isPresent()
                                ? standing
                                : standing.receiving(edition);
            }
        }
        if (standing == null || last.isEmpty()) {
            return Optional.of(
                    count == 0 ? "it is gone from the remote" : "it was altered on the remote, or is another note's");
        } else if (!standing.known().orElseThrow().name().equals(last.get().name())) {
            return Optional.of("the remote has gone back to an older edition of it");
        } else if (!standing.known().orElseThrow().body().equals(last.get().body())) {
            return Optional.of("it was altered on the remote");
        }
        store.put(List.of(standing));
        news.add(standing.id());
        return Optional.empty();
    }
}
