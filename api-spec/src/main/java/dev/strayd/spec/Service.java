package dev.strayd.spec;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The daemon's systemd or launchd file. {@code write} is null if the request did not have to change the file. */
public record Service(Manager manager, Path path, @Nullable Write write) {
    public enum Manager {
        SYSTEMD,
        LAUNCHD
    }

    /** The request to (un)install the service. The folders are the caller's, or null for the daemon's own. */
    public record Request(
            @Nullable Manager manager,
            @Nullable Path home,
            @Nullable Path configHome) {}
}
