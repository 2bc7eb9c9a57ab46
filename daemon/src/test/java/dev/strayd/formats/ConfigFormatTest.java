package dev.strayd.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ConfigFormatTest {
    static Stream<Arguments> documents() {
        return Stream.of(
                arguments(
                        ConfigFormat.json(),
                        "// top\r\n{\r\n\t\"n\": 1.0, // why\r\n\t\"big\": 12345678901234567890,\r\n\t\"s\": {\"a\": \"},//\"},\r\n\t\"l\": [1,], /* end */\r\n}"),
                arguments(
                        ConfigFormat.json(),
                        "{\n  \"s\": {\n    \"a\": \"é😀\" // last\n  },\n  \"l\": [\n    1\n  ]\n}\n"),
                arguments(ConfigFormat.json(), "{ \"s\": {}, \"l\": [1] }"),
                arguments(ConfigFormat.toml(), "# top\nn = 1.0 # why\nl = [1]\n\n[s]\na = 1_500\n"));
    }

    @ParameterizedTest
    @MethodSource("documents")
    void whatIsAddedCanBeTakenOutAgainLeavingEveryByte(ConfigFormat format, String text) throws SyntaxException {
        var random = new Random(7);
        for (int round = 0; round < 100; round++) {
            ObjectNode wanted = format.parse(text);
            for (int change = 0; change < 3; change++) {
                JsonNode value = randomValue(random, 2);
                switch (random.nextInt(3)) {
                    case 0 -> wanted.set("new " + change, value);
                    case 1 -> wanted.withObjectProperty("s").set("k.\"" + change, value);
                    default -> wanted.withArrayProperty("l").add("item " + change);
                }
            }

            String edited = format.edit(text, wanted);

            assertThat(format.parse(edited)).isEqualTo(wanted);
            assertThat(format.edit(edited, format.parse(text))).as(edited).isEqualTo(text);
        }
    }

    @Test
    void removingAnyMemberOfJsonKeepsTheComments() throws SyntaxException {
        String text = "{ // one\n \"a\": 1, \"b\": [2] /* two */ , // three\n \"c\": {} // four\n}";
        for (int subset = 0; subset < 8; subset++) {
            ObjectNode wanted = ConfigFormat.json().parse(text);
            for (int bit = 0; bit < 3; bit++) {
                wanted.remove((subset & (1 << bit)) == 0 ? "" : "abc".substring(bit, bit + 1));
            }

            assertThat(ConfigFormat.json().edit(text, wanted)).contains("// one", "/* two */", "// three", "// four");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a: 1                         | a: 1~read:~  - new.md~",
                "read:~- x # c~# d~b: 2~      | read:~- x # c~- new.md~# d~b: 2~",
                "read: [x.md] # 😀~           | read: [x.md, new.md] # 😀~",
                "read:~b: 2~                  | read:~  - new.md~b: 2~"
            })
    void aYamlListGrowsInItsOwnStyle(String before, String after) throws SyntaxException {
        ObjectNode wanted = ConfigFormat.yaml().parse(before.replace('~', '\n'));
        wanted.withArrayProperty("read").add("new.md");

        assertThat(ConfigFormat.yaml().edit(before.replace('~', '\n'), wanted)).isEqualTo(after.replace('~', '\n'));
    }

    private static JsonNode randomValue(Random random, int depth) {
        return switch (random.nextInt(depth == 0 ? 2 : 4)) {
            case 0 ->
                TextNode.valueOf(
                        List.of("", "a\nb", "\"\\", "é /* x */", "\u0001").get(random.nextInt(5)));
            case 1 -> BooleanNode.valueOf(random.nextBoolean());
            case 2 -> JsonValues.list(List.of(randomValue(random, 0), randomValue(random, depth - 1)));
            default -> JsonValues.object().set("k", randomValue(random, depth - 1));
        };
    }
}
