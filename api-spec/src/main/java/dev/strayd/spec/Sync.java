package dev.strayd.spec;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How sync stands.
 *
 * @param key where the key is kept; null without encryption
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
    /** The caller's variables that Git and the keychain need, and that a daemon may lack or have from an earlier login. */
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
     * A note or an object of the remote that is not being synced now.
     *
     * @param refused whether the fault is the remote's
     */
    public record Held(@Nullable String note, @Nullable Path path, boolean refused, String reason) {}

    public record Device(String id, String name, Instant lastPush, boolean self) {}

    /** A work tree whose notes are committed on each save. */
    public record Project(
            Path path, @Nullable String remote, @Nullable String error) {}

    /** What one exchange with the remote came to, counted in notes. */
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

    /** The request to sync at once. A repair sends this device's state over what was refused or is gone. */
    public record Now(boolean repair, @Nullable List<String> env) {}

    /** The request to give a note its place on this device, which may be a file that exists. */
    public record Place(String of, Path path, Note.@Nullable Method method) {}

    /** The request to allow, or no longer, what a project's {@code [sync]} keys ask for. */
    public record Commits(Path dir, boolean enabled) {}
}
