package dev.strayd;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks that the daemon copes with clocks that jump and with clients that misbehave. */
class ClockAndClientTest extends Scenario {
    @ParameterizedTest
    @ValueSource(ints = {3650, -3650, -1})
    void aClockThatJumpsStopsNothingAndCostsNoEdit(int days) throws IOException {
        home.write("code/CLAUDE.md", "one\n");
        home.write("out/copy.md", "Mine.\n");
        home.write("p/.ruler/AGENTS.md", "First.\n");
        strayd.watch("code");
        strayd.mirror("code/CLAUDE.md", "out/copy.md");
        strayd.post("/rules/watch", Map.of("dir", home.path("p")));
        String id = strayd.register("code", "work").get("short_id").asText();
        strayd.post("/paths/" + id + "/visit");
        strayd.settle();

        strayd.pass(Duration.ofDays(days));
        home.write("code/CLAUDE.md", "two\n");
        home.write("p/.ruler/AGENTS.md", "Second.\n");

        soon(() -> assertThat(home.read("out/copy.md")).isEqualTo("two\n"));
        soon(() -> assertThat(home.read("p/CLAUDE.md")).contains("Second."));
        soon(() -> assertThat(strayd.get("/history", "of", home.path("code/CLAUDE.md")))
                .hasSize(2));
        strayd.restart();
        strayd.settle();
        assertThat(strayd.get("/paths?tag=work").at("/0/score").asDouble()).isBetween(0.25, 4.0);
        assertThat(strayd.get("/history/diff", "of", home.path("code/CLAUDE.md"))
                        .get("diff")
                        .asText())
                .contains("-one", "+two");
        assertThat(strayd.request().get("/log/1/before").asString()).isEqualTo("Mine.\n");
    }

    @Test
    void fiftyClientsAtOnceEachGetTheirWayAndOnlyOneEditOfAVersionWins() {
        Path shared = home.write("code/AGENTS.md", "Nobody.\n");
        strayd.watch("code");
        var start = new CompletableFuture<Void>();

        List<CompletableFuture<Integer>> clients = IntStream.range(0, 50)
                .mapToObj(client -> start.thenApplyAsync(
                        unused -> {
                            int edit = strayd.send(
                                            "POST",
                                            "/content",
                                            Map.of("of", shared, "content", "Client " + client, "version", 1))
                                    .statusCode();
                            home.write("code/" + client + "/note.md", "word" + client);
                            strayd.register("code/" + client, "all");
                            strayd.mirror("code/" + client + "/note.md", "out/" + client);
                            strayd.settle();
                            assertThat(strayd.paths(strayd.get("/search?q=word" + client)))
                                    .contains("code/" + client + "/note.md");
                            assertThat(home.read("out/" + client)).isEqualTo("word" + client);
                            return edit;
                        },
                        task -> new Thread(task).start()))
                .toList();
        start.complete(null);

        List<Integer> edits = clients.stream().map(CompletableFuture::join).toList();
        assertThat(edits).containsOnlyOnce(200).containsOnly(200, 409);
        assertThat(shared).hasContent("Client " + edits.indexOf(200));
        assertThat(strayd.get("/paths?tag=all")).hasSize(50);
    }

    /** A child process, such as sync's git, briefly inherits the daemon's open files without writing to them. */
    @Test
    void aProgramThatTheDaemonStartsIsNotTakenForAWriter() {
        var done = new AtomicBoolean();
        CompletableFuture<Void> starting = CompletableFuture.runAsync(() -> {
            while (!done.get()) {
                home.sh("true");
            }
        });
        try {
            for (int note = 0; note < 100; note++) {
                assertThat(strayd.post("/notes", Map.of("path", home.path(note + ".md")))
                                .get("created")
                                .asBoolean())
                        .isTrue();
            }
        } finally {
            done.set(true);
            starting.join();
        }
    }

    @Test
    void listenersThatNeverReadHoldUpNobodyAndOneTooManyIsRefused() throws IOException {
        String deep = "code/" + ("d".repeat(200) + "/").repeat(3);
        home.write("source", "one");
        strayd.mirror("source", "out/copy");
        strayd.watch("code");
        var deaf = new ArrayList<SocketChannel>();
        try {
            for (int listener = 0; listener < 128; listener++) {
                deaf.add(SocketChannel.open(
                        UnixDomainSocketAddress.of(strayd.places().socket())));
                deaf.get(listener).write(UTF_8.encode("GET /events HTTP/1.1\r\nHost: localhost\r\n\r\n"));
                assertThat(deaf.get(listener).read(ByteBuffer.allocate(1))).isOne();
            }
            TestDaemon.refused(strayd.request().get("/events"), 503, "too_many_listeners");

            // Over half a megabyte of events, which is more than a socket buffers.
            IntStream.range(0, 700).forEach(file -> home.write(deep + file + ".md", ""));
            home.write("source", "two");

            assertThat(strayd.files()).hasSize(700);
            assertThat(home.read("out/copy")).isEqualTo("two");
            strayd.restart();
        } finally {
            for (SocketChannel listener : deaf) {
                listener.close();
            }
        }
    }
}
