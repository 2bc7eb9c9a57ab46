package dev.strayd.paths;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.Scenario;
import dev.strayd.TestDaemon;
import io.restassured.response.Response;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The base class of tests that drive a daemon through the routes for registered paths. */
public abstract class PathScenario extends Scenario {
    /** Returns the paths that {@code GET /paths} lists for a query string, relative to the home folder. */
    protected List<String> listed(String query) {
        return strayd.paths(TestDaemon.ok(raw(query.isEmpty() ? "/paths" : "/paths?" + query)));
    }

    /** Sends a GET without URL-encoding the route, exactly as curl would send it. */
    protected Response raw(String route) {
        return strayd.request().urlEncodingEnabled(false).get(route);
    }

    protected JsonNode info(String folder) {
        return strayd.get("/paths/lookup", "path", home.path(folder));
    }

    protected String idOf(String folder) {
        return info(folder).get("short_id").asText();
    }

    protected List<String> tagsOf(String folder) {
        return TestDaemon.each(info(folder).get("tags"), JsonNode::asText);
    }

    protected JsonNode temporarily(String folder, String tag, String ttl) {
        return strayd.post("/paths", Map.of("path", home.folder(folder), "tags", List.of(tag), "ttl", ttl));
    }

    protected JsonNode untag(String folder, String tag) {
        return strayd.post("/paths/remove", Map.of("ids", List.of(idOf(folder)), "tags", List.of(tag)));
    }

    protected void visit(String folder, int times) {
        String id = idOf(folder);
        IntStream.range(0, times).forEach(time -> strayd.post("/paths/" + id + "/visit"));
    }

    protected JsonNode importText(String name, String text) {
        return strayd.post(
                "/paths/import",
                Map.of("file", home.write(name, text.replace("~", home.top().toString()))));
    }
}
