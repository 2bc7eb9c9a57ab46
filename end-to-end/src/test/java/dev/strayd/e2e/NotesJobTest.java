package dev.strayd.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Tests the life of a note through the real launchers. */
class NotesJobTest extends CliFixture {
    @Test
    void aFileIsTrackedMovedFoundEditedAndLeftAsItWas() throws IOException {
        write("code/p/-a plan.md", "# Plan\n\nShip the café.\n");
        strayctl("watch", "code");
        assertThat(strayctl("note", "track", "code/p/-a plan.md", "-t", "design", "--alias", "Plan")
                        .out())
                .contains("Plan (~/code/p/-a plan.md)  #design");
        strayctl("workspace", "add", "work/ops", "plan");
        Path moved = Files.move(home.resolve("code/p/-a plan.md"), home.resolve("code/p/plan.md"));

        assertThat(strayctl("workspace").out()).containsPattern("work +1\n +ops +1");
        assertThat(strayctl("search", "cafe", "-w", "work").out())
                .matches("(?s)" + Pattern.quote(moved.toString()) + ":\\d+: Ship the café.\n");
        String newest = strayctl("note", "history", "plan", "--json")
                .json()
                .at("/0/version")
                .asText();
        run("sh", "-c", "echo Other. | \"$0\" note edit plan \"$1\"", STRAYCTL, newest)
                .exits(0);
        assertThat(run("sh", "-c", "echo Late. | \"$0\" note edit plan \"$1\"", STRAYCTL, newest)
                        .exits(4)
                        .err())
                .contains("started from " + newest);
        assertThat(strayctl("note", "diff", "plan").out()).contains("-Ship the café.", "+Other.");
        strayctl("note", "restore", "plan", newest);

        assertThat(strayctl("note", "rm", "plan").err()).contains("Its file stays.");
        assertThat(moved).hasContent("# Plan\n\nShip the café.\n");
        strayctl("note", "trash", "restore", "code/p/plan.md");
        assertThat(strayctl("note", "list", "-t", "design").out()).contains("@work/ops");
    }
}
