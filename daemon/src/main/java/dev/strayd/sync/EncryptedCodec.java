package dev.strayd.sync;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.crypto.tink.AccessesPartialKey;
import com.google.crypto.tink.Aead;
import com.google.crypto.tink.InsecureSecretKeyAccess;
import com.google.crypto.tink.KeysetHandle;
import com.google.crypto.tink.TinkProtoKeysetFormat;
import com.google.crypto.tink.aead.AeadConfig2026;
import com.google.crypto.tink.aead.AesGcmKey;
import com.google.crypto.tink.aead.AesGcmParameters;
import com.google.crypto.tink.aead.PredefinedAeadParameters;
import com.google.crypto.tink.prf.PredefinedPrfParameters;
import com.google.crypto.tink.prf.PrfConfig2026;
import com.google.crypto.tink.prf.PrfSet;
import com.google.crypto.tink.util.SecretBytes;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.text.Normalizer;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Optional;
import org.bouncycastle.crypto.generators.Argon2BytesGenerator;
import org.bouncycastle.crypto.params.Argon2Parameters;

/**
 * Tink's AES-256-GCM, with each object's name as associated data. A name is a keyed hash of the note's id, which itself
 * may be public.
 */
record EncryptedCodec(Aead content, PrfSet names) implements ObjectCodec {
    private static final int KEY_BYTES = 32;
    private static final int NAME_BYTES = 16;
    /** Sizes are rounded up to this, with spaces. */
    private static final int BLOCK = 1024;

    /** A new set-up, and the key that the passphrase gives for it. */
    record Created(RemoteManifest manifest, SecretBytes key) {}

    static Created create(String id, String passphrase) {
        byte[] salt = new byte[16];
        new SecureRandom().nextBytes(salt);
        SecretBytes key = derive(passphrase, salt);
        try {
            Aead wrapper = wrapperOf(key);
            Base64.Encoder base64 = Base64.getEncoder();
            return new Created(
                    new RemoteManifest(
                            RemoteManifest.FORMAT,
                            id,
                            new RemoteManifest.Keys(
                                    base64.encodeToString(salt),
                                    base64.encodeToString(TinkProtoKeysetFormat.serializeEncryptedKeyset(
                                            KeysetHandle.generateNew(
                                                    PredefinedAeadParameters.AES256_GCM, AeadConfig2026.get()),
                                            wrapper,
                                            id.getBytes(UTF_8),
                                            AeadConfig2026.get())),
                                    base64.encodeToString(TinkProtoKeysetFormat.serializeEncryptedKeyset(
                                            KeysetHandle.generateNew(
                                                    PredefinedPrfParameters.HMAC_SHA256_PRF, PrfConfig2026.get()),
                                            wrapper,
                                            id.getBytes(UTF_8),
                                            PrfConfig2026.get())))),
                    key);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    static SecretBytes derive(String passphrase, RemoteManifest.Keys keys) {
        return derive(passphrase, Base64.getDecoder().decode(keys.salt()));
    }

    /** Empty for a wrong key. */
    static Optional<ObjectCodec> unlock(String id, RemoteManifest.Keys keys, SecretBytes key) {
        try {
            Aead wrapper = wrapperOf(key);
            Base64.Decoder base64 = Base64.getDecoder();
            return Optional.of(new EncryptedCodec(
                    TinkProtoKeysetFormat.parseEncryptedKeyset(
                                    base64.decode(keys.content()), wrapper, id.getBytes(UTF_8), AeadConfig2026.get())
                            .getPrimitive(AeadConfig2026.get(), Aead.class),
                    TinkProtoKeysetFormat.parseEncryptedKeyset(
                                    base64.decode(keys.names()), wrapper, id.getBytes(UTF_8), PrfConfig2026.get())
                            .getPrimitive(PrfConfig2026.get(), PrfSet.class)));
        } catch (GeneralSecurityException e) {
            return Optional.empty();
        }
    }

    @Override
    public String nameOf(String id) {
        try {
            return HexFormat.of().formatHex(names.computePrimary(id.getBytes(UTF_8), NAME_BYTES));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public byte[] seal(String object, String json) {
        try {
            return content.encrypt(
                    (json + " ".repeat(Math.floorMod(-json.getBytes(UTF_8).length, BLOCK))).getBytes(UTF_8),
                    object.getBytes(UTF_8));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public Optional<String> open(String object, byte[] stored) {
        try {
            return Optional.of(new String(content.decrypt(stored, object.getBytes(UTF_8)), UTF_8));
        } catch (GeneralSecurityException e) {
            return Optional.empty();
        }
    }

    /**
     * The costs are part of the format and not read from the remote, which could otherwise lower them or make them
     * endless.
     */
    private static SecretBytes derive(String passphrase, byte[] salt) {
        var argon2 = new Argon2BytesGenerator();
        argon2.init(new Argon2Parameters.Builder(Argon2Parameters.ARGON2_id)
                .withVersion(Argon2Parameters.ARGON2_VERSION_13)
                .withMemoryAsKB(64 << 10)
                .withIterations(4)
                .withParallelism(4)
                .withSalt(salt)
                .build());
        byte[] key = new byte[KEY_BYTES];
        // Keyboards differ in how they spell an accent.
        argon2.generateBytes(
                Normalizer.normalize(passphrase, Normalizer.Form.NFKC).getBytes(UTF_8), key);
        return SecretBytes.copyFrom(key, InsecureSecretKeyAccess.get());
    }

    @AccessesPartialKey
    private static Aead wrapperOf(SecretBytes key) throws GeneralSecurityException {
        AesGcmKey wrapper = AesGcmKey.builder()
                .setParameters(AesGcmParameters.builder()
                        .setKeySizeBytes(KEY_BYTES)
                        .setIvSizeBytes(12)
                        .setTagSizeBytes(16)
                        .setVariant(AesGcmParameters.Variant.NO_PREFIX)
                        .build())
                .setKeyBytes(key)
                .build();
        return KeysetHandle.newBuilder()
                .addEntry(KeysetHandle.importKey(wrapper).withRandomId().makePrimary())
                .setConfiguration(AeadConfig2026.get())
                .build()
                .getPrimitive(AeadConfig2026.get(), Aead.class);
    }
}
