package dev.strayd.reconcile;

import static dev.strayd.TestDaemon.refused;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.Scenario;
import io.restassured.response.Response;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Checks that mirrors and rules may feed each other in a chain, but never in a cycle. */
class CycleTest extends Scenario {
    @Test
    void aGeneratedFileCannotBeMirroredIntoItsOwnRules() {
        watchRules("app");

        String said = refused(addMirror("app/CLAUDE.md", "app/.ruler/shared.md"), 409, "cycle");

        assertThat(said).contains(path("app/CLAUDE.md", "app/.ruler/shared.md", "app/CLAUDE.md"));
        assertThat(home.path("app/.ruler/shared.md")).doesNotExist();
    }

    @Test
    void aCycleThroughTwoProjectsIsRefusedWithItsWholePath() {
        watchRules("api");
        watchRules("web");
        strayd.mirror("api/CLAUDE.md", "web/.ruler/api.md");

        String said = refused(addMirror("web/CLAUDE.md", "api/.ruler/web.md"), 409, "cycle");

        assertThat(said)
                .contains(path(
                        "web/CLAUDE.md", "api/.ruler/web.md", "api/CLAUDE.md", "web/.ruler/api.md", "web/CLAUDE.md"));
    }

    @Test
    void watchingRulesOrEnablingAMirrorIsRefusedIfThatClosesACycle() {
        home.write("app/CLAUDE.md", "By hand.\n");
        strayd.mirror("app/CLAUDE.md", "app/.ruler/shared.md");

        refused(strayd.send("POST", "/rules/watch", rulesOf("app")), 409, "cycle");
        assertThat(home.read("app/CLAUDE.md")).isEqualTo("By hand.\n");

        strayd.send("PATCH", "/mirrors/1", Map.of("enabled", false));
        watchRules("app");
        refused(strayd.send("PATCH", "/mirrors/1", Map.of("enabled", true)), 409, "cycle");
    }

    @Test
    void aTagMirrorSkipsTheDirectoryWhereItsCopyWouldCloseACycle() {
        watchRules("app");
        strayd.register("app", "work");
        strayd.register("other", "work");

        JsonNode added = strayd.post(
                "/tag-mirrors", Map.of("source", home.path("app/CLAUDE.md"), "tag", "work", "as", ".ruler/team.md"));

        assertThat(added.at("/skipped/0/reason").asText()).contains(path("app/CLAUDE.md", "app/.ruler/team.md"));
        assertThat(home.path("other/.ruler/team.md")).exists();
    }

    @Test
    void aCycleThatALinkFormsLaterIsHaltedUntilItIsGone() {
        watchRules("app");
        strayd.mirror("app/CLAUDE.md", "copies/shared.md");
        String generated = home.read("app/CLAUDE.md");
        home.delete("copies");
        home.link("copies", "app/.ruler");

        strayd.settle();
        assertThat(strayd.warnings()).containsExactly("cycle app");
        assertThat(strayd.get("/rules").at("/0/state").asText()).isEqualTo("error");
        assertThat(home.read("app/CLAUDE.md")).isEqualTo(generated);

        strayd.delete("/mirrors/1");
        assertThat(strayd.warnings()).isEmpty();
        assertThat(strayd.get("/rules").at("/0/state").asText()).isEqualTo("synced");
    }

    @Test
    void aGeneratedFileMayFeedASkillOfItsOwnProject() {
        home.write("app/.ruler/skills/ship/SKILL.md", "---\nname: ship\ndescription: Ships.\n---\nShip it.\n");
        watchRules("app");
        strayd.mirror("app/CLAUDE.md", "app/.ruler/skills/ship/rules.md");

        home.write("app/.ruler/AGENTS.md", "A new rule.\n");

        assertThat(strayd.warnings()).isEmpty();
        assertThat(home.read("app/.claude/skills/ship/rules.md")).contains("A new rule.");
    }

    @Test
    void oneSettleCarriesASaveThroughRulesAndMirrorsInTurn() {
        List.of("c", "b", "a").forEach(this::watchRules);
        strayd.mirror("c/CLAUDE.md", "b/.ruler/c.md");
        strayd.mirror("b/CLAUDE.md", "a/.ruler/b.md");
        strayd.mirror("a/CLAUDE.md", "last.md");

        home.write("c/.ruler/AGENTS.md", "A new rule.\n");
        strayd.settle();

        assertThat(home.read("last.md")).contains("A new rule.");
    }

    @Test
    void oneSettleCarriesASaveIntoRulesThatALinkLeadsTo() {
        watchRules("app");
        home.write("source.md", "One.\n");
        strayd.mirror("source.md", "copies/shared.md");
        home.delete("copies");
        home.link("copies", "app/.ruler");

        for (String text : List.of("Two.", "Three.", "Four.")) {
            home.write("source.md", text);
            strayd.settle();
            assertThat(home.read("app/CLAUDE.md")).contains(text);
        }
    }

    @Test
    void twoMirrorsThatALinkLeadsToOneFileDoNotOverwriteEachOther() {
        for (String name : List.of("a", "b")) {
            Path target = home.folder(name).resolve("copy.md");
            strayd.post(
                    "/mirrors", Map.of("source", home.write(name + ".md", name), "target", target, "overwrite", true));
        }
        home.delete("b");
        home.link("b", "a");

        strayd.settle();

        assertThat(strayd.get("/mirrors").findValuesAsText("state")).containsExactly("synced", "error");
        assertThat(strayd.get("/mirrors/2").get("error").asText()).contains("which has another source");
        assertThat(home.read("a/copy.md")).isEqualTo("a");
    }

    private void watchRules(String project) {
        home.write(project + "/.ruler/AGENTS.md", "Rule of " + project + ".\n");
        strayd.post("/rules/watch", rulesOf(project));
    }

    private Map<String, ?> rulesOf(String project) {
        return Map.of("dir", home.path(project), "agents", List.of("claude"));
    }

    private Response addMirror(String source, String target) {
        return strayd.send("POST", "/mirrors", Map.of("source", home.path(source), "target", home.path(target)));
    }

    private String path(String... files) {
        return Stream.of(files).map(file -> home.path(file).toString()).collect(joining(" -> "));
    }
}
