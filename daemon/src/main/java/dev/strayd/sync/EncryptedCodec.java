package dev.strayd.sync;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.crypto.tink.AccessesPartialKey;
import com.google.crypto.tink.Aead;
import com.google.crypto.tink.Configuration;
import com.google.crypto.tink.InsecureSecretKeyAccess;
import com.google.crypto.tink.KeysetHandle;
import com.google.crypto.tink.Parameters;
import com.google.crypto.tink.TinkProtoKeysetFormat;
import com.google.crypto.tink.aead.AeadConfig2026;
import com.google.crypto.tink.aead.AesGcmKey;
import com.google.crypto.tink.aead.AesGcmParameters;
import com.google.crypto.tink.aead.PredefinedAeadParameters;
import com.google.crypto.tink.prf.PredefinedPrfParameters;
import com.google.crypto.tink.prf.PrfConfig2026;
import com.google.crypto.tink.prf.PrfSet;
import com.google.crypto.tink.util.SecretBytes;
import dev.strayd.sync.RemoteManifest.WrappedKeys;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.text.Normalizer;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Optional;
import org.bouncycastle.crypto.generators.Argon2BytesGenerator;
import org.bouncycastle.crypto.params.Argon2Parameters;

/**
 * Encrypts the remote's objects with Tink's AES-256-GCM, using each object's name as associated data. The name is a
 * keyed hash of the note's id, since the id itself may be public.
 */
final class EncryptedCodec implements ObjectCodec {
    private static final int KEY_BYTES = 32;
    private static final int NAME_BYTES = 16;
    /** Objects are padded with spaces to a multiple of this many bytes, to hide their exact sizes from the remote. */
    private static final int PADDING_BYTES = 1024;

    /** The random keys of a new encrypted set-up, and the key from the passphrase that they are wrapped under. */
    record NewEncryption(WrappedKeys wrapped, SecretBytes key) {}

    private final Aead content;
    private final PrfSet names;

    EncryptedCodec(Aead content, PrfSet names) {
        this.content = content;
        this.names = names;
    }

    static NewEncryption create(String setupId, String passphrase) {
        byte[] salt = new byte[16];
        new SecureRandom().nextBytes(salt);
        SecretBytes key = deriveKey(passphrase, salt);
        try {
            Aead wrapper = wrapperOf(key);
            String content = wrapNewKey(PredefinedAeadParameters.AES256_GCM, AeadConfig2026.get(), wrapper, setupId);
            String names = wrapNewKey(PredefinedPrfParameters.HMAC_SHA256_PRF, PrfConfig2026.get(), wrapper, setupId);
            return new NewEncryption(new WrappedKeys(Base64.getEncoder().encodeToString(salt), content, names), key);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    static SecretBytes deriveKey(String passphrase, WrappedKeys keys) {
        return deriveKey(passphrase, Base64.getDecoder().decode(keys.salt()));
    }

    /** Unwraps a set-up's keys and returns the codec that uses them, or empty if {@code key} is wrong. */
    static Optional<ObjectCodec> unlock(String setupId, WrappedKeys keys, SecretBytes key) {
        try {
            Aead wrapper = wrapperOf(key);
            Aead content = unwrap(keys.content(), AeadConfig2026.get(), wrapper, setupId, Aead.class);
            PrfSet names = unwrap(keys.names(), PrfConfig2026.get(), wrapper, setupId, PrfSet.class);
            return Optional.of(new EncryptedCodec(content, names));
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
    public byte[] encode(String object, String json) {
        String padded = json + " ".repeat(Math.floorMod(-json.getBytes(UTF_8).length, PADDING_BYTES));
        try {
            return content.encrypt(padded.getBytes(UTF_8), object.getBytes(UTF_8));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public Optional<String> decode(String object, byte[] stored) {
        try {
            return Optional.of(new String(content.decrypt(stored, object.getBytes(UTF_8)), UTF_8));
        } catch (GeneralSecurityException e) {
            return Optional.empty();
        }
    }

    /** Runs Argon2id. Its costs are fixed here, since a remote that could set them could make them weak or endless. */
    private static SecretBytes deriveKey(String passphrase, byte[] salt) {
        var argon2 = new Argon2BytesGenerator();
        argon2.init(new Argon2Parameters.Builder(Argon2Parameters.ARGON2_id)
                .withVersion(Argon2Parameters.ARGON2_VERSION_13)
                .withMemoryAsKB(64 << 10)
                .withIterations(4)
                .withParallelism(4)
                .withSalt(salt)
                .build());
        // The passphrase is normalised because keyboards differ in how they encode an accented letter.
        String normalized = Normalizer.normalize(passphrase, Normalizer.Form.NFKC);
        byte[] key = new byte[KEY_BYTES];
        argon2.generateBytes(normalized.getBytes(UTF_8), key);
        return SecretBytes.copyFrom(key, InsecureSecretKeyAccess.get());
    }

    private static String wrapNewKey(Parameters kind, Configuration config, Aead wrapper, String setupId)
            throws GeneralSecurityException {
        KeysetHandle keyset = KeysetHandle.generateNew(kind, config);
        byte[] bytes = TinkProtoKeysetFormat.serializeEncryptedKeyset(keyset, wrapper, setupId.getBytes(UTF_8), config);
        return Base64.getEncoder().encodeToString(bytes);
    }

    private static <T> T unwrap(String wrapped, Configuration config, Aead wrapper, String setupId, Class<T> type)
            throws GeneralSecurityException {
        byte[] bytes = Base64.getDecoder().decode(wrapped);
        return TinkProtoKeysetFormat.parseEncryptedKeyset(bytes, wrapper, setupId.getBytes(UTF_8), config)
                .getPrimitive(config, type);
    }

    @AccessesPartialKey
    private static Aead wrapperOf(SecretBytes key) throws GeneralSecurityException {
        AesGcmParameters parameters = AesGcmParameters.builder()
                .setKeySizeBytes(KEY_BYTES)
                .setIvSizeBytes(12)
                .setTagSizeBytes(16)
                .setVariant(AesGcmParameters.Variant.NO_PREFIX)
                .build();
        AesGcmKey wrapper =
                AesGcmKey.builder().setParameters(parameters).setKeyBytes(key).build();
        return KeysetHandle.newBuilder()
                .addEntry(KeysetHandle.importKey(wrapper).withRandomId().makePrimary())
                .setConfiguration(AeadConfig2026.get())
                .build()
                .getPrimitive(AeadConfig2026.get(), Aead.class);
    }
}
