package dev.strayd.context;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.Scenario;
import dev.strayd.TestDaemon;
import io.restassured.response.Response;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which version of an agent an answer follows. */
class AgentVersionTest extends Scenario {
    @ParameterizedTest
    @CsvSource({
        "share/claude/versions/2.1.330, 2.1.330",
        "Caskroom/claude-code/2.1.331/claude, 2.1.331",
        "node/v22.1.0/lib/node_modules/@anthropic-ai/claude-code/bin/claude.exe, 2.1.332",
        "node/v22.1.0/bin/claude-wrapper, null"
    })
    void theInstalledVersionIsReadWithoutRunningTheProgram(String program, String version) {
        home.write(
                "node/v22.1.0/lib/node_modules/@anthropic-ai/claude-code/package.json",
                "{\"name\": \"@anthropic-ai/claude-code\", \"version\": \"2.1.332\"}");
        home.write(program, "");
        home.folder("bin");
        home.link("bin/claude", program);

        JsonNode context = TestDaemon.ok(ask("env", "PATH=/nowhere:" + home.path("bin")));

        assertThat(context.get("followed_version").asText()).isEqualTo(version);
    }

    @Test
    void aNamedVersionIsCheckedAgainstTheNearestRecording() {
        JsonNode context = TestDaemon.ok(ask("version", "2.1.330-beta.1"));

        assertThat(context.get("followed_version").asText()).isEqualTo("2.1.330-beta.1");
        assertThat(context.get("version").asText()).isEqualTo("2.1.328");
        assertThat(TestDaemon.refused(ask("version", "latest"), 400, "bad_query"))
                .contains("'latest' is not a version");
    }

    private Response ask(String parameter, String value) {
        return strayd.request()
                .queryParam("agent", "claude")
                .queryParam("dir", home.folder("p").toString())
                .queryParam(parameter, value)
                .get("/context");
    }
}
