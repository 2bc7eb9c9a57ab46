package dev.strayd.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.Scenario;
import dev.strayd.TestDaemon;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.URI;
import java.net.URLConnection;
import org.junit.jupiter.api.Test;

/** Checks the server-sent events of {@code /events}. */
class EventStreamTest extends Scenario {
    @Test
    void aListenerHearsOfChangesAsTheyHappen() throws IOException {
        strayd.watch("code");
        try (BufferedReader stream = listen(null)) {
            home.saveByRename("code/line\nbreak.md", "text");

            JsonNode event = next(stream);
            assertThat(event.get("type").asText()).isEqualTo("file_added");
            assertThat(event.get("path").asText())
                    .isEqualTo(home.path("code/line\nbreak.md").toString());
            assertThat(event.fieldNames()).toIterable().containsExactly("id", "type", "time", "path", "detail");
        }
    }

    @Test
    void aListenerResumesWhereItLeftOff() throws IOException {
        String last;
        try (BufferedReader stream = listen(null)) {
            strayd.watch("code");
            next(stream);
            last = next(stream).get("id").asText();
        }
        home.write("code/a.md", "");
        strayd.settle();
        home.delete("code/a.md");
        strayd.settle();

        try (BufferedReader stream = listen(last)) {
            assertThat(next(stream).get("type").asText()).isEqualTo("file_added");
            assertThat(next(stream).get("type").asText()).isIn("file_removed", "file_changed");
        }
    }

    @Test
    void anIdFromAnEarlierRunGivesAReset() throws IOException {
        String last;
        try (BufferedReader stream = listen(null)) {
            strayd.watch("code");
            last = next(stream).get("id").asText();
        }
        strayd.restart();

        try (BufferedReader stream = listen(last)) {
            assertThat(next(stream).get("type").asText()).isEqualTo("reset");
            assertThat(next(stream).get("id").asLong()).isGreaterThan(Long.parseLong(last));
        }
    }

    private BufferedReader listen(String after) throws IOException {
        URLConnection connection = URI.create("http://127.0.0.1:" + strayd.port() + "/events")
                .toURL()
                .openConnection();
        connection.setReadTimeout(30_000);
        connection.setRequestProperty("Authorization", "Bearer " + strayd.token());
        if (after != null) {
            connection.setRequestProperty("Last-Event-ID", after);
        }
        assertThat(connection.getContentType()).startsWith("text/event-stream");
        return new BufferedReader(new InputStreamReader(connection.getInputStream(), UTF_8));
    }

    private static JsonNode next(BufferedReader stream) {
        return stream.lines()
                .limit(12)
                .filter(line -> line.startsWith("data: "))
                .map(line -> TestDaemon.parse(line.substring(6)))
                .findFirst()
                .orElseThrow();
    }
}
