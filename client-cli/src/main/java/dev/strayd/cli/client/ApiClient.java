package dev.strayd.cli.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strayd.spec.Event;
import dev.strayd.spec.Health;
import dev.strayd.spec.Places;
import dev.strayd.spec.Problem;
import dev.strayd.spec.ProblemException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.channels.ClosedChannelException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Calls the daemon's API over its Unix socket. An error reply is thrown as a {@link ProblemException}. */
public final class ApiClient {
    private static final Duration HEALTH_TIMEOUT = Duration.ofSeconds(15);

    private final Places places;
    private final RecordJson recordJson = new RecordJson();

    public ApiClient(Places places) {
        this.places = places;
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
            return openBody(socket, call).readAllBytes();
        } catch (IOException e) {
            throw connectionLost(e);
        }
    }

    /** Passes each event to the listener, until the daemon stops or the listener returns false. */
    public void events(Call call, Predicate<Reply<Event>> listener) {
        try (SocketRequest socket = new SocketRequest(places)) {
            var lines = new BufferedReader(new InputStreamReader(openBody(socket, call), UTF_8));
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                String json = line.startsWith("data: ") ? line.substring("data: ".length()) : null;
                if (json != null
                        && !listener.test(new Reply<>(json, recordJson.read(json.getBytes(UTF_8), Event.class)))) {
                    return;
                }
            }
        } catch (IOException e) {
            throw connectionLost(e);
        }
    }

    /** Returns the daemon's health, or empty if no daemon is listening. Fails if a daemon listens but hangs. */
    public Optional<Reply<Health>> health() {
        try (SocketRequest socket = new SocketRequest(places)) {
            socket.closeAfter(HEALTH_TIMEOUT);
            if (socket.send(Call.get("/health"), new byte[0]) != 200) {
                return Optional.empty();
            }
            byte[] body = socket.body().readAllBytes();
            return Optional.of(new Reply<>(new String(body, UTF_8).strip(), recordJson.read(body, Health.class)));
        } catch (ClosedChannelException e) {
            String cause = "the daemon did not answer within " + HEALTH_TIMEOUT.toSeconds() + " seconds";
            throw ProblemException.failed("no_answer", cause, "Run `strayctl daemon restart`.");
        } catch (IOException | UncheckedIOException e) {
            return Optional.empty();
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
        return ProblemException.failed(
                "no_answer",
                "the daemon stopped answering: " + cause.getMessage(),
                "See " + places.log() + ", and try again.");
    }
}
