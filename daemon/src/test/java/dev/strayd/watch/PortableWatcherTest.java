package dev.strayd.watch;

class PortableWatcherTest extends WatcherContract {
    @Override
    Watcher create() {
        return new PortableWatcher();
    }
}
