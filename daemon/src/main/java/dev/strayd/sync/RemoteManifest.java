package dev.strayd.sync;

import java.util.Base64;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The remote's {@code strayd.json}, which never changes. The component names are its JSON fields.
 *
 * @param id a random UUID that tells one set-up from another
 * @param keys the wrapped encryption keys, or null if the set-up is not encrypted
 */
record RemoteManifest(int format, String id, @Nullable WrappedKeys keys) {
    static final String OBJECT = "strayd.json";
    static final int FORMAT = 1;

    /** The passphrase's salt, and two Tink keysets encrypted under the key from that passphrase, all in Base64. */
    record WrappedKeys(String salt, String content, String names) {
        WrappedKeys {
            Stream.of(salt, content, names).forEach(Base64.getDecoder()::decode);
        }
    }

    RemoteManifest {
        UUID.fromString(id);
    }
}
