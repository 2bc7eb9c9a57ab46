package dev.strayd.sync;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.crypto.tink.util.SecretBytes;
import dev.strayd.disk.RealPaths;
import dev.strayd.disk.StateFiles;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Sync;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Joining a remote, or starting one. Nothing is stored unless all of it succeeds. */
record SyncSetup(SyncStore store, BareClone repository, StateFiles stateFiles, Clock clock) {
    private static final int SHORTEST_PASSPHRASE = 12;

    /** @param key empty without encryption */
    record Joined(SyncStore.Setup setup, Optional<SecretBytes> key) {}

    Joined join(Sync.Setup request) {
        String remote = RemoteValidator.require(request.remote());
        RemoteValidator.pathOf(remote).ifPresent(path -> stateFiles.requireOutside(RealPaths.ofDirectory(path)));
        Optional<SyncStore.Setup> before = store.setup();
        String name = Optional.ofNullable(request.name())
                .or(() -> before.map(SyncStore.Setup::name))
                .orElseGet(SyncSetup::hostName)
                .strip();
        if (!name.matches("\\P{Cc}{1,100}")) {
            throw ProblemException.badInput(
                    "bad_name", "the device's name is empty, too long or not one line", "Give another with --name.");
        }
        Optional<String> head = repository.fetch(remote);
        Optional<RemoteManifest> found = head.map(this::charterOf);
        if (before.isPresent()
                && found.filter(manifest -> !manifest.equals(before.get().manifest()))
                        .isPresent()) {
            throw ProblemException.conflict(
                    "other_setup",
                    "this device syncs with another set-up, at " + before.get().remote(),
                    "`strayctl sync off` ends that. Your notes stay.");
        }
        Optional<RemoteManifest> known = found.or(() -> before.map(SyncStore.Setup::manifest));
        RemoteManifest manifest;
        Optional<SecretBytes> key;
        if (known.isPresent()) {
            manifest = known.get();
            key = keyFor(manifest, request);
        } else {
            Optional<EncryptedCodec.Created> created =
                    Optional.of(request).filter(Sync.Setup::encrypt).map(SyncSetup::create);
            manifest = created.map(EncryptedCodec.Created::manifest)
                    .orElseGet(() -> new RemoteManifest(
                            RemoteManifest.FORMAT, UUID.randomUUID().toString(), null));
            key = created.map(EncryptedCodec.Created::key);
            if (!repository.push(
                    remote,
                    repository.commit(
                            Optional.empty(),
                            Map.of(
                                    RemoteManifest.OBJECT,
                                    RemoteJson.write(manifest).getBytes(UTF_8)),
                            clock.instant()))) {
                throw ProblemException.conflict(
                        "remote_busy", "another device set the remote up just now", "Run this again to join it.");
            }
        }
        var setup = new SyncStore.Setup(
                remote,
                manifest,
                before.map(SyncStore.Setup::device)
                        .orElseGet(() -> UUID.randomUUID().toString()),
                name,
                before.flatMap(SyncStore.Setup::seen),
                null);
        if (head.isEmpty()) {
            setup.seen().ifPresent(commit -> repository.push(remote, commit));
        }
        store.put(setup);
        return new Joined(setup, key);
    }

    /** The key that opens the vault. */
    static SecretBytes requireKey(RemoteManifest manifest, @Nullable String passphrase) {
        if (passphrase == null) {
            throw ProblemException.badInput("passphrase_needed", "the remote is encrypted", "Give its passphrase.");
        }
        RemoteManifest.Keys keys = requireNonNull(manifest.keys());
        SecretBytes key = EncryptedCodec.derive(passphrase, keys);
        if (EncryptedCodec.unlock(manifest.id(), keys, key).isEmpty()) {
            throw ProblemException.badInput(
                    "wrong_passphrase",
                    "the passphrase is wrong",
                    "Nothing was changed. Give the one that the first device was set up with.");
        }
        return key;
    }

    /** Encryption is never switched on or off silently: whoever asks for it must not get less. */
    private static Optional<SecretBytes> keyFor(RemoteManifest manifest, Sync.Setup request) {
        if (request.encrypt() != (manifest.keys() != null)) {
            throw ProblemException.conflict(
                    "encryption_differs",
                    request.encrypt() ? "this set-up is not encrypted" : "this set-up is encrypted",
                    request.encrypt()
                            ? "Leave --encrypt out, or run `strayctl sync off` and start with an empty remote."
                            : "Add --encrypt.");
        }
        return request.encrypt() ? Optional.of(requireKey(manifest, request.passphrase())) : Optional.empty();
    }

    private static EncryptedCodec.Created create(Sync.Setup request) {
        String passphrase = request.passphrase();
        if (passphrase == null) {
            throw ProblemException.badInput(
                    "new_passphrase_needed",
                    "the remote is new, and needs a passphrase",
                    "Give one. Nobody can recover it for you.");
        } else if (passphrase.codePointCount(0, passphrase.length()) < SHORTEST_PASSPHRASE) {
            throw ProblemException.badInput(
                    "weak_passphrase",
                    "the passphrase has fewer than " + SHORTEST_PASSPHRASE + " characters",
                    "Whoever has the remote can guess for as long as they like. Give several words.");
        }
        return EncryptedCodec.create(UUID.randomUUID().toString(), passphrase);
    }

    private RemoteManifest charterOf(String head) {
        RemoteManifest manifest = repository
                .read(head, RemoteManifest.OBJECT)
                .flatMap(bytes -> RemoteJson.read(new String(bytes, UTF_8), RemoteManifest.class))
                .orElseThrow(() -> ProblemException.conflict(
                        "other_setup",
                        "the remote has a branch " + BareClone.BRANCH + " that strayd did not make",
                        "Use another repository."));
        if (manifest.format() != RemoteManifest.FORMAT) {
            throw ProblemException.misconfigured(
                    "newer_remote",
                    "the remote has format " + manifest.format() + ", which this release does not know",
                    "Upgrade strayd.");
        }
        return manifest;
    }

    /** Without asking a name server. */
    private static String hostName() {
        try {
            return Files.readAllLines(Path.of("/proc/sys/kernel/hostname")).get(0);
        } catch (IOException e) {
            return System.getProperty("os.name");
        }
    }
}
