package dev.strayd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/** Tests help and argument errors, which need no daemon. A command that tried to start one would exit with 5. */
class MainTest {
    private record CommandOutput(int exit, String out, String err) {}

    @TempDir
    static Path home;

    static Stream<List<String>> commands() {
        return paths(List.of(), new CommandLine(new Strayctl("").spec()));
    }

    @ParameterizedTest
    @MethodSource("commands")
    void eachCommandHasHelpWithAnExampleOfItself(List<String> command) {
        CommandOutput help =
                run(Stream.concat(command.stream(), Stream.of("--help")).toArray(String[]::new));

        assertThat(help.exit()).isZero();
        assertThat(help.out()).containsPattern("(?s)Examples?:\n.*strayctl " + String.join(" ", command));
    }

    @ParameterizedTest
    @MethodSource("commands")
    void eachCommandIsInTheManual(List<String> command) throws IOException {
        List<String> words =
                command.stream().filter(word -> !word.equals("list")).toList();

        assertThat(Files.readString(Path.of("../docs/commands.md")))
                .containsPattern(Stream.concat(Stream.of("`"), words.stream()).collect(joining("[^`]*")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            stauts               | unknown command 'stauts'           | Did you mean 'status'?
            mirror ad a b        | unknown command 'ad'               | Did you mean 'add'?
            files --knd markdown | unknown option '--knd'             | Did you mean '--kind'?
            files --kind md      | not one of instructions, markdown  | strayctl files --help
            mirror add source    | missing required parameter         | strayctl mirror add --help
            undo last            | 'last' is not a whole number       | strayctl undo --help
            context --agent-version 1.2 | --agent-version needs --agent | strayctl context --help
            context --markdown   | --markdown needs --since           | strayctl context --help
            status now           | unexpected argument 'now'          | strayctl status --help
            daemon               | needs one of: start, stop, restart | strayctl daemon --help
            """)
    void aMistakeIsNamedOnStandardError(String line, String cause, String remedy) {
        CommandOutput outcome = run(line.split(" ", -1));

        assertThat(outcome.exit()).isEqualTo(2);
        assertThat(outcome.out()).isEmpty();
        assertThat(outcome.err()).contains(cause, remedy);
    }

    /** Checks each release's recorded options. {@code -Dstrayd.release=VERSION} first records this build's. */
    @Test
    void everyCommandAndOptionOfEachReleaseIsStillThere() throws IOException {
        List<String> now = spellings("strayctl", new CommandLine(new Strayctl("").spec()))
                .sorted()
                .toList();
        Path releases = Files.createDirectories(Path.of("src/test/resources/releases"));
        if (System.getProperty("strayd.release") != null) {
            Files.write(
                    releases.resolve(System.getProperty("strayd.release") + ".txt"),
                    now,
                    StandardOpenOption.CREATE_NEW);
        }

        assertThat(releases.toFile().listFiles())
                .isNotEmpty()
                .allSatisfy(release -> assertThat(now).containsAll(Files.readAllLines(release.toPath())));
    }

    @Test
    void helpIsAlsoACommandAndTheDefault() {
        assertThat(run("help", "mirror", "add")).isEqualTo(run("mirror", "add", "-h"));
        assertThat(run().out()).contains("watch", "service");
    }

    private static Stream<String> spellings(String words, CommandLine command) {
        return Stream.concat(
                command.getCommandSpec().optionsMap().keySet().stream()
                        .filter(option -> !List.of("-h", "--json").contains(option))
                        .map(option -> words + " " + option),
                command.getSubcommands().entrySet().stream()
                        .flatMap(sub -> spellings(words + " " + sub.getKey(), sub.getValue())));
    }

    private static Stream<List<String>> paths(List<String> above, CommandLine command) {
        return Stream.concat(
                Stream.of(above),
                command.getSubcommands().entrySet().stream()
                        .filter(sub -> sub.getKey().equals(sub.getValue().getCommandName()))
                        .flatMap(sub -> paths(
                                Stream.concat(above.stream(), Stream.of(sub.getKey()))
                                        .toList(),
                                sub.getValue())));
    }

    private static CommandOutput run(String... words) {
        var out = new ByteArrayOutputStream();
        var err = new ByteArrayOutputStream();
        int exit = Main.run(
                List.of(words),
                Map.of("HOME", home.toString()),
                new PrintStream(out, true, UTF_8),
                new PrintStream(err, true, UTF_8));
        return new CommandOutput(exit, out.toString(UTF_8), err.toString(UTF_8));
    }
}
