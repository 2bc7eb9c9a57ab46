package dev.strayd.git;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.Scenario;
import dev.strayd.TestDaemon;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The daemon's {@code PATH} has no Git, while the repository is a real one. */
class WithoutGitTest extends Scenario {
    @Override
    protected TestDaemon prepare(TestDaemon daemon) {
        return daemon.with("PATH", home.folder("empty").toString());
    }

    @BeforeEach
    void makeRepository() {
        home.assumeInstalled("git");
        home.sh("""
                git init -q app; cd app; git remote add origin git@github.com:team/shop.git; mkdir .ruler
                echo Rule > .ruler/AGENTS.md; echo Mine > CLAUDE.local.md; echo Old > copy.md; echo '# Pelican' > note.md
                git add .; git commit -qm one; echo scratch.md > .gitignore; touch scratch.md""");
        strayd.watch("app");
    }

    @Test
    void theIndexNotesAndLintWork() {
        strayd.post("/notes/track", Map.of("path", home.path("app/note.md"), "method", "frontmatter"));

        assertThat(strayd.files()).contains("app/note.md").doesNotContain("app/scratch.md");
        assertThat(strayd.paths(strayd.get("/search", "q", "pelican"))).containsExactly("app/note.md");
        assertThat(strayd.get("/lint", "dir", home.path("app")).findValuesAsText("remedy"))
                .anyMatch(remedy -> remedy.contains("git rm --cached"));
    }

    @Test
    void mirrorsAndRulesFollowTheirSources() {
        home.write("source.md", "Old\n");
        strayd.mirror("source.md", "app/copy.md");
        strayd.post("/rules/watch", Map.of("dir", home.path("app")));
        home.write("source.md", "New\n");
        home.write("app/.ruler/AGENTS.md", "Another rule\n");
        strayd.settle();

        assertThat(home.read("app/copy.md")).isEqualTo("New\n");
        assertThat(home.read("app/CLAUDE.md")).contains("Another rule");
    }

    @Test
    void pathsGetTheirTagsAndOnlyGitStatusAsksForGit() {
        JsonNode path = strayd.post("/paths", Map.of("path", home.path("app"), "git_tag", true));

        assertThat(path.get("tags")).map(JsonNode::asText).contains("shop");
        assertThat(strayd.request().get("/paths/git-status").asString()).contains("it is not on the PATH");
    }
}
