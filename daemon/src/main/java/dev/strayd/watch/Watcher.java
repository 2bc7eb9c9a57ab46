package dev.strayd.watch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Predicate;
import org.slf4j.LoggerFactory;

/** Delivers the operating system's notifications of changes in directories. */
public interface Watcher extends AutoCloseable {
    /** Returns the inotify watcher on Linux, and the portable watcher elsewhere or if inotify is unavailable. */
    static Watcher forThisSystem() {
        if (System.getProperty("os.name").equals("Linux")) {
            try {
                return new InotifyWatcher();
            } catch (IOException | LinkageError e) {
                LoggerFactory.getLogger(Watcher.class).warn("Cannot use inotify directly: {}", e.toString());
            }
        }
        return new PortableWatcher();
    }

    String name();

    /** Creates an empty set of watched directories, whose changes are reported to the listener. */
    Watch open(Listener listener);

    /**
     * Creates a set of watched directories within one tree, which some systems watch far more cheaply as a whole.
     *
     * @param skip selects the directories in the tree that will never be added
     */
    default Watch openTree(Path top, Predicate<Path> skip, Listener listener) {
        return open(listener);
    }

    /** Reports every change so far. Returns false if that is not guaranteed, and the caller must check the disk. */
    boolean flush();

    @Override
    void close();

    /** A set of watched directories with one listener. Several threads may use it at once. */
    interface Watch extends AutoCloseable {
        /**
         * Starts reporting changes to a directory's entries. Adding a path again watches the directory that is there
         * now.
         *
         * @throws WatchLimitException if the system allows no more watches
         */
        void add(Path directory) throws IOException;

        /** Stops watching a directory. Changes that are already queued for that directory may still be reported. */
        void remove(Path directory);

        @Override
        void close();
    }

    /** Receives changes from a watcher. It is called on the watcher's thread, so it must not block. */
    interface Listener {
        /** Reports a change to a path, which is an entry of a watched directory or the directory itself. */
        void onChange(Path path, ChangeKind hint);

        /** Reports that change events were lost, so anything may have changed. */
        void onOverflow();
    }
}
