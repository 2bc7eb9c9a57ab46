package dev.strayd.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** Tests a full disk. The daemon runs in its own mount namespace, where {@code disk} is a 24 MB file system. */
@EnabledOnOs(OS.LINUX)
class FullDiskTest extends CliFixture {
    private static final String FILL = "cat /dev/zero > disk/filler || true";

    private Process namespace;

    @BeforeEach
    void mountDisk() throws IOException {
        Files.createDirectory(home.resolve("disk"));
        String mount = "mount -t tmpfs -o size=24m,mode=700 none disk";
        assumeWorks("unshare --user --map-root-user --mount " + mount + " && command -v nsenter");
        namespace = start(
                "unshare", "--user", "--map-root-user", "--mount", "sh", "-c", mount + " && echo && exec sleep 600");
        assertThat(namespace.getInputStream().read()).isEqualTo('\n');
        write("source", "one\n");
    }

    @AfterEach
    void stopDaemonInside() throws IOException {
        if (namespace != null) {
            runInNamespace("strayctl daemon stop");
        }
    }

    @Test
    void aTargetOnAFullOrReadOnlyDiskStaysWholeAndCatchesUpByItself() throws IOException {
        runInNamespace("strayctl mirror add source disk/target && strayctl mirror add source healthy && " + FILL)
                .exits(0);
        write("source", "two\n");

        assertThat(runInNamespace("strayctl mirror sync").exits(1).err()).containsIgnoringCase("no space left");
        assertThat(runInNamespace("cat disk/target healthy; ls -A disk").out()).isEqualTo("one\ntwo\nfiller\ntarget\n");

        runInNamespace("rm disk/filler && mount -o remount,ro,bind disk").exits(0);
        assertThat(runInNamespace("strayctl mirror sync").exits(1).err()).containsIgnoringCase("read-only");

        runInNamespace("mount -o remount,rw,bind disk").exits(0);
        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(() ->
                        assertThat(runInNamespace("cat disk/target").out()).isEqualTo("two\n"));
    }

    @Test
    void whileTheStateFolderIsFullNothingIsWrittenThatCouldNotBeUndone() throws IOException {
        environment.put("STRAYD_HOME", home.resolve("disk/state").toString());
        write("code/AGENTS.md", "Old.\n");
        runInNamespace(
                        "strayctl watch code && strayctl mirror add source target && strayctl mirror add source edited && strayctl search old && "
                                + FILL)
                .exits(0);
        write("edited", "Mine. ".repeat(50_000));
        write("source", "two\n".repeat(50_000));
        write("code/new.md", "Zebra.\n".repeat(50_000));

        assertThat(runInNamespace("strayctl mirror sync").exits(1).err()).contains("full");
        assertThat(home.resolve("edited")).content().startsWith("Mine.");
        assertThat(runInNamespace("strayctl doctor").out()).contains("0 MiB are free");

        runInNamespace("rm disk/filler").exits(0);
        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(() -> assertThat(Files.mismatch(home.resolve("target"), home.resolve("source")))
                        .isNegative());
        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(
                        () -> assertThat(runInNamespace("strayctl search zebra").out())
                                .contains("new.md"));
        assertThat(runInNamespace("strayctl daemon restart && strayctl drift && strayctl warnings")
                        .exits(0)
                        .out())
                .contains("edited")
                .doesNotContain("damaged");
    }

    private ProcessOutput runInNamespace(String script) throws IOException {
        return run(
                "nsenter",
                "--target",
                Long.toString(namespace.pid()),
                "--user",
                "--mount",
                "--preserve-credentials",
                "sh",
                "-c",
                "cd \"$HOME\"; PATH=${0%/*}:$PATH; " + script,
                STRAYCTL);
    }
}
