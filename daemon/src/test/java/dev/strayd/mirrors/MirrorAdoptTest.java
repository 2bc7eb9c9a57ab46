package dev.strayd.mirrors;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.Scenario;
import dev.strayd.TestDaemon;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks what adopting a mirror's target guesses, reports and refuses. */
class MirrorAdoptTest extends Scenario {
    private static final String BODY = "one\ntwo\nthree\nfour\n";

    @BeforeEach
    void mirrorWithTwoVersions() {
        home.write("source", BODY);
        strayd.mirror("source", "target");
        strayd.mirror("source", "other");
        save(BODY + "Use npm.\n");
    }

    @Test
    void theDiffIsFromTheLastWriteAndAGuessNamesItsLines() {
        home.write("target", "Use pnpm.\n" + BODY);

        assertThat(strayd.get("/drift/diff", "path", home.path("target"))
                        .get("diff")
                        .asText())
                .contains("+Use pnpm.", "-Use npm.");
        JsonNode shown = adopt("dry_run", true);
        assertThat(home.read("source")).isEqualTo(BODY + "Use npm.\n");
        assertThat(shown.at("/sources/0/diff").asText()).contains("+Use pnpm.").doesNotContain("-Use npm.");
        assertThat(texts(shown.at("/sources/0/reaches")))
                .containsExactly(home.path("other").toString());
        assertThat(shown.at("/guess/base").asText()).isEqualTo("older");
        assertThat(texts(shown.at("/guess/only_with_older"))).containsExactly("Use npm.");

        assertThat(adopt("dry_run", false).get("guess")).isEqualTo(shown.get("guess"));
        assertThat(home.read("source")).isEqualTo("Use pnpm.\n" + BODY + "Use npm.\n");
    }

    @Test
    void theLastBaseTakesTheFileAsItIs() {
        home.write("target", "Use pnpm.\n" + BODY);

        assertThat(adopt("base", "last").get("guess").isNull()).isTrue();

        assertThat(home.read("source")).isEqualTo("Use pnpm.\n" + BODY);
    }

    @Test
    void aLineThatTheGuessLeavesOutIsNamed() {
        save(BODY + "Use yarn.\n");
        home.write("target", "zero\n" + BODY + "Use npm.\n");

        JsonNode guess = adopt("dry_run", false).get("guess");

        assertThat(texts(guess.get("only_with_older"))).containsExactly("Use yarn.");
        assertThat(texts(guess.get("only_with_last"))).containsExactly("Use npm.");
    }

    @Test
    void whereBothVersionsFitTheReplacedLineIsNamed() {
        home.write("target", BODY + "Be brief.\n");

        JsonNode guess = adopt("dry_run", false).get("guess");

        assertThat(guess.get("base").asText()).isEqualTo("last");
        assertThat(texts(guess.get("only_with_older"))).containsExactly("Use npm.");
    }

    @Test
    void aConflictThatComesFromTheGuessOffersTheOtherBase() {
        save(BODY + "Use npm.\nUse node.\n");
        home.write("target", BODY.replace("four", "FOUR"));

        assertThat(TestDaemon.refused(
                        strayd.send("POST", "/drift/adopt", request("dry_run", false)), 409, "merge_conflict"))
                .contains("--base last", "- Use npm.");
        adopt("base", "last");

        assertThat(home.read("source")).isEqualTo(BODY.replace("four", "FOUR"));
    }

    @Test
    void anEditOfTheLastVersionIsNoGuess() {
        home.write("target", "zero\n" + BODY + "Use npm.\n");

        assertThat(adopt("dry_run", false).get("guess").isNull()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<<<<<<< HEAD\na\n=======\nb\n>>>>>>> theirs\n",
                "<<<<<<< HEAD\r\na\r\n||||||| base\r\n=======\r\nb\r\n>>>>>>> theirs\r\n",
                "<<<<<<<<<< HEAD\na\n==========\nb\n>>>>>>>>>> theirs\n",
                ">>>>>>> half resolved\n"
            })
    void conflictMarkersAreRefused(String conflict) {
        home.write("target", BODY + conflict);

        assertThat(TestDaemon.refused(
                        strayd.send("POST", "/drift/adopt", request("base", "last")), 409, "conflict_markers"))
                .contains("target, line 5");

        assertThat(home.read("source")).isEqualTo(BODY + "Use npm.\n");
    }

    @Test
    void conflictMarkersAreFoundInAnyCodePage() throws IOException {
        Files.writeString(
                home.path("target"), "<<<<<<< HEAD\n请使用中文回答问题\n=======\n>>>>>>> theirs\n", Charset.forName("GBK"));

        TestDaemon.refused(strayd.send("POST", "/drift/adopt", request("base", "last")), 409, "conflict_markers");
    }

    @Test
    void underlinesAndTheSourcesOwnExampleAreNoConflict() {
        String example = "```\n<<<<<<< HEAD\n=======\n>>>>>>> theirs\n```\n";
        save(example);
        home.write("target", example + example);
        TestDaemon.refused(strayd.send("POST", "/drift/adopt", request("dry_run", true)), 409, "conflict_markers");

        home.write("target", "Merging\n=======\n>>>>>>>>>> READ THIS\n" + example);
        adopt("dry_run", false);

        assertThat(home.read("source")).startsWith("Merging\n=======\n");
    }

    @Test
    void intoCanNameOnlyTheSourceAndASourceThatIsACopyIsPointedOut() {
        strayd.mirror("target", "last");
        home.write("last", "zero\n" + BODY + "Use npm.\n");

        TestDaemon.refused(
                strayd.send("POST", "/drift/adopt", Map.of("path", home.path("last"), "into", home.path("other"))),
                400,
                "bad_into");
        JsonNode adopted = strayd.post("/drift/adopt", Map.of("path", home.path("last"), "into", home.path("target")));

        assertThat(adopted.at("/sources/0/is_output").asBoolean()).isTrue();
    }

    private void save(String text) {
        home.write("source", text);
        strayd.settle();
    }

    private Map<String, Object> request(String field, Object value) {
        return Map.of("path", home.path("target"), field, value);
    }

    private JsonNode adopt(String field, Object value) {
        return strayd.post("/drift/adopt", request(field, value));
    }

    private static List<String> texts(JsonNode list) {
        return TestDaemon.each(list, JsonNode::asText);
    }
}
