package dev.strayd.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Tests the commands on registered paths through the real launchers. */
class PathsJobTest extends CliFixture {
    private static final String ODD = "-a [b]\t'c' \"d\"\n$(e) ";

    @Test
    void aNameStaysTextInEveryOutput() throws IOException {
        Path odd = Files.createDirectory(home.resolve(ODD));
        Files.createDirectory(home.resolve("plain"));

        ProcessOutput added = attempt("add", "-t", "odd,work/x", "--json", "--", ODD, "missing", "~/plain")
                .exits(2);
        String id = added.json().at("/0/short_id").asText();
        assertThat(added.json()).hasSize(2);
        assertThat(strayctl("list", "-0", "[b]").out()).isEqualTo(odd + "\0");
        assertThat(strayctl("list", "--pick", "[b]").out()).isEqualTo(odd + "\n");
        assertThat(strayctl("ls", "[b]").out())
                .isEqualTo(id + "  " + home + "/-a [b]\\t'c' \"d\"\\n$(e) \t#odd #work/x\n");
        assertThat(strayctl("list", "--by", "tag", "--json")
                        .json()
                        .at("/odd/0/path")
                        .asText())
                .isEqualTo(odd.toString());
        assertThat(strayctl("tags", "--tree").out()).isEqualTo("odd    2\nwork   2\n└── x  2\n");
        assertThat(attempt("list", "--pick").exits(4).err()).contains("--first");
        assertThat(strayctl("list", "--pick", "--first").out()).isEqualTo(odd + "\n");
        assertThat(strayctl("rm", id.substring(0, 6)).err()).contains("trash restore " + id);
        assertThat(attempt("info", "--", ODD).exits(3).err()).contains("trash restore " + id);
    }

    @Test
    void runIsTheUsersOwnCommandInTheirOwnEnvironment() throws IOException {
        Stream.of("a", "b", "gone").forEach(name -> home.resolve(name).toFile().mkdir());
        strayctl("add", "a", "b", "gone", "-t", "work");
        Files.delete(home.resolve("gone"));

        ProcessOutput ran = attempt(
                        "run",
                        "work",
                        "--",
                        "sh",
                        "-c",
                        "echo \"${PWD##*/} ${LC_ALL-unset} $*\"",
                        "sh",
                        "-v",
                        "--",
                        "--json",
                        "@x")
                .exits(1);
        assertThat(ran.out()).isEqualTo("a unset -v -- --json @x\nb unset -v -- --json @x\n");
        assertThat(ran.err()).contains("~/gone: exit 127");
        assertThat(attempt("run", "work", "--fail-fast", "--", "no-such-program")
                        .exits(1)
                        .err())
                .contains("exit 127", "not started in 2");
        assertThat(attempt("run", "wrk", "--", "true").exits(3).err()).contains("Did you mean 'work'?");
        attempt("run", "", "--", "true").exits(2);
        attempt("run", "work", "true").exits(2);

        strayctl("prune", "--gone");
        strayctl("run", "-t", "w*", "--parallel", "--", "touch", "done");
        assertThat(home.resolve("b/done")).exists();
    }

    @Test
    void aTagDrivesMirrorsAndRules() throws IOException {
        write("context.md", "Shared.\n");
        write("a/.ruler/AGENTS.md", "Rules of a.\n");
        write("b/NOTES.md", "Mine.\n");
        run("sh", "-c", "echo \"10\t$HOME/a\" | \"$0\" import -", STRAYCTL).exits(0);
        strayctl("add", "a", "b", "-t", "work");

        assertThat(strayctl("mirror", "add", "context.md", "--tag", "work", "--as", "NOTES.md")
                        .err())
                .contains("1 file with other content");
        assertThat(attempt("rules", "check", "--tag", "work", "--agents", "claude")
                        .exits(1)
                        .err())
                .contains("Skipped ~/b");
        strayctl("rules", "apply", "--tag", "work", "--agents", "claude");
        strayctl("mirror", "rm", "context.md", "--delete-target");

        assertThat(home.resolve("a/CLAUDE.md")).content().contains("Rules of a.");
        assertThat(home.resolve("a/NOTES.md")).doesNotExist();
        assertThat(home.resolve("b/NOTES.md")).hasContent("Mine.");
    }

    @Test
    void inADeletedDirectoryOnlyAbsolutePathsWork() throws IOException {
        String inDeletedDirectory = "mkdir gone && cd gone && rmdir ../gone && exec \"$0\" add \"$1\"";

        run("sh", "-c", inDeletedDirectory, STRAYCTL, "~").exits(0);
        assertThat(run("sh", "-c", inDeletedDirectory, STRAYCTL, ".").exits(2).err())
                .contains("working directory is deleted");
    }

    @Test
    void afterCtrlCNothingMoreIsStartedAndWhatRunsIsWaitedFor() throws IOException {
        Stream.of("a", "b").forEach(name -> home.resolve(name).toFile().mkdir());
        strayctl("add", "a", "b", "-t", "work");
        try (TmuxTerminal terminal = TmuxTerminal.running(this, "bash --norc")) {
            terminal.enter(
                    STRAYCTL + " run work -- sh -c 'trap \"touch tidied; exit 1\" INT; echo in $PWD; read line'");
            terminal.awaitText("in " + home.resolve("a"));
            terminal.press("C-c");
            await().until(() -> Files.exists(home.resolve("a/tidied")));
            terminal.enter("echo \"exit $?\" */tidied");
            terminal.awaitText("exit 130 a/tidied\n");
        }
    }
}
