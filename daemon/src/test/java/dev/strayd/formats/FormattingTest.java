package dev.strayd.formats;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.strayd.TestSeeds;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Checks where the line between formatting and an edit runs. */
class FormattingTest {
    private static final Path MARKDOWN = Path.of("a.md");
    private static final String UNTIDY =
            "Title\n=====\n* use *spaces*\n* never tabs\n\n\n|key|value|\n|-|-|\n|port|eighty|\n\n1) build\n1) ship\n\nA long\nsentence here.\n";
    private static final String TIDY =
            "# Title\n\n- use _spaces_\n- never tabs\n\n| key  | value  |\n| ---- | ------ |\n| port | eighty |\n\n1. build\n2. ship\n\nA long sentence here.\n";

    static List<Arguments> formatting() {
        return List.of(
                arguments(".cursorrules", "\n\none\ntwo", "one\r\n\r\ntwo\r\n"),
                arguments("a.md", UNTIDY, TIDY),
                arguments("a.md", "~~~c\na\n  \nb\n~~~\n", "```c\na\n\nb\n```\n"),
                arguments("a.md", "snake_case and 2 * 3 \n", "snake\\_case and 2 \\* 3\n"),
                arguments("a.md", "~~~json\n{\"a\":[1,\n2]}\n~~~\n", "```json\n{ \"a\": [1, 2] }\n```\n"),
                arguments("a.mdc", "---\npaths: ['a',   'b']\n---\ntext", "---\npaths: [\"a\", \"b\"]\n---\n\ntext\n"),
                arguments("a.json", "{\"a\":[1,\n2]} // why", "{ \"a\": [1, 2,], } // why\n"),
                arguments("a.yml", "a:\n- 'it''s'   # why\n", "a:\n  - \"it's\" # why\n"),
                arguments("a.toml", "a=['x',\n'y']\n", "a = [\"x\", \"y\"]\n"));
    }

    @ParameterizedTest
    @MethodSource
    void formatting(String name, String one, String other) {
        assertThat(Formatting.isOnlyDifference(Path.of(name), one, other)).isTrue();
    }

    static List<Arguments> edits() {
        return List.of(
                arguments(".cursorrules", "* one\n", "- one\n"),
                arguments("a.py", "if a:\n  b()\n  c()\n", "if a:\n  b()\nc()\n"),
                arguments("a.md", "Do it.\n", "Do it?\n"),
                arguments("a.md", "Never push.\n", "**Never** push.\n"),
                arguments("a.md", "Run it now here.\n", "Run it nowhere.\n"),
                arguments("a.md", "# Title\n", "## Title\n"),
                arguments("a.md", "- a\n- b\n", "- a\n  - b\n"),
                arguments("a.md", "- a\n- b\n", "- b\n- a\n"),
                arguments("a.md", "- [ ] a\n", "- [x] a\n"),
                arguments("a.md", "1. a\n", "2. a\n"),
                arguments("a.md", "Use Java 17.\n", "Use Java 21.\n"),
                arguments("a.md", "Run `a  b`.\n", "Run `a b`.\n"),
                arguments("a.md", "```make\na:\n\tb\n```\n", "```make\na:\n  b\n```\n"),
                arguments("a.md", "```js\nrun('a')\n```\n", "```js\nrun(\"a\");\n```\n"),
                arguments("a.md", "[a](b/c)\n", "[a](b.c)\n"),
                arguments("a.md", "[a]: b\n[a]: c/d\n", "[a]: b\n[a]: c.d\n"),
                arguments("a.md", "a\n", "a\n<!-- why -->\n"),
                arguments("a.md", "|a|\n|-|\n|b|c|\n", "|a|\n|-|\n|b|d|\n"),
                arguments("a.md", "|a|\n|-|\n|b|x > 1|\n", "|a|\n|-|\n|b|x < 1|\n"),
                arguments("a.md", "|a|\n|-|\n|b|✅|\n", "|a|\n|-|\n|b|❌|\n"),
                arguments("a.mdc", "---\nglobs: a.ts\n---\n", "---\nglobs: \"a.ts\"\n---\n"),
                arguments("a.json", "{\"a\": \"b c\"}", "{\"a\": \"bc\"}"),
                arguments("a.json", "{\"*\": \"deny\", \"ls\": \"allow\"}", "{\"ls\": \"allow\", \"*\": \"deny\"}"),
                arguments("a.json", "{} // one", "{} // two"),
                arguments("a.json", "{broken  here", "{broken here"),
                arguments("a.yml", "a:\n  b: 1\n  c: 2\n", "a:\n  b: 1\nc: 2\n"),
                arguments("a.yml", "a: 1.10\n", "a: 1.1\n"),
                arguments("a.yml", "a: 1\n---\nb: c d\n", "a: 1\n---\nb: cd\n"),
                arguments("a.toml", "a = 1\n", "a = 1 # why\n"));
    }

    @ParameterizedTest
    @MethodSource
    void edits(String name, String one, String other) {
        assertThat(Formatting.isOnlyDifference(Path.of(name), one, other)).isFalse();
        assertThat(Formatting.sameMeaning(Path.of(name), Formatting.inFormOf(Path.of(name), one, other), other))
                .isTrue();
    }

    @Test
    void anotherEncodingIsAnEdit() {
        assertThat(Formatting.isOnlyDifference(MARKDOWN, "a\n".getBytes(UTF_8), "a\n".getBytes(UTF_16)))
                .isFalse();
    }

    @Test
    void anEditOfFormattedTextIsCarriedBackAlone() {
        for (String word : List.of("never", "eighty", "ship", "here")) {
            assertThat(Formatting.inFormOf(
                            MARKDOWN, UNTIDY, TIDY.replace(word, "EDIT").replace("\n", "\r\n")))
                    .isEqualTo(UNTIDY.replace(word, "EDIT"));
        }
        assertThat(Formatting.inFormOf(MARKDOWN, UNTIDY, TIDY.replace("tabs\n", "tabs\n- new\n")))
                .isEqualTo(UNTIDY.replace("tabs\n", "tabs\n* new\n"));
    }

    @Test
    void aCharacterThatIsTypedAnywhereIsAnEditAndSurvives() {
        Random random = TestSeeds.random();
        for (int round = 0; round < TestSeeds.rounds(300, 20_000); round++) {
            String typed = List.of("Z", "?", "%", "→", "語").get(random.nextInt(5));
            String edited = new StringBuilder(TIDY)
                    .insert(random.nextInt(TIDY.length() + 1), typed)
                    .toString();

            assertThat(Formatting.isOnlyDifference(MARKDOWN, UNTIDY, edited))
                    .as(edited)
                    .isFalse();
            assertThat(Formatting.inFormOf(MARKDOWN, UNTIDY, edited)).as(edited).contains(typed);
        }
    }
}
