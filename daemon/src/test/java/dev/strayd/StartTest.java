package dev.strayd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.strayd.spec.ProblemException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Checks how the daemon starts, and when it refuses to. */
class StartTest {
    private Home home;
    private TestDaemon strayd;

    @BeforeEach
    void prepare(@TempDir Path top) throws IOException {
        home = new Home(top.toRealPath());
        strayd = new TestDaemon(home);
    }

    @AfterEach
    void stop() throws IOException {
        strayd.close();
    }

    @Test
    void theStateIsPrivateEvenInAFolderThatWasNot() {
        home.sh("mkdir -m 755 .strayd");
        strayd.start();

        assertThat(home.sh("ls -ld .strayd")).startsWith("drwx------");
        assertThat(home.sh("ls -l .strayd/token .strayd/strayd.db").lines())
                .allMatch(line -> line.startsWith("-rw-------"));
    }

    @Test
    void aSharedFolderIsRefusedAndKeepsItsMode() {
        home.sh("mkdir -m 1777 .strayd");

        assertThatThrownBy(strayd::start).hasMessageContaining("can be written by other users");
        assertThat(home.sh("ls -ld .strayd")).startsWith("drwxrwxrwt");
    }

    @Test
    void aBusyPortIsExplained() throws IOException {
        try (var other = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            strayd.with("STRAYD_PORT", Integer.toString(other.getLocalPort()));

            assertThatThrownBy(strayd::start).isInstanceOfSatisfying(ProblemException.class, refusal -> {
                assertThat(refusal.problem().detail()).contains("port " + other.getLocalPort(), "already in use");
                assertThat(refusal.problem().remedy()).contains("STRAYD_PORT");
            });
        }
    }

    @Test
    void theDatabaseCanLiveElsewhereUnderAnyName() throws IOException {
        strayd.with("STRAYD_DB", home.path("other place/what?#é%41.db").toString())
                .start();
        home.write("code/a.md", "");
        strayd.watch("code");
        strayd.restart();

        assertThat(strayd.paths(strayd.get("/roots"))).containsExactly("code");
        assertThat(home.path("other place/what?#é%41.db")).isNotEmptyFile();
        assertThat(home.path(".strayd/strayd.db")).doesNotExist();
    }

    @Test
    void eachStartIssuesANewToken() throws IOException {
        String first = strayd.start().token();
        strayd.restart();

        TestDaemon.refused(
                strayd.anonymous().header("Authorization", "Bearer " + first).get("/health"), 401, "unauthorized");
    }
}
