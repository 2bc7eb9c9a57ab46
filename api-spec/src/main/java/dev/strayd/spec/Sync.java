package dev.strayd.spec;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The state of syncing notes with a remote.
 *
 * @param key where the encryption key is kept; null without encryption
 * @param queued how many notes have a change that is not sent yet
 * @param nextTry when the remote is tried again, after a failure
 */
public record Sync(
        State state,
        @Nullable String remote,
        @Nullable Key key,
        Path inbox,
        @Nullable Instant lastSync,
        @Nullable Instant nextTry,
        @Nullable String error,
        int queued,
        int conflicts,
        List<Held> held,
        List<Device> devices,
        List<Project> projects) {
    /** The caller's variables that Git and the keychain need. The daemon's own may be missing or stale. */
    public static final List<String> VARIABLES =
            List.of("SSH_AUTH_SOCK", "DBUS_SESSION_BUS_ADDRESS", "XDG_RUNTIME_DIR");

    public enum State {
        OFF,
        LOCKED,
        OFFLINE,
        ERROR,
        PENDING,
        SYNCED
    }

    public enum Key {
        KEYCHAIN,
        MEMORY,
        LOCKED
    }

    /**
     * A note, or an object on the remote, that sync is holding back.
     *
     * @param refused whether it is held because what the remote has was refused
     */
    public record Held(@Nullable String note, @Nullable Path path, boolean refused, String reason) {}

    public record Device(String id, String name, Instant lastPush, boolean self) {}

    /** A work tree whose notes are committed on each save. */
    public record Project(
            Path path, @Nullable String remote, @Nullable String error) {}

    /** The outcome of one exchange with the remote: how many notes were received and sent. */
    public record Round(int received, int sent, Sync sync) {}

    public record Setup(
            String remote,
            boolean encrypt,
            @Nullable String passphrase,
            @Nullable String name,
            @Nullable List<String> env) {
        @Override
        public String toString() {
            return "Setup";
        }
    }

    public record Unlock(
            @Nullable String passphrase, @Nullable List<String> env) {
        @Override
        public String toString() {
            return "Unlock";
        }
    }

    /** The request to sync at once. A repair overwrites refused or missing remote data with this device's notes. */
    public record Now(boolean repair, @Nullable List<String> env) {}

    /** The request to move a synced note from the inbox to a path on this device, where a file may already exist. */
    public record Place(String of, Path path, Note.@Nullable Method method) {}

    /** The request to allow or forbid the automatic commits that a project's {@code [sync]} settings ask for. */
    public record Commits(Path dir, boolean enabled) {}
}
