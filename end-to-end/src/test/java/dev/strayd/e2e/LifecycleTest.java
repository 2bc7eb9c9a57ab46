package dev.strayd.e2e;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** Tests starting, stopping, replacing and installing the daemon as a real process. */
class LifecycleTest extends CliFixture {
    @Test
    void oneDaemonRunsAndStopsCleanlyOnSigterm() throws IOException {
        Process daemon = startDaemon(STRAYD);

        assertThat(run(STRAYD).exits(4).err()).contains("already running", "pid " + daemon.pid());
        assertThat(pid()).isEqualTo(daemon.pid());

        daemon.toHandle().destroy();
        assertThat(finish(daemon).exits(0).err()).contains("Stopped");
        assertThat(home.resolve("state").toFile().list())
                .doesNotContain("strayd.sock", "token", "endpoint.json", "strayd.db-wal");
        attempt("daemon", "status").exits(3);
    }

    @Test
    void aKilledDaemonIsReplacedAndForgetsNothing() throws IOException {
        write("source", "one");
        Process daemon = startDaemon(STRAYD);
        strayctl("mirror", "add", "source", "target");
        daemon.destroyForcibly().onExit().join();
        assertThat(home.resolve("state/strayd.sock")).exists();
        write("source", "two");

        strayctl("status");

        await().untilAsserted(() -> assertThat(home.resolve("target")).hasContent("two"));
    }

    @Test
    void startsThatRaceEndWithOneDaemon() throws IOException {
        List<Process> clients = List.of(
                start(STRAYCTL, "daemon", "start"),
                start(STRAYCTL, "daemon", "start"),
                start(STRAYCTL, "daemon", "start"));

        List<String> answers = clients.stream()
                .map(client -> finish(client).exits(0).out())
                .distinct()
                .toList();

        assertThat(answers).singleElement().asString().contains("pid " + pid());
    }

    @Test
    void restartAndReplaceEachGiveANewProcess() throws IOException {
        Process first = startDaemon(STRAYD);
        strayctl("daemon", "restart");
        finish(first).exits(0);
        long second = pid();

        Process third = startDaemon(STRAYD, "--replace");

        assertThat(List.of(first.pid(), second, third.pid())).doesNotHaveDuplicates();
    }

    @Test
    void aDaemonOfAnotherVersionIsRestarted() throws IOException {
        // Loaded from outside the jar, the Version class finds no manifest, so this daemon reports another version.
        String classPath =
                CHECKOUT.resolve("api-spec/target/classes") + ":" + CHECKOUT.resolve("daemon/target/strayd.jar");
        Process other = startDaemon(
                System.getProperty("java.home") + "/bin/java",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                classPath,
                "dev.strayd.Main");

        ProcessOutput status = strayctl("status", "--json");

        assertThat(status.err()).contains("Replacing the daemon of version unpackaged");
        assertThat(strayctl("--version").out())
                .contains(status.json().get("version").asText());
        finish(other).exits(0);
    }

    @Test
    void aDaemonWhoseSocketIsDeletedMakesWayForAnother() throws IOException {
        Process daemon = startDaemon(STRAYD);
        Files.delete(home.resolve("state/strayd.sock"));

        strayctl("status");

        assertThat(finish(daemon).exits(1).err()).contains("was deleted");
    }

    @Test
    void aRestartThatCouldNotSucceedLeavesTheDaemonRunning() throws IOException {
        strayctl("daemon", "start");
        write("state/config.yml", "prot: 1\n");

        assertThat(attempt("daemon", "restart").exits(5).err()).contains("line 1", "left running");
        strayctl("daemon", "status");
    }

    @Test
    void aFailedStartShowsTheEndOfTheLog() throws IOException {
        write("state/strayd.log", "from last week\n");
        write("state/config.yml", "mirrors:\n  auto_snyc: true\n");
        assertThat(attempt("status").exits(5).err())
                .contains("did not start", "line 2", "mirrors.auto_sync")
                .doesNotContain("last week");

        environment.put("STRAYD_JAVA_OPTS", "-XX:+NoSuchFlag");
        assertThat(attempt("status").exits(1).err()).contains("NoSuchFlag");
    }

    @Test
    void withoutStraydHomeTheXdgFoldersAreUsedHoweverLongTheirPath() throws IOException {
        Path state = home.resolve("deep ".repeat(30));
        environment.remove("STRAYD_HOME");
        environment.put("XDG_STATE_HOME", state.toString());
        write(".config/strayd/config.yml", "mirrors:\n  max_targets: 3\n");

        assertThat(strayctl("config").out()).contains("# ~/.config/strayd/config.yml", "  max_targets: 3");
        assertThat(state.resolve("strayd").toFile().list()).contains("strayd.sock", "strayd.db", "strayd.log");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void theInstalledUnitStartsADaemonThatReadsAccentedNames() throws IOException {
        write("fake/systemctl", "#!/bin/sh\necho \"$@\" >> \"$HOME/systemctl.calls\"\n")
                .toFile()
                .setExecutable(true);
        environment.put("PATH", home.resolve("fake") + ":" + environment.get("PATH"));
        strayctl("service", "install");
        List<String> unit = Files.readAllLines(home.resolve(".config/systemd/user/strayd.service"));
        String variables = unit.stream()
                .filter(line -> line.startsWith("Environment="))
                .map(line -> line.substring(12))
                .collect(joining(" "));
        String command = unit.stream()
                .filter(line -> line.startsWith("ExecStart="))
                .findFirst()
                .orElseThrow()
                .substring(10);
        write("code/café.md", "");

        startDaemon("/bin/sh", "-c", "cd / && exec env -i PATH=/usr/bin:/bin " + variables + " " + command);
        strayctl("watch", "code");

        assertThat(strayctl("files").out()).isEqualTo(home + "/code/café.md\n");
        strayctl("service", "uninstall");
        assertThat(home.resolve(".config/systemd/user/strayd.service")).doesNotExist();
        assertThat(home.resolve("systemctl.calls"))
                .content()
                .startsWith("--user daemon-reload")
                .contains("--user disable strayd");
    }
}
