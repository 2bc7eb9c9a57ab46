package dev.strayd.sync;

import java.util.Base64;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The remote's {@code strayd.json}.
 *
 * @param id tells one set-up from another
 * @param keys null without encryption
 */
record RemoteManifest(int format, String id, @Nullable Keys keys) {
    static final String OBJECT = "strayd.json";
    static final int FORMAT = 1;

    /** In Base64: the salt of the passphrase, and two Tink keysets that are encrypted under what it gives. */
    record Keys(String salt, String content, String names) {
        Keys {
            Stream.of(salt, content, names).forEach(Base64.getDecoder()::decode);
        }
    }

    RemoteManifest {
        UUID.fromString(id);
    }
}
