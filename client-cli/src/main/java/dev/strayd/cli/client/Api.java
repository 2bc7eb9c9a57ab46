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

/** Calls the daemon. A problem reply becomes a {@link ProblemException}. */
public final class Api {
    private static final Duration PATIENCE = Duration.ofSeconds(15);

    private final Places places;
    private final Wire wire = new Wire();

    public Api(Places places) {
        this.places = places;
    }

    public <T> Reply<T> one(Call call, Class<T> type) {
        byte[] body = bytes(call);
        return new Reply<>(new String(body, UTF_8).strip(), wire.read(body, type));
    }

    public <T> Reply<List<T>> list(Call call, Class<T> type) {
        byte[] body = bytes(call);
        return new Reply<>(new String(body, UTF_8).strip(), wire.readList(body, type));
    }

    public byte[] bytes(Call call) {
        try (Exchange exchange = new Exchange(places)) {
            return begin(exchange, call).readAllBytes();
        } catch (IOException e) {
            throw lost(e);
        }
    }

    /** Passes on each event until the daemon stops or the listener returns false. */
    public void events(Call call, Predicate<Reply<Event>> listener) {
        try (Exchange exchange = new Exchange(places)) {
            var lines = new BufferedReader(new InputStreamReader(begin(exchange, call), UTF_8));
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                String json = line.startsWith("data: ") ? line.substring("data: ".length()) : null;
                if (json != null && !listener.test(new Reply<>(json, wire.read(json.getBytes(UTF_8), Event.class)))) {
                    return;
                }
            }
        } catch (IOException e) {
            throw lost(e);
        }
    }

    /** Empty if no daemon answers. */
    public Optional<Reply<Health>> health() {
        try (Exchange exchange = new Exchange(places)) {
            exchange.giveUpAfter(PATIENCE);
            if (exchange.send(Call.get("/health"), new byte[0]) != 200) {
                return Optional.empty();
            }
            byte[] body = exchange.body().readAllBytes();
            return Optional.of(new Reply<>(new String(body, UTF_8).strip(), wire.read(body, Health.class)));
        } catch (ClosedChannelException e) {
            throw ProblemException.failed(
                    "no_answer",
                    "the daemon did not answer within " + PATIENCE.toSeconds() + " seconds",
                    "Run `strayctl daemon restart`.");
        } catch (IOException | UncheckedIOException e) {
            return Optional.empty();
        }
    }

    private InputStream begin(Exchange exchange, Call call) throws IOException {
        Record request = call.body();
        if (exchange.send(call, request == null ? new byte[0] : wire.write(request)) >= 400) {
            throw new ProblemException(wire.read(exchange.body().readAllBytes(), Problem.class));
        }
        return exchange.body();
    }

    private ProblemException lost(IOException cause) {
        return ProblemException.failed(
                "no_answer",
                "the daemon stopped answering: " + cause.getMessage(),
                "See " + places.log() + ", and try again.");
    }
}
