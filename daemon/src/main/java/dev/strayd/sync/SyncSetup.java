package dev.strayd.sync;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.crypto.tink.util.SecretBytes;
import dev.strayd.disk.RealPaths;
import dev.strayd.disk.StateFiles;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Sync;
import dev.strayd.sync.EncryptedCodec.NewEncryption;
import dev.strayd.sync.RemoteManifest.WrappedKeys;
import dev.strayd.sync.SyncStore.DeviceSetup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Joins the set-up on a remote, or starts one on an empty remote. Nothing is stored unless every step succeeds. */
final class SyncSetup {
    private static final int MIN_PASSPHRASE_LENGTH = 12;

    /** A set-up's manifest, and the key from its passphrase, which is empty if the set-up is not encrypted. */
    private record ManifestAndKey(RemoteManifest manifest, Optional<SecretBytes> key) {}

    private final SyncStore store;
    private final BareClone bareClone;
    private final StateFiles stateFiles;
    private final Clock clock;

    SyncSetup(SyncStore store, BareClone bareClone, StateFiles stateFiles, Clock clock) {
        this.store = store;
        this.bareClone = bareClone;
        this.stateFiles = stateFiles;
        this.clock = clock;
    }

    /** Sets this device up for a remote. Returns the key from the passphrase, or empty without encryption. */
    Optional<SecretBytes> join(Sync.Setup request) {
        String remote = RemoteValidator.require(request.remote());
        RemoteValidator.localPathOf(remote).ifPresent(path -> stateFiles.requireOutside(RealPaths.ofDirectory(path)));
        Optional<DeviceSetup> before = store.setup();
        String name = Optional.ofNullable(request.name())
                .or(() -> before.map(DeviceSetup::name))
                .orElseGet(SyncSetup::hostName)
                .strip();
        if (!name.matches("\\P{Cc}{1,100}")) {
            throw ProblemException.badInput(
                    "bad_name", "the device's name is empty, too long or not one line", "Give another with --name.");
        }
        if (before.isEmpty()) {
            // A set-up that failed may have left a clone of another remote, with another hash.
            bareClone.destroy();
        }
        Optional<String> head = bareClone.fetch(remote);
        Optional<RemoteManifest> found = head.map(this::requireManifest);
        if (before.isPresent()
                && found.isPresent()
                && !found.get().equals(before.get().manifest())) {
            throw ProblemException.conflict(
                    "other_setup",
                    "this device syncs with another set-up, at " + before.get().remote(),
                    "`strayctl sync off` ends that. Your notes stay.");
        }
        Optional<RemoteManifest> known = found.or(() -> before.map(DeviceSetup::manifest));
        ManifestAndKey joined = known.isPresent() ? unlock(known.get(), request) : create(remote, request);
        Optional<String> seen = before.flatMap(DeviceSetup::seen);
        if (head.isEmpty()) {
            seen.ifPresent(commit -> bareClone.push(remote, commit));
        }
        String device = before.map(DeviceSetup::device).orElse(UUID.randomUUID().toString());
        store.put(new DeviceSetup(remote, joined.manifest(), device, name, seen, null));
        return joined.key();
    }

    /** Derives the key of an encrypted set-up from a passphrase. Fails if the passphrase is absent or wrong. */
    static SecretBytes requireKey(RemoteManifest manifest, @Nullable String passphrase) {
        if (passphrase == null) {
            throw ProblemException.badInput("passphrase_needed", "the remote is encrypted", "Give its passphrase.");
        }
        WrappedKeys keys = requireNonNull(manifest.keys());
        SecretBytes key = EncryptedCodec.deriveKey(passphrase, keys);
        if (EncryptedCodec.unlock(manifest.id(), keys, key).isEmpty()) {
            throw ProblemException.badInput(
                    "wrong_passphrase",
                    "the passphrase is wrong",
                    "Nothing was changed. Give the one that the first device was set up with.");
        }
        return key;
    }

    /** Unlocks an existing set-up. The request must agree with it, so that encryption is never silently on or off. */
    private static ManifestAndKey unlock(RemoteManifest manifest, Sync.Setup request) {
        if (request.encrypt() != (manifest.keys() != null)) {
            throw ProblemException.conflict(
                    "encryption_differs",
                    request.encrypt() ? "this set-up is not encrypted" : "this set-up is encrypted",
                    request.encrypt()
                            ? "Leave --encrypt out, or run `strayctl sync off` and start with an empty remote."
                            : "Add --encrypt.");
        }
        SecretBytes key = request.encrypt() ? requireKey(manifest, request.passphrase()) : null;
        return new ManifestAndKey(manifest, Optional.ofNullable(key));
    }

    private ManifestAndKey create(String remote, Sync.Setup request) {
        String id = UUID.randomUUID().toString();
        NewEncryption encryption =
                request.encrypt() ? EncryptedCodec.create(id, requireNewPassphrase(request.passphrase())) : null;
        var manifest = new RemoteManifest(RemoteManifest.FORMAT, id, encryption == null ? null : encryption.wrapped());
        byte[] json = RemoteJson.write(manifest).getBytes(UTF_8);
        if (!bareClone.startBranch(remote, Map.of(RemoteManifest.OBJECT, json), clock.instant())) {
            throw ProblemException.conflict(
                    "remote_busy", "another device set the remote up just now", "Run this again to join it.");
        }
        return new ManifestAndKey(manifest, Optional.ofNullable(encryption).map(NewEncryption::key));
    }

    private static String requireNewPassphrase(@Nullable String passphrase) {
        if (passphrase == null) {
            throw ProblemException.badInput(
                    "new_passphrase_needed",
                    "the remote is new, and needs a passphrase",
                    "Give one. Nobody can recover it for you.");
        } else if (passphrase.codePointCount(0, passphrase.length()) < MIN_PASSPHRASE_LENGTH) {
            throw ProblemException.badInput(
                    "weak_passphrase",
                    "the passphrase has fewer than " + MIN_PASSPHRASE_LENGTH + " characters",
                    "Whoever has the remote can guess for as long as they like. Give several words.");
        }
        return passphrase;
    }

    private RemoteManifest requireManifest(String head) {
        RemoteManifest manifest = bareClone.readManifest(head).orElse(null);
        if (manifest == null) {
            throw ProblemException.conflict(
                    "other_setup",
                    "the remote has a branch " + BareClone.BRANCH + " that strayd did not make",
                    "Use another repository.");
        } else if (manifest.format() != RemoteManifest.FORMAT) {
            throw ProblemException.misconfigured(
                    "newer_remote",
                    "the remote has format " + manifest.format() + ", which this release does not know",
                    "Upgrade strayd.");
        }
        return manifest;
    }

    /** Returns the machine's name without asking a name server, or else the name of its operating system. */
    private static String hostName() {
        try {
            return Files.readAllLines(Path.of("/proc/sys/kernel/hostname")).get(0);
        } catch (IOException e) {
            return System.getProperty("os.name");
        }
    }
}
