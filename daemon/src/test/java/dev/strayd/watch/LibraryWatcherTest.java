package dev.strayd.watch;

class LibraryWatcherTest extends WatcherContract {
    @Override
    Watcher create() {
        return new LibraryWatcher();
    }
}
