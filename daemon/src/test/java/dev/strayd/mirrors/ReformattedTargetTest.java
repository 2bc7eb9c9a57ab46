package dev.strayd.mirrors;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strayd.Scenario;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Checks what happens to a mirror's target that Git or a formatter has rewritten. */
class ReformattedTargetTest extends Scenario {
    private static final String SOURCE = "# Rules\n* one\n* two\n\n\nBe *brief*.\n";
    private static final String FORMATTED = "# Rules\n\n- one\n- two\n\nBe _brief_.\n";

    @BeforeEach
    void mirror() {
        home.write("source.md", SOURCE);
        strayd.mirror("source.md", "target.md");
    }

    @Test
    void itStaysAsItIsUntilTheSourceChanges() throws Exception {
        save("target.md", FORMATTED);
        strayd.restart();
        strayd.settle();
        assertThat(strayd.stateOf("target.md")).isEqualTo("synced");
        assertThat(home.read("target.md")).isEqualTo(FORMATTED);

        save("source.md", SOURCE + "More.\n");

        assertThat(home.read("target.md")).isEqualTo(SOURCE + "More.\n");
    }

    @Test
    void itKeepsTheLineEndingsThatItWasGiven() {
        save("target.md", SOURCE.replace("\n", "\r\n"));

        for (String next : new String[] {"one\ntwo\n", "three\n"}) {
            save("source.md", next);
            assertThat(home.read("target.md")).isEqualTo(next.replace("\n", "\r\n"));
        }
        assertThat(strayd.stateOf("target.md")).isEqualTo("synced");
    }

    @Test
    void formattingOfTheSourceReachesTheTarget() {
        for (String next : new String[] {FORMATTED, FORMATTED.replace("\n", "\r\n"), SOURCE}) {
            save("source.md", next);
            assertThat(home.read("target.md")).isEqualTo(next);
        }
    }

    @Test
    void anEditAmongTheFormattingIsHeldAndAdoptedAlone() {
        save("target.md", FORMATTED.replace("two", "mine"));
        save("source.md", SOURCE.replace("Rules", "Laws"));
        assertThat(strayd.stateOf("target.md")).isEqualTo("drifted");

        strayd.post("/drift/adopt", Map.of("path", home.path("target.md")));

        assertThat(home.read("source.md"))
                .isEqualTo(SOURCE.replace("Rules", "Laws").replace("two", "mine"));
    }

    private void save(String name, String text) {
        home.saveByRename(name, text);
        strayd.settle();
    }
}
