package dev.strayd.config;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.strayd.spec.ProblemException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsParserTest {
    private static final String SAMPLE =
            "# café\nport: 0\nindex:\n  exclude: [\"résumé/\", drafts]\nmirrors:\n  auto_sync: no\n";

    static Stream<Arguments> mistakes() {
        return Stream.of(
                arguments("port: 1\nmirors:\n  auto_sync: true\n", "line 2: unknown key 'mirors'", "'mirrors'"),
                arguments(
                        "mirrors:\n\n  autosync: true\n",
                        "line 3: unknown key 'mirrors.autosync'",
                        "'mirrors.auto_sync'"),
                arguments("max_targets: 3\n", "line 1: unknown key 'max_targets'", "'mirrors.max_targets'"),
                arguments(
                        "port: 70000\n",
                        "line 1: 'port' must be a whole number from 0 to 65535, not '70000'",
                        "Correct"),
                arguments("port: 1\nport: 2\n", "line 2: 'port' is set twice", "Remove"),
                arguments("index: 3\n", "line 1: 'index' must hold", "strayctl config"),
                arguments("index:\n\texclude: []\n", "line 2: a tab is used to indent", "Indent with spaces"),
                arguments("index:\n  exclude:\n    - *.md\n", "line 3", "quote"),
                arguments("index: &a\n  exclude: *a\n", "line 2: 'index.exclude' must be a list", "Correct"),
                arguments("port: " + "[".repeat(1000), "nested too deeply", "Correct"));
    }

    @ParameterizedTest
    @MethodSource("mistakes")
    void aMistakeIsNamedWithItsLine(String yaml, String cause, String remedy) {
        assertThatThrownBy(() -> parse(yaml.getBytes(UTF_8)))
                .isInstanceOfSatisfying(ProblemException.class, refusal -> {
                    assertThat(refusal.problem().detail())
                            .startsWith("/config.yml")
                            .contains(cause);
                    assertThat(refusal.problem().remedy()).contains(remedy);
                    assertThat(refusal.problem().exitCode()).isEqualTo(5);
                });
    }

    static Stream<byte[]> savedForms() {
        return Stream.of(
                SAMPLE.getBytes(UTF_8),
                SAMPLE.strip().getBytes(UTF_8),
                ("\uFEFF" + SAMPLE.replace("\n", "\r\n")).getBytes(UTF_8),
                ("\uFEFF" + SAMPLE).getBytes(UTF_16LE),
                SAMPLE.getBytes(UTF_16BE),
                SAMPLE.getBytes(Charset.forName("windows-1252")));
    }

    @ParameterizedTest
    @MethodSource("savedForms")
    void howTheFileWasSavedDoesNotMatter(byte[] bytes) {
        Settings settings = parse(bytes);

        assertThat(settings.get(SettingKey.PORT)).isZero();
        assertThat(settings.get(SettingKey.EXCLUDE)).containsExactly("résumé/", "drafts");
        assertThat(settings.get(SettingKey.AUTO_SYNC)).isFalse();
        assertThat(settings.get(SettingKey.MAX_TARGETS)).isEqualTo(20);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "# nothing yet\n", "---\n", "mirrors:\n  # max_targets: 5\n"})
    void aFileThatSetsNothingGivesTheDefaults(String yaml) {
        assertThat(parse(yaml.getBytes(UTF_8)).describe()).isEqualTo(Settings.DEFAULTS.describe());
    }

    @Test
    void whatIsShownCanBePastedBack() {
        Settings settings = parse("index:\n  exclude: ['*.x', \"it's\", 'null']\n".getBytes(UTF_8));
        String shown = settings.describe().stream()
                .map(setting -> setting.key() + ": " + setting.value())
                .collect(joining("\n"));

        assertThat(parse(shown.getBytes(UTF_8)).get(SettingKey.EXCLUDE)).containsExactly("*.x", "it's", "null");
    }

    private static Settings parse(byte[] bytes) {
        return SettingsParser.parse(Path.of("/config.yml"), bytes);
    }
}
