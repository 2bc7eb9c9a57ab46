package dev.strayd;

import dev.strayd.api.ApiServer;
import dev.strayd.api.EventRoutes;
import dev.strayd.api.Router;
import dev.strayd.concurrent.CloseStack;
import dev.strayd.config.ConfigFile;
import dev.strayd.dashboard.DashboardSessions;
import dev.strayd.engine.Engine;
import dev.strayd.events.EventBuffer;
import dev.strayd.spec.Places;
import dev.strayd.spec.Version;
import dev.strayd.store.Database;
import dev.strayd.store.SetupBackup;
import dev.strayd.watch.Watcher;
import java.io.IOException;
import java.nio.channels.ServerSocketChannel;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A running daemon: opens the port and database, starts the features and server, and closes all in reverse order. */
public final class Daemon implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Daemon.class);
    private static final int EVENTS_KEPT = 4096;

    private final CloseStack closeStack = new CloseStack();
    private final ApiServer server;

    /** @param newWatcher is called on another thread, so that its native code loads while the database opens */
    Daemon(Engine engine, StateFolder state, Map<String, String> environment, Clock clock, Supplier<Watcher> newWatcher)
            throws IOException {
        try {
            Places places = Places.from(environment);
            var config = new ConfigFile(places.config());
            ServerSocketChannel tcp = closeStack.own(LoopbackPort.bind(environment, config.get(), places.state()));
            int port = tcp.socket().getLocalPort();
            CompletableFuture<Watcher> loading = CompletableFuture.supplyAsync(newWatcher);
            closeStack.own(() -> loading.join().close());
            Database database = closeStack.own(DatabaseOpener.open(places, clock));
            closeStack.own(() -> SetupBackup.renew(database));
            var events = new EventBuffer(clock, EVENTS_KEPT);

            var sessions = new DashboardSessions(database, clock, port);
            var routes = new ArrayList<Router.Routes>(Features.start(
                    engine, environment, config, database, loading.join(), events, clock, port, closeStack));
            routes.add(new EventRoutes(events));

            String token = state.issueToken();
            // Write endpoint.json before the socket opens, so that a client that gets an answer also finds the file.
            state.writeEndpoint(port);
            server = closeStack.own(new ApiServer(places, tcp, token, sessions, routes));
            closeStack.own(events);
            LOG.info("strayd {} is listening on {} and 127.0.0.1:{}", Version.current(), places.socket(), port);
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    public ApiServer server() {
        return server;
    }

    @Override
    public void close() {
        closeStack.close();
    }
}
