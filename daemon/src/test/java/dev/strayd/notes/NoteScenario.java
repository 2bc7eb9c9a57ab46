package dev.strayd.notes;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.Scenario;
import dev.strayd.TestDaemon;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;

/** The base of the note tests: a daemon that watches the repository {@code code/p}. */
abstract class NoteScenario extends Scenario {
    static final String ID = "0198c1de-7a10-4b2c-9d3e-5f6a7b8c9d0e";
    static final String HEADER = "---\nstrayfiles:\n  enabled: true\n  id: " + ID + "\n---\n\n";

    @BeforeEach
    void watchTheProject() {
        home.folder("code/p/.git");
        strayd.watch("code");
    }

    Path file(String name) {
        return home.path("code/p/" + name).normalize();
    }

    Path write(String name, String text) {
        return home.write("code/p/" + name, text);
    }

    String read(String name) {
        return home.read("code/p/" + name);
    }

    /** Tracks a file of the project by this method, and returns the note's id. */
    String track(String name, String method) {
        return strayd.post("/notes/track", Map.of("path", file(name), "method", method))
                .get("id")
                .asText();
    }

    JsonNode patch(String id, Map<String, ?> patch) {
        return TestDaemon.ok(strayd.send("PATCH", "/notes/" + id, patch));
    }

    JsonNode note(String id) {
        strayd.settle();
        return strayd.get("/notes/" + id);
    }

    /** Returns a line for each item that a route lists: its path in the project, then the values of these fields. */
    List<String> notes(String route, String... fields) {
        strayd.settle();
        return TestDaemon.each(
                strayd.get(route),
                note -> Stream.concat(
                                Stream.of(file("").relativize(
                                                Path.of(note.get("path").asText()))
                                        .toString()),
                                Stream.of(fields)
                                        .map(note::get)
                                        .map(value -> value.toString().replace("\"", "")))
                        .collect(joining(" ")));
    }

    /** Returns the text of each version of a note or file, the newest first. */
    List<String> history(Object of) {
        strayd.settle();
        return TestDaemon.each(
                strayd.get("/history", "of", of),
                version -> strayd.get("/content?version=" + version.get("version"), "of", of)
                        .get("content")
                        .asText());
    }
}
