package dev.strayd.mirrors;

import dev.strayd.TestDaemon;
import dev.strayd.watch.Watchers;

/** Checks mirror updates with the portable watcher. */
class MirrorUpdateOnPortableWatcherTest extends MirrorUpdateTest {
    @Override
    protected TestDaemon prepare(TestDaemon daemon) {
        return daemon.with(Watchers::library);
    }
}
