package dev.strayd.watch;

/** The kind of change that a file watcher reports for a path. */
public enum ChangeKind {
    /** A program changed the file and has not closed it yet. */
    WRITING,
    /** The file was closed after writing, or renamed into place. */
    SAVED,
    /** The file was deleted, or renamed to another path. */
    GONE,
    /** Any other change, and every change from a watcher that cannot tell the kinds apart. */
    CHANGED
}
