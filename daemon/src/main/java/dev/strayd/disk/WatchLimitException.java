package dev.strayd.disk;

import java.io.IOException;

/** Thrown when the system allows this user no more directory watches. */
public final class WatchLimitException extends IOException {
    public WatchLimitException() {
        super("the inotify limit is reached (raise fs.inotify.max_user_watches with sysctl)");
    }
}
