package dev.strayd.sync;

import dev.strayd.spec.ProblemException;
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

/** The notes that sync has yet to deal with. It is not stored: at a start it is worked out again from what is. */
final class PendingNotes {
    private static final int TURN = 50;

    private final IncomingMerger merger;
    private final Set<String> changed = ConcurrentHashMap.newKeySet();
    private final Set<String> queued = new ConcurrentSkipListSet<>();
    private final Map<String, String> held = new ConcurrentSkipListMap<>();

    PendingNotes(IncomingMerger merger) {
        this.merger = merger;
    }

    void recall() {
        Map<String, String> stored = merger.store().marks();
        merger.replicas().marks().forEach((id, mark) -> {
            if (!mark.equals(stored.get(id))) {
                changed.add(id);
            }
        });
        stored.forEach((id, mark) -> {
            if (mark.equals("?")) {
                changed.add(id);
            }
        });
    }

    /** For any thread. */
    void note(String id) {
        changed.add(id);
    }

    /** Looks at each note that has changed or was held, in short turns of the notes worker. */
    void sift() {
        List<String> ids = Stream.concat(changed.stream(), held.keySet().stream())
                .distinct()
                .toList();
        for (int from = 0; from < ids.size(); from += TURN) {
            List<String> some = ids.subList(from, Math.min(ids.size(), from + TURN));
            merger.replicas()
                    .exclusively(() -> some.stream()
                            .map(id -> attempt(id, () -> Optional.of(sort(id))))
                            .toList());
        }
    }

    /** As many as fit one commit. */
    List<IncomingMerger.Outgoing> outgoing(String device, Set<String> again, int maxNotes, long maxChars) {
        var all = new ArrayList<IncomingMerger.Outgoing>();
        long chars = 0;
        for (Iterator<String> ids = Stream.concat(again.stream(), queued.stream())
                        .distinct()
                        .iterator();
                ids.hasNext() && all.size() < maxNotes && chars < maxChars; ) {
            String id = ids.next();
            Optional<IncomingMerger.Outgoing> one = merger.replicas()
                    .exclusively(() -> attempt(id, () -> merger.outgoing(id, device, again.contains(id))));
            one.ifPresentOrElse(all::add, () -> queued.remove(id));
            chars += one.stream()
                    .flatMap(outgoing -> outgoing.remoteNote().history().stream())
                    .mapToLong(version -> version.text().length())
                    .sum();
        }
        return all;
    }

    void sent(String id) {
        queued.remove(id);
    }

    int queued() {
        return queued.size();
    }

    boolean isEmpty() {
        return changed.isEmpty() && queued.isEmpty();
    }

    /** Why, by id. */
    Map<String, String> held() {
        return held;
    }

    void clear() {
        changed.clear();
        queued.clear();
        held.clear();
    }

    private IncomingMerger.Result sort(String id) {
        IncomingMerger.Result result = merger.step(id);
        // Nothing else changes a note during this turn, so all that was heard of it so far is dealt with.
        changed.remove(id);
        held.remove(id);
        switch (result) {
            case TO_SEND -> queued.add(id);
            case IN_STEP -> queued.remove(id);
            case MISSING -> held.put(id, "its file is missing, and a change from another device waits for it");
        }
        return result;
    }

    /** One note's trouble never stops the others. */
    private <T> Optional<T> attempt(String id, Supplier<Optional<T>> work) {
        try {
            return work.get();
        } catch (ProblemException e) {
            changed.remove(id);
            queued.remove(id);
            held.put(id, e.problem().detail());
            return Optional.empty();
        }
    }
}
