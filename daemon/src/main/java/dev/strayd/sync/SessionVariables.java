package dev.strayd.sync;

import static java.util.Objects.requireNonNullElse;

import dev.strayd.git.ProcessRunner;
import dev.strayd.spec.Places;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Sync;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives the programs that sync runs the variables of the user's login, such as {@code SSH_AUTH_SOCK}. */
final class SessionVariables {
    private SessionVariables() {}

    static ProcessRunner runnerFor(Places places, Map<String, String> environment) {
        var processes = new ProcessRunner(places, Sync.VARIABLES::contains);
        environment.forEach((name, value) -> {
            if (Sync.VARIABLES.contains(name)) {
                processes.setVariable(name, value);
            }
        });
        return processes;
    }

    /**
     * Takes over a caller's variables, since its login is newer than the daemon's. Only paths and Unix socket
     * addresses are accepted, because another kind of D-Bus address could name a program to run.
     */
    static void adopt(ProcessRunner processes, @Nullable List<String> environment) {
        for (String entry : requireNonNullElse(environment, List.<String>of())) {
            String[] parts = entry.split("=", 2);
            if (parts.length < 2 || !Sync.VARIABLES.contains(parts[0])) {
                throw ProblemException.badInput(
                        "bad_body",
                        "'" + parts[0] + "' is not NAME=VALUE for a variable that sync uses",
                        "They are: " + String.join(", ", Sync.VARIABLES) + ".");
            } else if (parts[1].matches("(/|unix:)[^;\\x00]*")) {
                processes.setVariable(parts[0], parts[1]);
            }
        }
    }

    static boolean hasSessionBus(ProcessRunner processes) {
        return processes.variable("DBUS_SESSION_BUS_ADDRESS").isPresent()
                || processes.variable("XDG_RUNTIME_DIR").isPresent();
    }
}
