package dev.strayd.service;

import java.io.IOException;
import java.util.Map;
import org.slf4j.LoggerFactory;

/** Tells systemd when the API is ready, so that {@code systemctl --user start strayd} returns only then. */
public final class SystemdNotifier {
    private SystemdNotifier() {}

    /** Runs {@code systemd-notify} if systemd started the daemon, because the JDK has no datagram Unix sockets. */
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
