package dev.strayd.paths;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.strayd.TestDaemon;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class HungMountTest extends PathScenario {
    /** Uses a real FUSE mount whose server is stopped, so that every call into the mount blocks. */
    @Test
    @org.junit.jupiter.api.Timeout(60)
    void aHungMountStallsNoListingAndIsNotPruned() throws IOException {
        home.assumeInstalled("bindfs");
        home.folder("backing");
        Process server = new ProcessBuilder(
                        "bindfs",
                        "-f",
                        "--no-allow-other",
                        "-o",
                        "attr_timeout=0,entry_timeout=0",
                        "backing",
                        home.folder("m nt").toString())
                .directory(home.top().toFile())
                .start();
        home.folder("backing/ready");
        try {
            await().until(() -> !server.isAlive() || Files.exists(home.path("m nt/ready")));
            assumeTrue(server.isAlive(), "FUSE cannot be mounted here");
            Stream.of("a", "z").forEach(strayd::register);
            IntStream.range(0, 40).forEach(index -> strayd.register("m nt/" + index));
            home.sh("kill -STOP " + server.pid());

            assertThat(existence()).hasSize(42).startsWith("true", "null").endsWith("null", "true");
            assertThat(strayd.post("/paths/prune", Map.of("gone", true)).get("paths"))
                    .isEmpty();
            strayd.delete("/paths/" + idOf("m nt/0"));

            home.sh("kill -CONT " + server.pid());
            soon(() -> assertThat(existence()).hasSize(41).containsOnly("true"));
        } finally {
            home.sh("kill -CONT " + server.pid() + " || true; fusermount -uz 'm nt' || true");
            server.destroyForcibly().onExit().join();
        }
    }

    private List<String> existence() {
        return TestDaemon.each(strayd.get("/paths"), path -> path.get("exists").toString());
    }
}
