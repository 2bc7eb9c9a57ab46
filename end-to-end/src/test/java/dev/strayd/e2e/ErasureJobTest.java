package dev.strayd.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class ErasureJobTest extends CliFixture {
    @Test
    void aHardRemovalNamesThePlacesThatItCannotErase() throws IOException {
        assumeWorks("git init -q --bare remote.git");
        strayctl("note", "new", "keys.md");
        strayctl("mirror", "add", "keys.md", "copy.md");
        strayctl("sync", "setup", home.resolve("remote.git").toString());

        assertThat(strayctl("note", "rm", "keys.md", "--hard").err())
                .contains(
                        "Its file is deleted.",
                        "Not erased: ~/copy.md, a mirror's target.",
                        "the history of the remote " + home.resolve("remote.git"));
    }
}
