package dev.strayd.health;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.Scenario;
import dev.strayd.TestDaemon;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Checks the daemon's reports about itself. */
class HealthFeatureTest extends Scenario {
    @Test
    void statusLeadsWithWhatNeedsAttention() {
        home.write("code/README.md", "");
        home.write("context.md", "rules");
        home.link("code/linked.md", "context.md");
        strayd.watch("code");
        strayd.mirror("context.md", "code/CLAUDE.md");
        strayd.mirror("context.md", "code/AGENTS.md");
        home.write("code/AGENTS.md", "my edit");
        strayd.settle();

        JsonNode status = strayd.get("/status");
        assertThat(status.get("files")).hasToString("{\"total\":3,\"instructions\":2,\"projects\":1}");
        assertThat(status.get("mirrors"))
                .hasToString("{\"total\":2,\"synced\":1,\"drifted\":1,\"disabled\":0,\"auto_sync\":true}");
        assertThat(status.at("/attention/0/target").asText()).endsWith("AGENTS.md");
        assertThat(status.get("warnings").asInt()).isEqualTo(1);
        assertThat(status.get("port").asInt()).isEqualTo(strayd.port());
    }

    @Test
    void theDoctorFindsWhatWentWrong() {
        strayd.watch("code");
        assertThat(notOk()).isEmpty();

        home.move("code", "moved");
        home.sh("chmod 755 .strayd");
        strayd.configure("prot: 1\n");

        assertThat(notOk()).containsExactly("config error", "state error", "roots warning");
    }

    @Test
    void aBrokenConfigKeepsTheLastGoodSettings() {
        strayd.configure("mirrors:\n  auto_sync: false\n");
        strayd.configure("mirrors:\n  auto_sync: maybe\n");

        assertThat(strayd.post("/config/reload").get("error").asText()).contains("line 2", "true or false");
        assertThat(strayd.get("/status").at("/mirrors/auto_sync").asBoolean(true))
                .isFalse();
        assertThat(strayd.warnings()).containsExactly("config .strayd/config.yml");
    }

    @Test
    void aSavedConfigIsPickedUpByItself() {
        home.write("dotfiles/strayd.yml", "mirrors:\n  max_targets: 77\n");
        home.link(".strayd/config.yml", "dotfiles/strayd.yml");

        soon(() -> assertThat(strayd.get("/config").findValuesAsText("value")).contains("77"));
    }

    private List<String> notOk() {
        return TestDaemon.each(
                        strayd.get("/doctor"),
                        check -> check.get("name").asText() + " "
                                + check.get("result").asText())
                .stream()
                .filter(line -> !line.endsWith(" ok"))
                .toList();
    }
}
