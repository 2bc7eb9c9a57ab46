package dev.strayd.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strayd.Scenario;
import dev.strayd.TestDaemon;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Checks the problem replies to malformed requests. */
class BadInputTest extends Scenario {
    @Test
    void aBadBodyIsNamedAndChangesNothing() {
        Map<String, String> causes = Map.of(
                "",
                "'path' is required",
                "{\"path\": null}",
                "'path' is required",
                "{\"pth\": \"/\"}",
                "Did you mean 'path'?",
                "{\"path\": 7}",
                "'path' has a value of the wrong kind",
                "{\"path\": \"/",
                "not valid JSON",
                "[]",
                "one JSON object",
                "null",
                "one JSON object",
                "{\"path\": \"/a\", \"path\": \"/b\"}",
                "a key is given twice",
                "{\"x\": " + "[".repeat(5000),
                "nested too deeply");
        causes.forEach((body, cause) -> assertThat(TestDaemon.refused(
                        strayd.request()
                                .contentType("application/json")
                                .body(body)
                                .post("/roots"),
                        400,
                        "bad_body"))
                .contains(cause));

        assertThat(strayd.get("/roots")).isEmpty();
    }

    @Test
    void pathsMustBeAbsoluteAndUsable() {
        TestDaemon.refused(strayd.send("POST", "/roots", Map.of("path", "~/code")), 400, "relative_path");
        TestDaemon.refused(strayd.send("POST", "/roots", Map.of("path", "/a\0b")), 400, "bad_path");
        TestDaemon.refused(strayd.request().get("/files?root=code"), 400, "relative_path");
    }

    @Test
    void aBadQueryIsNotPassedOver() {
        assertThat(TestDaemon.refused(strayd.request().get("/files?knd=markdown"), 400, "bad_query"))
                .contains("Did you mean 'kind'?");
        assertThat(TestDaemon.refused(strayd.request().get("/files?kind=md"), 400, "bad_query"))
                .contains("instructions, markdown");
        TestDaemon.refused(strayd.request().get("/files?limit=-1"), 400, "bad_query");
        TestDaemon.refused(strayd.request().get("/mirrors/one"), 400, "bad_id");
        TestDaemon.refused(strayd.request().get("/mirrors/1"), 404, "no_such_mirror");
    }

    @Test
    void aRootMustBeAFolderOutsideTheState() {
        TestDaemon.refused(strayd.send("POST", "/roots", Map.of("path", home.path("nowhere"))), 404, "not_found");
        TestDaemon.refused(
                strayd.send("POST", "/roots", Map.of("path", home.write("a.md", ""))), 400, "not_a_directory");
        TestDaemon.refused(strayd.send("POST", "/roots", Map.of("path", home.path("a.md/below"))), 404, "not_found");
        TestDaemon.refused(strayd.send("POST", "/roots", Map.of("path", home.path("x".repeat(300)))), 400, "bad_path");
        TestDaemon.refused(
                strayd.send("POST", "/roots", Map.of("path", home.link("state", ".strayd"))), 400, "state_folder");
    }
}
