package dev.strayd.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strayd.TestDaemon;
import java.io.IOException;
import java.io.RandomAccessFile;
import org.junit.jupiter.api.Test;

class LargeSkillsTest extends RulesScenario {
    @Test
    void outputsThatWouldFillTheMemoryAreRefusedByName() throws IOException {
        write(".ruler/AGENTS.md", "Run the tests.\n");
        write(".ruler/skills/slides/SKILL.md", "---\nname: slides\ndescription: Makes slides.\n---\n");
        for (int index = 0; index < 5; index++) {
            write(".ruler/skills/slides/" + index + ".bin", "small");
            try (var edited = new RandomAccessFile(
                    write(".claude/skills/slides/" + index + ".bin", "edit " + index)
                            .toFile(),
                    "rw")) {
                edited.setLength(26 << 20);
            }
        }

        String said = TestDaemon.refused(strayd.send("POST", "/rules/apply", request("claude")), 422, "too_large");

        assertThat(said).contains(".claude/skills/slides/4.bin", "128 MiB");
        assertThat(file("CLAUDE.md")).doesNotExist();
    }
}
