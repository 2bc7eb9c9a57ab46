package dev.strayd.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Tests the release archive: installed without root under a path with spaces, and used after it is deleted. */
class InstallTest extends CliFixture {
    private static final int NOBODY = 65534;

    private List<String> asUser = List.of();

    @BeforeEach
    void unpack() throws IOException {
        run(
                        "sh",
                        "-c",
                        "mkdir unpacked && tar -xzf \"$0\"/dist/target/strayd-*.tar.gz -C unpacked --strip-components 1",
                        CHECKOUT.toString())
                .exits(0);
        environment.put("PATH", home.resolve("my tools/bin") + ":" + environment.get("PATH"));
    }

    @AfterEach
    void stopDaemon() throws IOException {
        sh("strayctl daemon stop");
    }

    @Test
    void itIsInstalledUsedUpgradedAndRemoved() throws IOException {
        write("code/shop/AGENTS.md", "Run `make`.\n");
        write("context.md", "one\n");
        write("my tools/bin/other", "");
        giveUpRoot();

        assertThat(sh("unpacked/install.sh --prefix 'my tools' && mv unpacked gone")
                        .exits(0)
                        .out())
                .contains("Installed strayd")
                .doesNotContain("PATH");
        assertThat(sh("ln -s \"$(command -v strayctl)\" s && ./s watch code")
                        .exits(0)
                        .out())
                .contains("1 instruction file");
        sh("strayctl mirror add context.md code/shop/CLAUDE.md && echo two > context.md")
                .exits(0);
        await().untilAsserted(
                        () -> assertThat(home.resolve("code/shop/CLAUDE.md")).hasContent("two"));

        sh("gone/install.sh --prefix=\"$HOME/my tools\" && gone/bin/strayctl daemon restart && rm -r gone")
                .exits(0);
        sh("strayctl service install --manager systemd").exits(0);
        assertThat(home.resolve(".config/systemd/user/strayd.service"))
                .content()
                .contains("my tools/lib/strayd/bin/strayd");
        assertThat(sh("strayctl mirror list").exits(0).out()).contains("synced");
        assertThat(home.resolve("my tools/lib").toFile().list()).containsExactly("strayd");

        long daemon = pid();
        sh("'my tools/lib/strayd/install.sh' --uninstall").exits(0);
        assertThat(sh("find 'my tools' .config ! -type d").out()).isEqualTo("my tools/bin/other\n");
        assertThat(sh("ps -o stat= -p " + daemon).out()).matches("(?s)(Z.*)?");
        assertThat(home.resolve("state/strayd.db")).isNotEmptyFile();
    }

    @Test
    void whatIsInTheWayIsLeftAndAWrongJavaGetsOneLine() throws IOException {
        write("my tools/bin/strayd", "Mine.");
        assertThat(sh("unpacked/install.sh --prefix 'my tools'").exits(4).err())
                .contains("bin/strayd is there already");
        assertThat(home.resolve("my tools/lib")).doesNotExist();
        sh("unpacked/install.sh --prefix").exits(2);

        write("old/bin/java", "#!/bin/sh\necho 'openjdk version \"1.8.0_402\"' >&2\n")
                .toFile()
                .setExecutable(true);
        for (String command : List.of("install.sh", "bin/strayctl status", "bin/strayd")) {
            assertThat(sh("JAVA_HOME=$HOME/old unpacked/" + command).exits(5).err())
                    .hasLineCount(1)
                    .contains("Java 17 or newer is needed");
        }
        assertThat(sh("JAVA_HOME= PATH=/nowhere unpacked/bin/strayctl status")
                        .exits(5)
                        .err())
                .hasLineCount(1)
                .contains("no java on PATH");
    }

    @Test
    void theManPageAndTheCompletionsWorkByThemselves() throws IOException {
        assumeWorks("command -v man && command -v fish && command -v zsh");
        ProcessOutput page =
                sh("MANWIDTH=160 man --warnings -M unpacked/share/man strayd").exits(0);

        assertThat(page.err()).isEmpty();
        assertThat(page.out()).contains("strayctl mirror add", "--allow-writes", "$ strayctl add ~/code/* -t work");
        assertThat(run(
                                "bash",
                                "-c",
                                ". unpacked/share/bash-completion/completions/strayctl; COMP_LINE='strayctl mirror ad' COMP_POINT=18; __strayctl_complete; echo \"${COMPREPLY[@]}\"")
                        .out())
                .isEqualTo("add\n");
        assertThat(run(
                                "fish",
                                "-c",
                                "source unpacked/share/fish/vendor_completions.d/strayctl.fish; complete -C 'strayctl mirror ad'")
                        .out())
                .isEqualTo("add\n");
        assertThat(run(
                                "zsh",
                                "-c",
                                "fpath=(unpacked/share/zsh/site-functions); autoload _strayctl; compadd() { print $found }; words=(strayctl mirror ad) CURRENT=3 PREFIX=ad; _strayctl")
                        .out())
                .isEqualTo("add\n");
    }

    private void giveUpRoot() throws IOException {
        if (run("id", "-u").out().strip().equals("0")) {
            String become = "setpriv --reuid " + NOBODY + " --regid " + NOBODY + " --clear-groups";
            assumeWorks("chown -R " + NOBODY + " . && " + become + " test -x \"$JAVA_HOME/bin/java\" -a -w \"$HOME\"");
            asUser = List.of(become.split(" "));
        }
    }

    private ProcessOutput sh(String script) throws IOException {
        return run(Stream.concat(asUser.stream(), Stream.of("sh", "-c", script)).toArray(String[]::new));
    }
}
