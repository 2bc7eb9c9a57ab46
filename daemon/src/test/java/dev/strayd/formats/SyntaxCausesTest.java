package dev.strayd.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SyntaxCausesTest {
    static Stream<Arguments> faults() {
        return Stream.of(
                arguments("yml", "a:\n\tb: 1", 2, "a tab is used"),
                arguments("yml", "a: *.ts", 1, "starts with * must be in quotes"),
                arguments("yml", "a: \"b\nc: d\n", 1, "quote is not closed"),
                arguments("yml", "a: [b, c", 1, "bracket or brace is not closed"),
                arguments("yml", "a: b: c", 1, "holds ': '"),
                arguments("yml", "a: 1\nb\nc: 2", 2, "lacks the ': '"),
                arguments("yml", "a: \"c:\\dir\"", 1, "backslash"),
                arguments("yml", "a: @b", 1, "starts with a sign"),
                arguments("yml", "a: !!java.io.File b", 1, "starts with a sign"),
                arguments("yml", "a: !!int b", 1, "not of the type"),
                arguments("yml", "a:\n    b: 1\n  c: 2", 3, "indented wrongly"),
                arguments("yml", "a: 1\n---\nb: 2", 2, "second document"),
                arguments("yml", "a: " + "[".repeat(500), 1, "nested too deeply"),
                arguments("toml", "a = b", 1, "text without quotes"),
                arguments("toml", "a = “b”", 1, "curly quotes"),
                arguments("toml", "a = \"b\n", 1, "quote is not closed"),
                arguments("toml", "a =\u00A01", 1, "no-break space"),
                arguments("toml", "a = 1\rb = 2", 1, "carriage return"),
                arguments("toml", "a: 1", 1, "key = value"),
                arguments("toml", "[a\nb = 1", 1, "bracket or brace"),
                arguments("toml", "a = [\"b\" \"c\"]", 1, "comma is missing"),
                arguments("toml", "a = 1\na = 2", 2, "defined twice"),
                arguments("toml", "a = \"c:\\dir\"", 1, "backslash"),
                arguments("toml", "a = 1 b", 1, "something follows"),
                arguments("toml", "a = " + "[".repeat(50_000), 1, "nested too deeply"),
                arguments("json", "{\"a\": 1", 1, "ends before"),
                arguments("json", "{\"a\": 1\n\"b\": 2}", 2, "comma is missing"),
                arguments("json", "{'a': 1}", 1, "key in double quotes"),
                arguments("json", "{“a”: 1}", 1, "curly quotes"),
                arguments("json", "{\"a\": b}", 1, "without double quotes"),
                arguments("json", "{\"a\": NaN}", 1, "number is not valid"),
                arguments("json", "{\"a\": \"b\n}", 1, "quote is not closed"),
                arguments("json", "{\"a\": \"c:\\dir\"}", 1, "backslash"),
                arguments("json", "{\"a\": " + "[".repeat(500), 1, "nested too deeply"));
    }

    @ParameterizedTest(name = "{0}: {3}")
    @MethodSource("faults")
    void aFaultIsExplainedAtItsLine(String ending, String text, int line, String cause) {
        assertThatThrownBy(() -> ConfigFormat.of(Path.of("a." + ending)).parse(text))
                .isInstanceOfSatisfying(SyntaxException.class, fault -> {
                    assertThat(fault).hasMessageContaining(cause);
                    assertThat(fault.line()).isEqualTo(line);
                });
    }
}
