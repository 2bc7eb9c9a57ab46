package dev.strayd.e2e;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests the shell functions, completion and pickers in real shells. */
class ShellTest extends CliFixture {
    private static final String ODD = "-odd [b] 'c' \"d\" $(e) %s\\n\n";

    @ParameterizedTest
    @ValueSource(strings = {"bash", "zsh", "fish"})
    void jumpsAndVisitsNeedNeitherAJvmNorTheDaemon(String shell) throws IOException {
        assumeWorks("command -v " + shell);
        Stream.of(ODD, "shop/api", "caf\u00e9")
                .forEach(name -> home.resolve(name).toFile().mkdirs());
        strayctl("add", "shop/api", "caf\u00e9", "-t", "work");
        strayctl("add", "-t", "odd", "--", ODD);
        write("init", strayctl("shell", "init", shell).out());
        strayctl("daemon", "stop");
        environment.put("LANG", "C.UTF-8");

        // Field 11 of /proc/PID/stat counts child processes' page faults, so it changes if the shell starts one.
        String[] lines = run("env", "JAVA_HOME=/nowhere", shell, "-c", """
                        source ./init; source ./init
                        strayctl cd odd; pwd
                        strayctl cd SH ap; pwd
                        strayctl cd CAFE\u0301; pwd
                        strayctl cd -- -odd; pwd
                        read PLAIN before </proc/self/stat
                        cd ../shop/api; PROMPT
                        read PLAIN after </proc/self/stat
                        printf '\\0%s\\0%s' "$before" "$after"
                        """.replace(
                                "PLAIN", shell.equals("fish") ? "-g" : "-r")
                        .replace("/proc/self", shell.equals("fish") ? "/proc/$fish_pid" : "/proc/$$")
                        .replace("PROMPT", shell.equals("bash") ? "eval \"$PROMPT_COMMAND\"" : "true"))
                .exits(0)
                .out()
                .split("\0", -1);

        assertThat(lines[0])
                .isEqualTo(Stream.of(ODD, "shop/api", "caf\u00e9", ODD)
                        .map(name -> home.resolve(name) + "\n")
                        .collect(joining()));
        if (Files.exists(Path.of("/proc/self/stat"))) {
            assertThat(lines[2].split(" ", -1)[10])
                    .isEqualTo(lines[1].split(" ", -1)[10])
                    .isNotEqualTo("0");
        }
        await().untilAsserted(() -> assertThat(strayctl("list", "--json").json().findValuesAsText("rank"))
                .containsExactly("2.0", "1.0", "2.0"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            bash --norc | eval "$(strayctl shell init bash)"                              | $?
            zsh -f      | autoload compinit; compinit -u; eval "$(strayctl shell init zsh)" | $?
            fish -N     | strayctl shell init fish ¦ source                               | $status
            """)
    void onATerminalTagsCompleteAndSeveralMatchesOpenThePicker(String shell, String init, String status)
            throws IOException {
        assumeWorks("command -v " + shell.split(" ", -1)[0]);
        prepare();
        try (TmuxTerminal terminal = TmuxTerminal.running(this, shell)) {
            terminal.enter(init.replace('¦', '|') + "; printf 'lo%sed\\n' ad");
            terminal.awaitText("loaded");
            strayctl("add", "alpha", "beta", "-t", "lang:java");

            terminal.type("strayctl git-st\t");
            terminal.awaitText("strayctl git-status");
            terminal.press("C-u");
            terminal.type("strayctl cd --builtin lang:j\t");
            terminal.awaitText("lang:java");
            terminal.enter("; echo \"at $PWD.\"");
            terminal.awaitText("2/2");
            terminal.type("bta");
            terminal.awaitText("1/2");
            terminal.press("Enter");
            terminal.awaitText("/beta.");

            terminal.enter("strayctl cd --builtin work; echo \"exit " + status + " at $PWD.\"");
            terminal.awaitText("3/3");
            terminal.press("C-c");
            terminal.awaitText("exit 130 at " + home.resolve("beta") + ".");
        }
    }

    @Test
    void fzfIsUsedIfItIsInstalledAndArrowsWorkWithoutIt() throws IOException {
        assumeWorks("command -v fzf");
        prepare();
        try (TmuxTerminal terminal = TmuxTerminal.running(this, "sh")) {
            terminal.enter(
                    "strayctl list --pick >first; strayctl list --pick --builtin >second; strayctl list --pick --builtin; echo \"exit $?\"");
            terminal.awaitText("3/3");
            terminal.type("'gam");
            terminal.awaitText("1/3");
            terminal.press("Enter");
            terminal.awaitText("Enter chooses");
            terminal.press("Down");
            terminal.awaitText("> ~/alpha");
            terminal.press("Enter");
            await().until(() -> Files.size(home.resolve("second")) > 0);
            terminal.awaitText("  ~/gam\\nma");
            terminal.press("Escape");
            terminal.awaitText("exit 130");
        }
        assertThat(Files.readString(home.resolve("first"))).isEqualTo(home + "/gam\nma\n");
        assertThat(Files.readString(home.resolve("second"))).isEqualTo(home + "/alpha\n");
    }

    private void prepare() throws IOException {
        Stream.of("alpha", "beta", "gam\nma")
                .forEach(name -> home.resolve(name).toFile().mkdir());
        strayctl("add", "alpha", "beta", "gam\nma", "-t", "work");
        environment.put("PATH", CHECKOUT.resolve("bin") + ":" + environment.get("PATH"));
        environment.put("LANG", "C.UTF-8");
    }

    @Test
    void theBashHookKeepsTheStatusWithoutTrippingOverIt() throws IOException {
        assumeWorks("command -v bash");
        write("init", strayctl("shell", "init", "bash").out());
        ProcessOutput shell = run("bash", "-c", """
        export PROMPT_COMMAND='echo "saw $?"'
        source ./init; set -eu; trap 'echo trapped' ERR
        false && true; eval "$PROMPT_COMMAND"
        bash -c 'eval "$PROMPT_COMMAND"'
        """);

        assertThat(shell).isEqualTo(new ProcessOutput(0, "saw 1\nsaw 0\n", ""));
    }
}
