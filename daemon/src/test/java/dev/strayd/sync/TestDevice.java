package dev.strayd.sync;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.Home;
import dev.strayd.TestDaemon;
import dev.strayd.store.Database;
import dev.strayd.text.NoteMetadata;
import io.restassured.response.Response;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jdbi.v3.core.Handle;

/** A test daemon with its own home folder, which watches {@code code} and pulls only when a test asks it to. */
record TestDevice(Home home, TestDaemon strayd, Path remote) {
    static TestDevice start(Path folder, Path remote) {
        var home = new Home(folder);
        home.write(".strayd/config.yml", "sync:\n  pull_seconds: 3600\n");
        var device = new TestDevice(home, new TestDaemon(home).start(), remote);
        device.strayd.watch("code");
        return device;
    }

    Response setUp(Map<String, ?> more) {
        var request = new HashMap<String, Object>(
                Map.of("remote", remote, "name", home.top().getFileName()));
        request.putAll(more);
        return strayd.send("POST", "/sync/setup", request);
    }

    JsonNode sync() {
        return strayd.post("/sync/now", Map.of()).get("sync");
    }

    /** Makes a note of a new file under the root, and returns its id. */
    String note(String name, String text, String method) {
        return strayd.post("/notes/track", Map.of("path", home.write("code/" + name, text), "method", method))
                .get("id")
                .asText();
    }

    Path pathOf(String id) {
        return Path.of(strayd.get("/notes/" + id).get("path").asText());
    }

    /** Returns the text of a note's file, without its metadata. */
    String text(String id) {
        return NoteMetadata.strip(home.read(pathOf(id).toString()));
    }

    void replace(String id, String old, String text) {
        String path = pathOf(id).toString();
        assertThat(home.read(path)).contains(old);
        home.saveByRename(path, home.read(path).replace(old, text));
        strayd.settle();
    }

    void patch(String id, Map<String, ?> patch) {
        TestDaemon.ok(strayd.send("PATCH", "/notes/" + id, patch));
    }

    List<String> history(String id) {
        return TestDaemon.each(
                strayd.get("/history", "of", id),
                version -> NoteMetadata.strip(strayd.get("/content?version=" + version.get("version"), "of", id)
                        .get("content")
                        .asText()));
    }

    /** Stops the daemon and damages its database, by zeroing the first page of this table. */
    void loseTable(String table) throws IOException {
        strayd.close();
        try (Handle handle = Database.openToRead(strayd.places().database())) {
            home.sh(
                    "dd if=/dev/zero of=.strayd/strayd.db bs=4096 count=1 conv=notrunc seek=$1",
                    handle.select("SELECT rootpage - 1 FROM sqlite_schema WHERE name = ?", table)
                            .mapTo(String.class)
                            .one());
        }
    }
}
