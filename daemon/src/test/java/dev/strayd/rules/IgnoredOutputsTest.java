package dev.strayd.rules;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Asks Git which files the ignore block hides. */
class IgnoredOutputsTest extends RulesScenario {
    private static final String SKILL = "---\nname: ship\ndescription: Use to ship.\n---\nTag.\n";
    private static final String EXCLUDE = ".git/info/exclude";

    @BeforeEach
    void repository() {
        home.assumeInstalled("git");
        write(".ruler/AGENTS.md", "one\n");
        write(".ruler/skills/ship/SKILL.md", SKILL);
        write("web [1]/.ruler/AGENTS.md", "two\n");
        home.sh("cd p; git init -q; git add -A; git commit -qm one");
        write(EXCLUDE, "*.log\n");
    }

    @Test
    void handWrittenFilesBesideGeneratedOnesStayVisible() {
        write(".claude/skills/audit/SKILL.md", "Mine.\n");
        rules("apply", "claude");
        write(".claude/skills/ship/notes.md", "Mine too.\n");

        assertThat(untracked("p"))
                .containsExactly(".claude/skills/audit/SKILL.md", ".claude/skills/ship/notes.md", ".gitignore");
    }

    @Test
    void aHandWrittenFileInPlaceOfAGeneratedOneStaysVisible() {
        write(".claude/skills/ship/SKILL.md", "Mine.\n");

        rules("apply", "claude");
        rules("apply", "claude");

        assertThat(read(".claude/skills/ship/SKILL.md")).isEqualTo("Mine.\n");
        assertThat(untracked("p")).containsExactly(".claude/skills/ship/SKILL.md", ".gitignore");
    }

    @Test
    void anEntryForAWholeFolderGivesWayToItsGeneratedFiles() {
        rules("apply", "claude");
        write(".gitignore", read(".gitignore").replace("/ship/SKILL.md", ""));
        write(".claude/skills/audit/SKILL.md", "Mine.\n");

        rules("apply", "claude");

        assertThat(untracked("p")).containsExactly(".claude/skills/audit/SKILL.md", ".gitignore");
    }

    @Test
    void projectsBelowTheTopAndInOtherWorkTreesShareTheLocalFile() {
        home.sh("git -C p worktree add -q ../second");
        List<String> projects = List.of("p/web [1]", "second", "second/web [1]", "p");
        projects.forEach(project -> locally("apply", project));
        assertThat(home.read("second/web [1]/CLAUDE.md")).contains("two");

        for (String project : projects) {
            assertThat(untracked("p")).isEmpty();
            assertThat(untracked("second")).isEmpty();
            assertThat(locally("apply", project).get("changes")).isEmpty();
            locally("revert", project);
        }

        assertThat(read(EXCLUDE)).isEqualTo("*.log\n");
    }

    @Test
    void watchedProjectsThatShareTheLocalFileComeToRest() {
        locally("watch", "p");
        locally("watch", "p/web [1]");

        write(".ruler/skills/audit/SKILL.md", SKILL.replace("ship", "audit"));
        write("web [1]/.ruler/skills/ship/SKILL.md", SKILL);

        soon(() -> {
            assertThat(read(EXCLUDE)).contains("/.claude/skills/audit/SKILL.md", "]/.claude/skills/ship/SKILL.md");
            assertThat(strayd.get("/status").get("rules").findValuesAsText("state"))
                    .containsExactly("synced", "synced");
        });
        assertThat(untracked("p")).allMatch(path -> path.contains(".ruler/"));
    }

    @Test
    void theBlockOfARemovedWorkTreeGoesAtTheNextRun() {
        locally("apply", "p");
        String alone = read(EXCLUDE);
        home.sh("git -C p worktree add -q ../second");
        locally("apply", "second");
        assertThat(read(EXCLUDE)).isNotEqualTo(alone);

        home.sh("git -C p worktree remove ../second");
        locally("apply", "p");

        assertThat(read(EXCLUDE)).isEqualTo(alone);
    }

    private JsonNode locally(String command, String project) {
        return strayd.post(
                "/rules/" + command,
                command.equals("revert")
                        ? Map.of("dir", home.path(project))
                        : Map.of("dir", home.path(project), "agents", List.of("claude"), "gitignore_local", true));
    }

    private List<String> untracked(String tree) {
        return home.sh("git -C \"$1\" ls-files --others --exclude-standard", tree)
                .lines()
                .toList();
    }
}
