package dev.strayd.service;

import java.io.IOException;
import java.util.Map;
import org.slf4j.LoggerFactory;

/** Tells systemd that the API answers, so that a command after {@code systemctl --user start strayd} can rely on it. */
public final class SystemdNotifier {
    private SystemdNotifier() {}

    /** Through systemd's own tool, because the JDK has no datagram Unix sockets. */
    public static void notifyReady(Map<String, String> environment) throws InterruptedException {
        if (!environment.containsKey("NOTIFY_SOCKET")) {
            return;
        }
        try {
            new ProcessBuilder("systemd-notify", "--ready").inheritIO().start().waitFor();
        } catch (IOException e) {
            LoggerFactory.getLogger(SystemdNotifier.class).warn("Could not tell systemd that the daemon is ready", e);
        }
    }
}
