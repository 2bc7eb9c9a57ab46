package dev.strayd.sync;

import static java.util.Objects.requireNonNull;

import com.google.crypto.tink.util.SecretBytes;
import dev.strayd.spec.Sync;
import dev.strayd.sync.RemoteManifest.WrappedKeys;
import dev.strayd.sync.SyncStore.DeviceSetup;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Holds the remote's codec once it is unlocked, and keeps its key in the system's keychain if there is one. */
final class UnlockedKey {
    /** A usable codec, and where its key is kept, which is null without encryption. */
    private record UnlockedCodec(ObjectCodec codec, Sync.@Nullable Key location) {}

    private volatile Optional<UnlockedCodec> unlocked = Optional.empty();
    private final OsKeychain keychain;

    UnlockedKey(OsKeychain keychain) {
        this.keychain = keychain;
    }

    /** Returns the set-up's codec, or empty while sync is locked. While it is locked, each call asks the keychain. */
    Optional<ObjectCodec> codec(DeviceSetup setup) {
        WrappedKeys keys = setup.manifest().keys();
        if (unlocked.isEmpty()) {
            unlocked = keys == null
                    ? Optional.of(new UnlockedCodec(ObjectCodec.PLAIN, null))
                    : keychain.lookUp(setup.device())
                            .flatMap(key ->
                                    EncryptedCodec.unlock(setup.manifest().id(), keys, key))
                            .map(codec -> new UnlockedCodec(codec, Sync.Key.KEYCHAIN));
        }
        return unlocked.map(UnlockedCodec::codec);
    }

    void keep(DeviceSetup setup, SecretBytes key) {
        WrappedKeys keys = requireNonNull(setup.manifest().keys());
        ObjectCodec codec =
                EncryptedCodec.unlock(setup.manifest().id(), keys, key).orElseThrow();
        Sync.Key location = keychain.store(setup.device(), key) ? Sync.Key.KEYCHAIN : Sync.Key.MEMORY;
        unlocked = Optional.of(new UnlockedCodec(codec, location));
    }

    /** Returns where the key is kept or that it is locked, or empty if the set-up is not encrypted. */
    Optional<Sync.Key> location(DeviceSetup setup) {
        Sync.Key location = unlocked.map(UnlockedCodec::location).orElse(Sync.Key.LOCKED);
        return setup.manifest().keys() == null ? Optional.empty() : Optional.of(location);
    }

    void forget(DeviceSetup setup) {
        if (setup.manifest().keys() != null) {
            keychain.clear(setup.device());
        }
        unlocked = Optional.empty();
    }
}
