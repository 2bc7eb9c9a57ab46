package dev.strayd.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

/** Which liberties the stricter readers of JSON refuse. */
class StrictJsonTest {
    @Test
    void aCommentIsTakenOnlyWhereCommentsAre() throws SyntaxException {
        String text = "{\"a\": \"//,}\"}\n// the end";
        assertThat(StrictJson.WITH_COMMENTS.parse(text).get("a").asText()).isEqualTo("//,}");
        assertThatThrownBy(() -> StrictJson.PLAIN.parse(text))
                .hasMessage("it has a comment")
                .isInstanceOfSatisfying(
                        SyntaxException.class, e -> assertThat(e.line()).isEqualTo(2));
    }

    @Test
    void aTrailingCommaAndAnEmptyTextAreRefused() {
        assertThatThrownBy(() -> StrictJson.WITH_COMMENTS.parse("{\"a\": [1,]}"))
                .hasMessage("it has a trailing comma");
        assertThatThrownBy(() -> StrictJson.WITH_COMMENTS.parse("// none")).hasMessage("it holds no JSON object");
    }
}
