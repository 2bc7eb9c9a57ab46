package dev.strayd.index;

import dev.strayd.TestDaemon;
import dev.strayd.watch.Watchers;

class LiveIndexOnPortableWatcherTest extends LiveIndexTest {
    @Override
    protected TestDaemon prepare(TestDaemon daemon) {
        return daemon.with(Watchers::library);
    }
}
