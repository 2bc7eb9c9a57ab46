package dev.strayd.context;

import dev.strayd.spec.AgentContext;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Kind;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Collects the skills, subagents, commands and servers that one agent offers to its model, and those that it skips. */
public final class OfferTrace {
    private static final int MAX_ENTRIES = 5000;

    private final LoadTrace loads;
    private final List<OfferedItem> items = new ArrayList<>();
    private final Set<AgentContext.Skipped> skipped = new LinkedHashSet<>();

    OfferTrace(LoadTrace loads) {
        this.loads = loads;
    }

    /** Returns the trace of the agent's instructions, which also has the launch, the disk, the limits and the notes. */
    public LoadTrace loads() {
        return loads;
    }

    public List<OfferedItem> items() {
        return Collections.unmodifiableList(items);
    }

    public List<AgentContext.Skipped> skipped() {
        return List.copyOf(skipped);
    }

    /** Reads an item's Markdown file. If something unreadable is at the path, that is recorded as skipped. */
    public Optional<ItemFile> open(Kind kind, String name, Path path) {
        Optional<ItemFile> file = loads.disk().read(path).map(ItemFile::of);
        if (file.isEmpty() && loads.disk().exists(path)) {
            skip(kind, name, path, Cause.UNREADABLE, "it is not a file that can be read");
        } else if (file.isEmpty() && loads.disk().isLink(path)) {
            skip(kind, name, path, Cause.LINK, "it is a link that leads nowhere");
        }
        return file;
    }

    public void offer(OfferedItem item) {
        if (hasRoom()) {
            items.add(item);
        }
        if (item.kind() == Kind.SERVER) {
            loads.note("The servers' tools are not counted, because strayd starts no server.");
        }
    }

    /** Offers the first item of each name, and records the later ones as shadowed by it. */
    public void offerFirstOfEachName(List<OfferedItem> strongestFirst) {
        firstOfEachName(strongestFirst).forEach(this::offer);
    }

    /** Returns the first item of each name, and records the later ones as shadowed by it. */
    public List<OfferedItem> firstOfEachName(List<OfferedItem> strongestFirst) {
        var winners = new LinkedHashMap<String, OfferedItem>();
        for (OfferedItem item : strongestFirst) {
            OfferedItem winner = winners.putIfAbsent(item.name(), item);
            if (winner == null || winner.path().equals(item.path())) {
                continue;
            }
            String other = loads.displayName(winner.path());
            if (loads.disk().real(winner.path()).equals(loads.disk().real(item.path()))) {
                skip(item, Cause.DUPLICATE, "it is the same file as " + other);
            } else {
                skip(item, Cause.SHADOWED, other + " has the same name, and takes its place");
            }
        }
        return List.copyOf(winners.values());
    }

    public void skip(OfferedItem item, Cause cause, String reason) {
        add(new AgentContext.Skipped(item.path(), item.kind(), item.name(), cause, reason, null, null, item.assumed()));
    }

    public void skip(Kind kind, String name, Path path, Cause cause, String reason) {
        add(new AgentContext.Skipped(path, kind, name, cause, reason, null, null, false));
    }

    private void add(AgentContext.Skipped entry) {
        if (hasRoom()) {
            skipped.add(entry);
        }
    }

    private boolean hasRoom() {
        boolean room = items.size() + skipped.size() < MAX_ENTRIES;
        if (!room) {
            loads.note("There are over " + MAX_ENTRIES
                    + " skills, subagents, commands and servers, and the rest are left out.");
        }
        return room;
    }
}
