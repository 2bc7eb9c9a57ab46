package dev.strayd.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class AdoptJobTest extends CliFixture {
    private static final String BODY = "one\ntwo\nthree\n";

    @Test
    void aGuessIsShownFirstAndCanBeOverruled() throws IOException {
        write("source", BODY);
        strayctl("mirror", "add", "source", "target", "other");
        write("source", BODY + "Use npm.\n");
        strayctl("mirror", "sync");
        write("target", "Use pnpm.\n" + BODY);

        ProcessOutput shown = strayctl("drift", "adopt", "target", "--dry-run");
        assertThat(shown.out()).contains("+Use pnpm.");
        assertThat(shown.err()).contains("  Use npm.", "--base last", "reaches ~/other");
        attempt("drift", "adopt", "target", "--into", "other").exits(2);

        assertThat(strayctl("drift", "adopt", "target", "--base", "last").err()).doesNotContain("Use npm.");
        assertThat(home.resolve("source")).hasContent("Use pnpm.\n" + BODY);
    }
}
