package dev.strayd.sync;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.crypto.tink.InsecureSecretKeyAccess;
import com.google.crypto.tink.util.SecretBytes;
import java.io.IOException;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;

/**
 * The system's store of secrets, through its own program. A key goes by standard input and output, never as an
 * argument.
 */
record OsKeychain(ProcessRunner processes) {
    private static final boolean MAC = System.getProperty("os.name").startsWith("Mac");
    /** It may ask the user to unlock it. */
    private static final Duration PATIENCE = Duration.ofSeconds(45);

    /** Returns whether there is a keychain, and it has the key now. */
    boolean store(String device, SecretBytes key) {
        String hex = HexFormat.of().formatHex(key.toByteArray(InsecureSecretKeyAccess.get()));
        if (MAC) {
            run("add-generic-password -U -s strayd -a " + device + " -w " + hex + "\n", "security", "-i");
        } else {
            run(hex, "secret-tool", "store", "--label=strayd sync", "service", "strayd", "device", device);
        }
        return lookUp(device).filter(key::equalsSecretBytes).isPresent();
    }

    Optional<SecretBytes> lookUp(String device) {
        return (MAC
                        ? run("", "security", "find-generic-password", "-s", "strayd", "-a", device, "-w")
                        : run("", "secret-tool", "lookup", "service", "strayd", "device", device))
                .filter(hex -> hex.matches("[0-9a-f]{64}"))
                .map(hex -> SecretBytes.copyFrom(HexFormat.of().parseHex(hex), InsecureSecretKeyAccess.get()));
    }

    void clear(String device) {
        if (MAC) {
            run("", "security", "delete-generic-password", "-s", "strayd", "-a", device);
        } else {
            run("", "secret-tool", "clear", "service", "strayd", "device", device);
        }
    }

    private Optional<String> run(String input, String... command) {
        try {
            return MAC || processes.hasSessionBus()
                    ? Optional.of(processes.run(List.of(command), input.getBytes(UTF_8), PATIENCE))
                            .filter(result -> result.exit() == 0)
                            .map(result -> result.out().strip())
                    : Optional.empty();
        } catch (IOException e) {
            return Optional.empty();
        }
    }
}
