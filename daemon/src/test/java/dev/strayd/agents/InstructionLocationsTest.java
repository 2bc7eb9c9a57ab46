package dev.strayd.agents;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strayd.agent.AgentRegistry;
import dev.strayd.disk.FileNames;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InstructionLocationsTest {
    private final AgentRegistry agents = KnownAgents.engine().agents();

    @ParameterizedTest
    @CsvSource({
        "CLAUDE.md, claude",
        "sub/claude.MD, claude",
        "CLAUDE.local.md, claude",
        ".claude/rules/a/b.md, claude",
        "AGENTS.override.md, codex",
        "Gemini.md, gemini-cli",
        ".cursor/rules/a/b.mdc, cursor",
        ".cursorrules, cursor",
        ".github/copilot-instructions.md, copilot",
        ".github/instructions/a.instructions.md, copilot",
        ".clinerules, cline",
        ".clinerules/a.txt, cline",
        ".windsurf/rules/a.md, windsurf",
        ".devin/rules/a.md, windsurf",
        ".roo/rules-code/a.md, roo",
        ".kiro/steering/a.md, kiro",
        ".goosehints, goose",
        ".junie/guidelines.md, junie"
    })
    void aFileIsKnownByItsPath(String path, String agent) {
        assertThat(agents.readersOf(Path.of("/p", path))).contains(agent);
        assertThat(agents.mayHaveExtension(FileNames.extension(path))).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "README.md",
                "MYCLAUDE.md",
                "CLAUDE.md.bak",
                "copilot-instructions.md",
                ".cursor/rules/a.md",
                "a.mdc",
                ".github/instructions/a.md",
                ".clinerules/workflows/a.md",
                ".roo/rules-code.md",
                "my.claude/rules/a.md",
                "udev.rules"
            })
    void aNearMissIsNotOne(String path) {
        assertThat(agents.locationOf(Path.of("/p", path))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        ".claude, true",
        ".claude/rules/api, true",
        ".roo/rules-code, true",
        ".github, true",
        ".claude/worktrees, false",
        "build, false"
    })
    void anAgentsFolderIsKnown(String path, boolean leads) {
        assertThat(agents.leadsToInstructions(Path.of("/p", path))).isEqualTo(leads);
    }
}
