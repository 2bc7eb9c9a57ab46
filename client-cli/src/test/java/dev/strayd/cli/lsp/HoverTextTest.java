package dev.strayd.cli.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strayd.spec.AgentContext.Basis;
import dev.strayd.spec.Inspection;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class HoverTextTest {
    private static final Path HOME = Path.of("/home/ada");

    @Test
    void anAgentThatWasNotRecordedIsMarked() {
        List<Inspection.Reader> readers = List.of(skipping("Owl", Basis.RECORDED), skipping("Wren", Basis.SOURCE));

        assertThat(new HoverText(HOME).readers(HOME.resolve("AGENTS.md"), readers, null))
                .contains("**Owl** skips it", "**Wren** (not recorded) skips it");
    }

    private static Inspection.Reader skipping(String name, Basis basis) {
        return new Inspection.Reader(name, name, basis, HOME, null, "it is empty", 0, 0, 0, 0, null);
    }
}
