package dev.strayd.sync;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.crypto.tink.InsecureSecretKeyAccess;
import com.google.crypto.tink.util.SecretBytes;
import dev.strayd.git.ProcessRunner;
import dev.strayd.git.ProcessRunner.OutputParser;
import dev.strayd.git.ProcessRunner.ProcessResult;
import java.io.IOException;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;

/** Keeps a key in the system's keychain. The key goes by standard input and output, and never as an argument. */
final class OsKeychain {
    private static final boolean MAC = System.getProperty("os.name").startsWith("Mac");
    /** The wait for the keychain's program is long, because the program may ask the user to unlock the keychain. */
    private static final Duration TIMEOUT = Duration.ofSeconds(45);

    private final ProcessRunner processes;
    private final SyncEnvironment environment;

    OsKeychain(ProcessRunner processes, SyncEnvironment environment) {
        this.environment = environment;
        this.processes = processes;
    }

    /** Stores a device's key, and returns whether that worked. It fails on a system without a keychain. */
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
        String hex = MAC
                ? run("", "security", "find-generic-password", "-s", "strayd", "-a", device, "-w")
                : run("", "secret-tool", "lookup", "service", "strayd", "device", device);
        return hex.matches("[0-9a-f]{64}")
                ? Optional.of(SecretBytes.copyFrom(HexFormat.of().parseHex(hex), InsecureSecretKeyAccess.get()))
                : Optional.empty();
    }

    void clear(String device) {
        if (MAC) {
            run("", "security", "delete-generic-password", "-s", "strayd", "-a", device);
        } else {
            run("", "secret-tool", "clear", "service", "strayd", "device", device);
        }
    }

    /** Runs the keychain's program and returns its output, or an empty string if it fails or cannot be run. */
    private String run(String input, String... command) {
        if (!MAC && !environment.hasSessionBus()) {
            return "";
        }
        try {
            ProcessResult<String> result =
                    processes.run(List.of(command), input.getBytes(UTF_8), TIMEOUT, OutputParser.TEXT);
            return result.exit() == 0 ? result.out().strip() : "";
        } catch (IOException e) {
            return "";
        }
    }
}
