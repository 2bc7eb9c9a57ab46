package dev.strayd.index;

import dev.strayd.config.Settings;
import dev.strayd.disk.OwnFiles;
import dev.strayd.events.Events;
import dev.strayd.events.Worker;
import dev.strayd.watch.Watcher;
import java.time.Clock;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * What every root's scans use.
 *
 * @param scanned hears of each batch of hints, once it is in the index
 */
public record Surroundings(
        RootStore roots,
        FileStore files,
        Watcher watcher,
        Worker worker,
        Supplier<Settings> settings,
        OwnFiles ownFiles,
        Events events,
        Clock clock,
        Consumer<Sighting> scanned) {}
