package dev.strayd;

import dev.strayd.api.Router;
import dev.strayd.api.Server;
import dev.strayd.config.ConfigFile;
import dev.strayd.dashboard.Sessions;
import dev.strayd.events.Events;
import dev.strayd.spec.Places;
import dev.strayd.spec.Version;
import dev.strayd.store.Database;
import dev.strayd.store.Spare;
import dev.strayd.watch.Watcher;
import java.io.IOException;
import java.nio.channels.ServerSocketChannel;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Opens what the features stand on, starts them and the server, and stops all in the reverse order. */
public final class Daemon implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Daemon.class);
    private static final int EVENTS_KEPT = 4096;

    private final Parts parts = new Parts();
    private final Server server;

    /** @param newWatcher called on another thread, since loading native code is worth overlapping with the database's */
    Daemon(StateFolder state, Map<String, String> environment, Clock clock, Supplier<Watcher> newWatcher)
            throws IOException {
        try {
            Places places = Places.from(environment);
            var config = new ConfigFile(places.config());
            ServerSocketChannel tcp = parts.own(Port.bind(environment, config.get(), places.state()));
            int port = tcp.socket().getLocalPort();
            CompletableFuture<Watcher> loading = CompletableFuture.supplyAsync(newWatcher);
            parts.own(() -> loading.join().close());
            Database database = parts.own(Recovery.open(places, clock));
            parts.own(() -> Spare.renew(database));
            var events = new Events(clock, EVENTS_KEPT);

            var sessions = new Sessions(database, clock, port);
            var features = new Features(
                    new Features.Ground(environment, places, config, database, loading.join(), events, clock), parts);
            List<Router.Routes> routes = features.start(sessions, port);

            String token = state.issueToken();
            // Before the socket opens, so that whoever gets an answer there finds the file too.
            state.announce(port);
            server = parts.own(new Server(places, tcp, token, sessions, routes));
            parts.own(events);
            LOG.info("strayd {} is listening on {} and 127.0.0.1:{}", Version.current(), places.socket(), port);
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    public Server server() {
        return server;
    }

    @Override
    public void close() {
        parts.close();
    }
}
