package dev.strayd.watch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Predicate;
import org.slf4j.LoggerFactory;

/** The operating system's change notifications. */
public interface Watcher extends AutoCloseable {
    /** The best that this machine has. */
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

    /** A set of directories, empty at first, whose hints go to one listener. */
    Watch open(Listener listener);

    /**
     * The same, for many directories in one tree, which some systems watch far more cheaply as a whole.
     *
     * @param skip the directories in the tree that will never be added
     */
    default Watch openTree(Path top, Predicate<Path> skip, Listener listener) {
        return open(listener);
    }

    /**
     * Delivers the hint for every change made so far.
     *
     * @return false if this watcher cannot be sure of that, so that the caller has to look for itself
     */
    boolean flush();

    @Override
    void close();

    /** Safe for several threads. */
    interface Watch extends AutoCloseable {
        /**
         * Reports changes to the directory's entries from now on. Adding it again picks up a directory that has taken
         * its place.
         *
         * @throws WatchLimitException if the system allows no more watches
         */
        void add(Path directory) throws IOException;

        /** Hints for it may still arrive. */
        void remove(Path directory);

        @Override
        void close();
    }

    /** Called on the watcher's thread, so it must not block. */
    interface Listener {
        /** The path is an entry of a watched directory, or the directory itself. */
        void hint(Path path, ChangeKind hint);

        /** Hints were lost: anything may have changed. */
        void overflow();
    }
}
