package dev.strayd.sync;

import static java.util.Objects.requireNonNull;

import com.google.crypto.tink.util.SecretBytes;
import dev.strayd.spec.Sync;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Holds the vault once it is unlocked, and keeps its key in the keychain if there is one. */
final class Keyring {
    private record Unlocked(Vault vault, Sync.@Nullable Key key) {}

    private final Keychain keychain;
    private volatile Optional<Unlocked> unlocked = Optional.empty();

    Keyring(Keychain keychain) {
        this.keychain = keychain;
    }

    /** While it is locked, each call asks the keychain. */
    Optional<Vault> vaultOf(SyncStore.Setup setup) {
        Charter.Keys keys = setup.charter().keys();
        if (unlocked.isEmpty()) {
            unlocked = keys == null
                    ? Optional.of(new Unlocked(Vault.PLAIN, null))
                    : keychain.lookUp(setup.device())
                            .flatMap(
                                    key -> EncryptedVault.unlock(setup.charter().id(), keys, key))
                            .map(vault -> new Unlocked(vault, Sync.Key.KEYCHAIN));
        }
        return unlocked.map(Unlocked::vault);
    }

    void keep(SyncStore.Setup setup, SecretBytes key) {
        Vault vault = EncryptedVault.unlock(
                        setup.charter().id(), requireNonNull(setup.charter().keys()), key)
                .orElseThrow();
        unlocked = Optional.of(
                new Unlocked(vault, keychain.store(setup.device(), key) ? Sync.Key.KEYCHAIN : Sync.Key.MEMORY));
    }

    /** Empty without encryption. */
    Optional<Sync.Key> placeOf(SyncStore.Setup setup) {
        return Optional.ofNullable(setup.charter().keys())
                .map(keys -> unlocked.map(Unlocked::key).orElse(Sync.Key.LOCKED));
    }

    void forget(SyncStore.Setup setup) {
        if (setup.charter().keys() != null) {
            keychain.clear(setup.device());
        }
        unlocked = Optional.empty();
    }
}
