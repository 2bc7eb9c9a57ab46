package dev.strayd.spec;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The file that has a service manager run the daemon; {@code write} is null if it was already as wanted. */
public record Service(Manager manager, Path path, @Nullable Write write) {
    public enum Manager {
        SYSTEMD,
        LAUNCHD
    }

    /** The request to install or uninstall it. The folders are the caller's; null stands for the daemon's own. */
    public record Request(
            @Nullable Manager manager,
            @Nullable Path home,
            @Nullable Path configHome) {}
}
