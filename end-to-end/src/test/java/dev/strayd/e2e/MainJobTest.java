package dev.strayd.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** Tests watching, mirroring, drift and undo through the real launchers. */
class MainJobTest extends CliFixture {
    @Test
    void watchMirrorSaveAndAsk() throws IOException {
        assumeWorks("command -v vim && command -v curl");
        write("code/café/.git/HEAD", "");
        write("code/café/CLAUDE.md", "written by hand\n");
        write("code/web/README.md", "");
        write("context.md", "<!-- strayfiles: {\"enabled\": true} -->\n\nUse tabs.\n");

        assertThat(strayctl("watch", "code").out())
                .containsPattern("café +0 +1 +16 B +CLAUDE.md")
                .contains("Watching ~/code: 1 instruction file");
        ProcessOutput added = strayctl("mirror", "add", "context.md", "code/café/CLAUDE.md", "code/web/AGENTS.md");
        assertThat(added.err()).contains("Replaced ~/code/café/CLAUDE.md", "strayctl undo 1");

        run("vim", "-u", "NONE", "-es", "-c", "%s/tabs/spaces/", "-c", "wq", "context.md")
                .exits(0);

        await().untilAsserted(() -> {
            assertThat(home.resolve("code/café/CLAUDE.md")).hasContent("Use spaces.");
            assertThat(home.resolve("code/web/AGENTS.md")).hasContent("Use spaces.");
        });
        run("curl", "-fsS", "--unix-socket", "state/strayd.sock", "-XPOST", "http://localhost/settle")
                .exits(0);
        assertThat(run("curl", "-fsS", "--unix-socket", "state/strayd.sock", "http://localhost/files?kind=instructions")
                        .json()
                        .findValuesAsText("path"))
                .containsExactly(home + "/code/café/CLAUDE.md", home + "/code/web/AGENTS.md");
        String url = "http://127.0.0.1:" + strayctl("status", "--json").json().get("port") + "/mirrors";
        assertThat(run(
                                "curl",
                                "-fsS",
                                "-H",
                                "Authorization: Bearer "
                                        + strayctl("token").out().strip(),
                                url)
                        .json())
                .hasSize(2);
        assertThat(Files.readString(home.resolve("state/strayd.log")))
                .doesNotContain(strayctl("token").out().strip())
                .doesNotContain("WARN");
    }

    @Test
    void anEditIsSeenAdoptedOverwrittenAndUndone() throws IOException {
        write("source", "one\n");
        strayctl("mirror", "add", "source", "target");
        write("target", "one\nmine\n");

        assertThat(strayctl("drift").out()).contains("~/target");
        assertThat(strayctl("status").out()).startsWith("Needs attention").contains("~/target: changed by hand");
        assertThat(strayctl("drift", "diff").out()).contains(" one\n+mine\n");
        strayctl("drift", "adopt", "target");
        assertThat(home.resolve("source")).hasContent("one\nmine");

        write("target", "a second edit\n");
        assertThat(strayctl("drift", "overwrite", "target").err()).contains("strayctl undo 3");
        assertThat(strayctl("log", "show", "3", "--before").out()).isEqualTo("a second edit\n");
        assertThat(strayctl("undo").err()).contains("held");
        assertThat(home.resolve("target")).hasContent("a second edit");
        assertThat(strayctl("log").out().lines())
                .hasSize(5)
                .element(2)
                .asString()
                .contains("drift overwrite", "undone");

        strayctl("mirror", "sync");
        strayctl("mirror", "disable", "source");
        assertThat(strayctl("mirror", "list").out()).contains("disabled");
        strayctl("mirror", "enable", "1");
        strayctl("mirror", "rm", "target", "--delete-target");
        assertThat(home.resolve("target")).doesNotExist();
    }

    @Test
    void eachKindOfFailureHasItsExitCode() throws IOException {
        write("source", "");
        write("other", "");
        strayctl("mirror", "add", "source", "target");

        assertThat(attempt("mirror", "add", "source", "source").exits(2).err()).contains("the same file");
        assertThat(attempt("watch", "nowhere").exits(3).err()).contains("no such file");
        assertThat(attempt("mirror", "add", "other", "target").exits(4).err()).contains("already has a source");
        Files.delete(home.resolve("source"));
        assertThat(attempt("mirror", "sync", "1").exits(1).err()).contains("is missing");
        write("state/config.yml", "prot: 1\n");
        assertThat(attempt("config").exits(5).err()).contains("line 1", "Did you mean 'port'?");
        assertThat(attempt("doctor").exits(1).out()).containsPattern("error +config");
    }

    @Test
    void oddNamesStayText() throws IOException {
        String name = "-a b\n\u001b[31m$(x)&kind=?.md";
        write("@code/" + name, "text");
        strayctl("watch", "@code");

        assertThat(strayctl("files").out()).isEqualTo(home + "/@code/-a b\\n\\u001b[31m$(x)&kind=?.md\n");
        assertThat(strayctl("files", "-0").out()).isEqualTo(home + "/@code/" + name + "\0");
        strayctl("mirror", "add", "--", "@code/" + name, name);
        assertThat(strayctl("mirror", "rm", "--json", "--", name)
                        .json()
                        .at("/0/target")
                        .asText())
                .isEqualTo(home + "/" + name);
        strayctl("roots", "rm", "@code");
        assertThat(strayctl("files", "--json").out()).isEqualTo("[]\n");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void colourAndProgressAreOnlyForATerminal() throws IOException {
        assumeWorks("script -qec true /dev/null");
        write("code/a.md", "");
        environment.put("STRAYCTL", STRAYCTL);

        assertThat(run("script", "-qec", "\"$STRAYCTL\" watch code", "/dev/null")
                        .out())
                .contains("Indexing: ", "\u001b[1mWatching");
        assertThat(run("script", "-qec", "NO_COLOR=1 \"$STRAYCTL\" status", "/dev/null")
                        .out())
                .contains("Daemon")
                .doesNotContain("\u001b");
        ProcessOutput piped = strayctl("watch", "code");
        assertThat(piped.out() + piped.err()).doesNotContain("\u001b", "Indexing");
    }

    @Test
    void eventsCanBeFollowedAndReplayed() throws IOException {
        write("code/a.md", "");
        strayctl("watch", "code");

        assertThat(strayctl("events", "--after", "0", "-n", "3").out())
                .containsSubsequence("reset", "root_added  ~/code", "root_changed  ~/code  watching");
    }
}
