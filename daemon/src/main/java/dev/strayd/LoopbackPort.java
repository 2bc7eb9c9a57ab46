package dev.strayd;

import dev.strayd.config.SettingKey;
import dev.strayd.config.Settings;
import dev.strayd.disk.IoErrors;
import dev.strayd.disk.PrivateFiles;
import dev.strayd.spec.ProblemException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Binds the daemon's TCP port on 127.0.0.1. */
final class LoopbackPort {
    private LoopbackPort() {}

    /** Binds the configured port. Port 0 reuses the last run's port if free, so an open dashboard can reconnect. */
    static ServerSocketChannel bind(Map<String, String> environment, Settings settings, Path state) throws IOException {
        int port = numberFrom(environment, settings);
        if (port != 0) {
            return bind(port);
        }
        Path last = state.resolve("last-port");
        try {
            return bind(Integer.parseInt(Files.readString(last).strip()));
        } catch (IOException | IllegalArgumentException | ProblemException e) {
            ServerSocketChannel channel = bind(0);
            PrivateFiles.write(last, channel.socket().getLocalPort() + "\n");
            return channel;
        }
    }

    private static ServerSocketChannel bind(int port) throws IOException {
        ServerSocketChannel channel = ServerSocketChannel.open(StandardProtocolFamily.INET);
        try {
            return channel.bind(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port), 256);
        } catch (IOException e) {
            channel.close();
            throw ProblemException.misconfigured(
                    "port_unusable",
                    "cannot listen on port " + port + " of 127.0.0.1: " + IoErrors.reason(e),
                    "Another program, or another user's strayd, may have it. Choose another port with STRAYD_PORT"
                            + " or with 'port' in config.yml; 0 picks a free one.");
        }
    }

    private static int numberFrom(Map<String, String> environment, Settings settings) {
        String given = environment.getOrDefault("STRAYD_PORT", "").strip();
        if (given.isEmpty()) {
            return settings.get(SettingKey.PORT);
        }
        if (!given.matches("\\d{1,5}") || Integer.parseInt(given) > 65535) {
            String detail = "STRAYD_PORT is '" + given + "', which is not a port";
            throw ProblemException.misconfigured("bad_config", detail, "Give a number from 0 to 65535.");
        }
        return Integer.parseInt(given);
    }
}
