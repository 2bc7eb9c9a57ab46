package dev.strayd.rules;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Cleaning up generated files after one of their folders, or a source's, was replaced by a link. */
class LinkedFolderTest extends RulesScenario {
    private static final String SKILL = "---\nname: ship\ndescription: Use when releasing.\n---\nTag, then push.\n";

    @BeforeEach
    void writeSources() {
        write(".ruler/AGENTS.md", "Keep commits small.\n");
        write(".ruler/skills/ship/SKILL.md", SKILL);
    }

    @ParameterizedTest
    @ValueSource(strings = {"apply", "revert"})
    void aFileOutsideTheProjectIsNotDeletedThroughALink(String command) {
        rules("apply", "claude");
        home.sh("mkdir dotfiles; mv p/.ruler/skills dotfiles; rm -r p/.claude/skills");
        home.link("p/.claude/skills", "dotfiles/skills");

        assertThat(rules(command, "claude").get("notes").toString()).contains("is now a link");
        assertThat(home.read("dotfiles/skills/ship/SKILL.md")).isEqualTo(SKILL);
        assertThat(rules(command, "claude").get("notes").toString()).doesNotContain("is now a link");
    }

    @Test
    void theDaemonKeepsASourceThatAGeneratedFolderNowLeadsTo() {
        rules("watch", "claude");
        home.sh("cd p; ln -s ../.ruler/skills .claude/new; mv .claude/skills ../old; mv .claude/new .claude/skills");
        write(".ruler/AGENTS.md", "Write tests.\n");
        strayd.settle();

        assertThat(read(".ruler/skills/ship/SKILL.md")).isEqualTo(SKILL);
        assertThat(read("CLAUDE.md")).contains("Write tests.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"apply", "revert"})
    void aGeneratedFolderThatBecameTheSourceIsKept(String command) {
        rules("apply", "claude");
        home.delete("p/.ruler/skills");
        home.link("p/.ruler/skills", "p/.claude/skills");

        rules(command, "claude");
        rules("revert");

        assertThat(read(".ruler/skills/ship/SKILL.md")).isEqualTo(SKILL);
    }

    @Test
    void aScopedRuleThatLeftWithItsFolderIsKept() {
        write(".ruler/api.md", "---\nstrayd: {paths: [\"api/**\"]}\n---\nUse REST.\n");
        rules("apply", "claude");
        home.move("p/.claude", "elsewhere");
        home.link("p/.claude", "elsewhere");
        home.delete("p/.ruler/api.md");

        rules("apply", "claude");

        assertThat(home.read("elsewhere/rules/api.md")).contains("Use REST.");
    }
}
