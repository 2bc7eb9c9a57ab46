package dev.strayd.cli.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strayd.spec.Event;
import dev.strayd.spec.Health;
import dev.strayd.spec.Places;
import dev.strayd.spec.Problem;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Warning;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.channels.ClosedChannelException;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Calls the daemon's API over its Unix socket. An error reply is thrown as a {@link ProblemException}. A slow request
 * is waited for as long as the daemon answers others, and the user is told what it waits for.
 */
public final class ApiClient {
    /** How long a wait lasts before the user is told of it. */
    static final Duration NOTICE_AFTER = Duration.ofSeconds(4);

    private static final Duration STREAM_CHECK_PERIOD = Duration.ofSeconds(30);
    private static final Duration HEALTH_TIMEOUT = Duration.ofSeconds(15);

    private final Places places;
    private final Consumer<String> say;
    private final RecordJson recordJson = new RecordJson();

    public ApiClient(Places places) {
        this(places, System.err::println);
    }

    /** Makes a client that tells {@code say}, from another thread, what a slow request waits for. */
    public ApiClient(Places places, Consumer<String> say) {
        this.places = places;
        this.say = say;
    }

    public <T> Reply<T> request(Call call, Class<T> type) {
        byte[] body = send(call);
        return new Reply<>(new String(body, UTF_8).strip(), recordJson.read(body, type));
    }

    public <T> Reply<List<T>> requestList(Call call, Class<T> type) {
        byte[] body = send(call);
        return new Reply<>(new String(body, UTF_8).strip(), recordJson.readList(body, type));
    }

    public byte[] send(Call call) {
        try (SocketRequest socket = new SocketRequest(places)) {
            var said = new HashSet<String>();
            Watchdog watchdog = Watchdog.every(NOTICE_AFTER, () -> explainWait(socket, call, said));
            try {
                return openBody(socket, call).readAllBytes();
            } finally {
                watchdog.stop();
            }
        } catch (IOException e) {
            throw connectionLost(e);
        }
    }

    /** Passes each event to the listener, until the daemon stops or the listener returns false. */
    public void events(Call call, Predicate<Reply<Event>> listener) {
        try (SocketRequest socket = new SocketRequest(places)) {
            Watchdog watchdog = Watchdog.every(STREAM_CHECK_PERIOD, () -> abortUnlessAnswering(socket));
            try {
                readEvents(openBody(socket, call), listener);
            } finally {
                watchdog.stop();
            }
        } catch (IOException e) {
            throw connectionLost(e);
        }
    }

    /** Returns the daemon's health, or empty if no daemon is listening. Fails if a daemon listens but hangs. */
    public Optional<Reply<Health>> health() {
        Watchdog notice = Watchdog.after(
                NOTICE_AFTER,
                () -> say.accept("Waiting for the daemon, which is not answering at " + places.socket() + "."));
        try {
            return probe("/health")
                    .map(body -> new Reply<>(new String(body, UTF_8).strip(), recordJson.read(body, Health.class)));
        } catch (ClosedChannelException e) {
            throw connectionLost(e);
        } catch (IOException | UncheckedIOException e) {
            return Optional.empty();
        } finally {
            notice.stop();
        }
    }

    /** Gets a route that waits for no work. Throws {@link ClosedChannelException} if the daemon does not answer. */
    private Optional<byte[]> probe(String route) throws IOException {
        try (SocketRequest socket = new SocketRequest(places)) {
            Watchdog timeout = Watchdog.after(HEALTH_TIMEOUT, socket::abort);
            try {
                return socket.send(Call.get(route), new byte[0]) == 200
                        ? Optional.of(socket.body().readAllBytes())
                        : Optional.empty();
            } finally {
                timeout.stop();
            }
        }
    }

    /** Says what a request waits for, each cause once. Returns false if the daemon hangs and the request is ended. */
    private boolean explainWait(SocketRequest socket, Call call, Set<String> said) {
        String route = call.target().replaceFirst("\\?.*", "");
        if (said.add(route)) {
            String work = route.equals("/settle")
                    ? "catch up with the changes on disk"
                    : "answer " + call.method() + " " + route;
            say.accept("Waiting for the daemon to " + work + ".");
        }
        if (!abortUnlessAnswering(socket)) {
            return false;
        }
        for (Warning warning : slowWarnings()) {
            // A warning counts the seconds, and is still the same one when that number has grown.
            if (said.add(warning.path() + warning.message().replaceAll("\\d+", ""))) {
                say.accept("Slow: " + warning.path() + ": " + warning.message());
            }
        }
        return true;
    }

    private boolean abortUnlessAnswering(SocketRequest socket) {
        try {
            probe("/health");
        } catch (ClosedChannelException e) {
            socket.abort();
            return false;
        } catch (IOException e) {
            // A daemon that is stopping takes no new request, and ends this one by itself.
        }
        return true;
    }

    private List<Warning> slowWarnings() {
        try {
            return probe("/warnings").stream()
                    .flatMap(body -> recordJson.readList(body, Warning.class).stream())
                    .filter(warning -> warning.kind() == Warning.Kind.SLOW)
                    .toList();
        } catch (IOException | UncheckedIOException e) {
            return List.of();
        }
    }

    private void readEvents(InputStream stream, Predicate<Reply<Event>> listener) throws IOException {
        var lines = new BufferedReader(new InputStreamReader(stream, UTF_8));
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
            String json = line.startsWith("data: ") ? line.substring("data: ".length()) : null;
            if (json != null && !listener.test(new Reply<>(json, recordJson.read(json.getBytes(UTF_8), Event.class)))) {
                return;
            }
        }
    }

    private InputStream openBody(SocketRequest socket, Call call) throws IOException {
        Record request = call.body();
        if (socket.send(call, request == null ? new byte[0] : recordJson.write(request)) >= 400) {
            throw new ProblemException(recordJson.read(socket.body().readAllBytes(), Problem.class));
        }
        return socket.body();
    }

    private ProblemException connectionLost(IOException cause) {
        if (cause instanceof ClosedChannelException) {
            return ProblemException.failed(
                    "no_answer",
                    "the daemon did not answer within " + HEALTH_TIMEOUT.toSeconds()
                            + " seconds, so it hangs or is suspended",
                    "Run `strayctl daemon restart`. A change that was asked for may still be made if the daemon goes on.");
        }
        return ProblemException.failed(
                "no_answer",
                "the daemon stopped answering: " + cause.getMessage(),
                "See " + places.log() + ", and try again.");
    }
}
