package dev.strayd.api;

import dev.strayd.dashboard.DashboardSessions;
import dev.strayd.spec.Health;
import dev.strayd.spec.Places;
import dev.strayd.spec.SocketName;
import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.LocalConnector;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.unixdomain.server.UnixDomainServerConnector;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** The HTTP server, which serves the same routes on a Unix socket and on loopback TCP. */
public final class ApiServer implements AutoCloseable {
    /** Enough threads for the most event listeners allowed and as many waiting calls. Idle threads end. */
    private static final int MAX_THREADS = 256;

    private final Javalin javalin;
    private final Path socket;
    private final List<Router.Route> routes = new ArrayList<>();

    /** Starts the server. The caller binds {@code tcp} early, so that a busy port fails before any feature starts. */
    public ApiServer(
            Places places,
            ServerSocketChannel tcp,
            String token,
            DashboardSessions sessions,
            List<Router.Routes> routeGroups)
            throws IOException {
        this.socket = places.socket();
        int port = tcp.socket().getLocalPort();
        var json = new ApiJson();
        var authFilter = new AuthFilter(token, places.token(), sessions);
        var errorMapper = new ErrorMapper(json);
        // A killed daemon leaves its socket file. This process holds the lock, so no daemon is listening on it.
        Files.deleteIfExists(socket);
        try (SocketName name = SocketName.of(places)) {
            this.javalin = Javalin.create(config -> {
                configure(config);
                config.jetty.modifyServer(server -> server.setErrorHandler(errorMapper::replyToMalformed));
                config.jetty.addConnector((server, http) -> {
                    var connector = new UnixDomainServerConnector(server, 0, 1, new HttpConnectionFactory(http));
                    connector.setUnixDomainPath(name.path());
                    connector.setAcceptQueueSize(MAX_THREADS);
                    return connector;
                });
                config.jetty.addConnector((server, http) -> tcpConnector(server, http, tcp));
                config.routes.before(context -> {
                    context.header("Cache-Control", "no-store").header("X-Content-Type-Options", "nosniff");
                    authFilter.authenticate(context, isOverSocket(context), port);
                });
                errorMapper.declare(config.routes);
                var router = new Router(config.routes, json);
                routeGroups.forEach(group -> group.declare(router));
                new DashboardRoutes(sessions).declare(router);
                routes.addAll(router.declared());
            });
            javalin.start();
        }
    }

    /** Answers one request in memory, which initialises most of the classes that a real server needs. */
    public static void warmUp() throws Exception {
        Javalin dummy = Javalin.create(config -> {
            configure(config);
            config.jetty.addConnector((server, http) -> new LocalConnector(server));
            new Router(config.routes, new ApiJson()).get("/", request -> new Health("", "", 0));
        });
        dummy.start();
        ((LocalConnector) dummy.jettyServer().server().getConnectors()[0]).getResponse("GET / HTTP/1.0\r\n\r\n");
        dummy.stop();
    }

    List<Router.Route> routes() {
        return List.copyOf(routes);
    }

    @Override
    public void close() throws IOException {
        javalin.stop();
        Files.deleteIfExists(socket);
    }

    private static void configure(JavalinConfig config) {
        config.startup.showJavalinBanner = false;
        config.startup.showOldJavalinVersionWarning = false;
        config.startup.startupWatcherEnabled = false;
        config.http.prefer405over404 = true;
        config.http.compressionStrategy = CompressionStrategy.NONE;
        var pool = new QueuedThreadPool(MAX_THREADS, 4, 30_000);
        pool.setName("http");
        pool.setStopTimeout(1000);
        config.jetty.threadPool = pool;
    }

    private static ServerConnector tcpConnector(Server server, HttpConfiguration http, ServerSocketChannel tcp) {
        try {
            var connector = new ServerConnector(server, 0, 1, new HttpConnectionFactory(http));
            connector.open(tcp);
            return connector;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static boolean isOverSocket(Context context) {
        var request = ServletContextRequest.getServletContextRequest(context.req());
        return request.getConnectionMetaData().getConnector() instanceof UnixDomainServerConnector;
    }
}
