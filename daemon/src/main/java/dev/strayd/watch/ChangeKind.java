package dev.strayd.watch;

/** What a watcher can tell about a change. */
public enum ChangeKind {
    /** A program changed the file and has not closed it yet. */
    WRITING,
    /** The file was closed after writing, or renamed into place. */
    SAVED,
    /** Deleted, or renamed away. */
    GONE,
    /** Anything else, and everything from a watcher that cannot tell. */
    CHANGED
}
