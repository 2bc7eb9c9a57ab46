package dev.strayd.sync;

import static java.util.Objects.requireNonNull;

import com.google.crypto.tink.util.SecretBytes;
import dev.strayd.spec.Sync;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Holds the vault once it is unlocked, and keeps its key in the keychain if there is one. */
final class UnlockedKey {
    private record Unlocked(ObjectCodec codec, Sync.@Nullable Key key) {}

    private final OsKeychain keychain;
    private volatile Optional<Unlocked> unlocked = Optional.empty();

    UnlockedKey(OsKeychain keychain) {
        this.keychain = keychain;
    }

    /** While it is locked, each call asks the keychain. */
    Optional<ObjectCodec> vaultOf(SyncStore.Setup setup) {
        RemoteManifest.Keys keys = setup.manifest().keys();
        if (unlocked.isEmpty()) {
            unlocked = keys == null
                    ? Optional.of(new Unlocked(ObjectCodec.PLAIN, null))
                    : keychain.lookUp(setup.device())
                            .flatMap(key ->
                                    EncryptedCodec.unlock(setup.manifest().id(), keys, key))
                            .map(codec -> new Unlocked(codec, Sync.Key.KEYCHAIN));
        }
        return unlocked.map(Unlocked::codec);
    }

    void keep(SyncStore.Setup setup, SecretBytes key) {
        ObjectCodec codec = EncryptedCodec.unlock(
                        setup.manifest().id(), requireNonNull(setup.manifest().keys()), key)
                .orElseThrow();
        unlocked = Optional.of(
                new Unlocked(codec, keychain.store(setup.device(), key) ? Sync.Key.KEYCHAIN : Sync.Key.MEMORY));
    }

    /** Empty without encryption. */
    Optional<Sync.Key> placeOf(SyncStore.Setup setup) {
        return Optional.ofNullable(setup.manifest().keys())
                .map(keys -> unlocked.map(Unlocked::key).orElse(Sync.Key.LOCKED));
    }

    void forget(SyncStore.Setup setup) {
        if (setup.manifest().keys() != null) {
            keychain.clear(setup.device());
        }
        unlocked = Optional.empty();
    }
}
