package dev.strayd.index;

import dev.strayd.TestDaemon;
import dev.strayd.watch.Watchers;

/** Checks the live index with the portable watcher. */
class LiveIndexOnPortableWatcherTest extends LiveIndexTest {
    @Override
    protected TestDaemon prepare(TestDaemon daemon) {
        return daemon.with(Watchers::library);
    }
}
