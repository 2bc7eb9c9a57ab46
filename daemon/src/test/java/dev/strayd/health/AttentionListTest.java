package dev.strayd.health;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.Scenario;
import dev.strayd.TestDaemon;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Checks what {@code /attention} lists. */
class AttentionListTest extends Scenario {
    @Test
    void whatWaitsIsListedTheMostPressingFirst() {
        home.folder("code/p/.git");
        home.write("code/p/CLAUDE.md", "@./gone.md\n" + "A line.\n".repeat(300));
        home.write("code/p/sub/AGENTS.md", "A long line of advice, which is said over and over again.\n".repeat(700));
        Stream.of("a.md", "b.md").forEach(name -> home.write(name, name));
        strayd.mirror("a.md", "out/a.md");
        strayd.mirror("b.md", "out/b.md");
        strayd.watch("code");
        home.write("out/a.md", "Edited.");
        home.delete("b.md");
        strayd.settle();

        JsonNode waiting = strayd.get("/attention");

        assertThat(TestDaemon.each(
                        waiting,
                        one -> one.get("kind").asText() + " "
                                + one.get("severity").asText()))
                .startsWith("drift warning", "mirror error", "lint error", "over_budget error")
                .endsWith("over_budget warning");
        assertThat(waiting.at("/3/dir").asText())
                .isEqualTo(home.path("code/p/sub").toString());
        assertThat(strayd.get("/findings/projects").at("/0/errors").asInt()).isEqualTo(2);
    }

    @Test
    void aFileIsFoundByWordsOfItsPathInAnyCase() {
        Stream.of("code/Cafe\u0301/plan.md", "code/café2/PLAN.md", "code/café2/other.md")
                .forEach(name -> home.write(name, "x"));
        strayd.watch("code");

        assertThat(strayd.paths(strayd.get("/files", "q", "plan CAFÉ")))
                .containsExactly("code/Cafe\u0301/plan.md", "code/café2/PLAN.md");
        assertThat(strayd.paths(strayd.get("/files?q=plan&offset=1&limit=1"))).containsExactly("code/café2/PLAN.md");
    }
}
