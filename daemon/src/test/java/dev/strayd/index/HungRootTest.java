package dev.strayd.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.strayd.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HungRootTest extends Scenario {
    /** Uses a real FUSE mount whose server is stopped, so that every call into the mount blocks. */
    @ParameterizedTest
    @ValueSource(strings = {"far/mount", "far"})
    @Timeout(90)
    void aHungMountAtOrUnderARootIsNamedAndStopsNoOtherRoot(String root) throws IOException {
        home.assumeInstalled("bindfs");
        home.write("backing/a.md", "text");
        String mount = home.folder("far/mount").toString();
        Process server = new ProcessBuilder(
                        "bindfs", "-f", "--no-allow-other", "-o", "attr_timeout=0,entry_timeout=0", "backing", mount)
                .directory(home.top().toFile())
                .start();
        try {
            await().until(() -> !server.isAlive() || Files.exists(home.path("far/mount/a.md")));
            assumeTrue(server.isAlive(), "FUSE cannot be mounted here");
            long id = strayd.watch(root);
            strayd.watch("near");
            home.sh("kill -STOP " + server.pid());

            strayd.post("/roots/" + id + "/scan");
            home.write("near/b.md", "text");

            soon(() -> assertThat(strayd.paths(strayd.get("/files"))).containsExactly("far/mount/a.md", "near/b.md"));
            assertThat(strayd.get("/warnings").findValuesAsText("kind")).contains("slow");
            home.sh("kill -CONT " + server.pid());
            soon(() -> {
                strayd.post("/roots/" + id + "/scan");
                assertThat(strayd.get("/warnings").findValuesAsText("kind")).doesNotContain("slow");
            });
        } finally {
            home.sh("kill -CONT " + server.pid() + " || true; fusermount -uz far/mount || true");
            server.destroyForcibly().onExit().join();
        }
    }
}
