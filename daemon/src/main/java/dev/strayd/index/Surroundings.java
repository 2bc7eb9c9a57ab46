package dev.strayd.index;

import dev.strayd.agent.AgentRegistry;
import dev.strayd.concurrent.Worker;
import dev.strayd.config.Settings;
import dev.strayd.disk.StateFiles;
import dev.strayd.events.EventBuffer;
import dev.strayd.watch.Watcher;
import java.time.Clock;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * What every root's scans use.
 *
 * @param listeners hear of each batch of hints, once it is in the index
 */
public record Surroundings(
        RootStore roots,
        IndexedFileStore files,
        Watcher watcher,
        Worker worker,
        Supplier<Settings> settings,
        StateFiles stateFiles,
        AgentRegistry agents,
        EventBuffer events,
        Clock clock,
        List<Consumer<IndexChanges>> listeners) {
    Consumer<IndexChanges> scanned() {
        return changes -> listeners.forEach(listener -> listener.accept(changes));
    }
}
