package dev.strayd.cli.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class MarkdownTextTest {
    @Test
    void aNameCannotLeaveItsCodeSpan() {
        assertThat(MarkdownText.code("a`` <b> `")).isEqualTo("``` a`` <b> ` ```");
        assertThat(MarkdownText.code("a\n# b")).isEqualTo("`a\\n# b`");
    }

    @Test
    void aSentenceMakesNoLinkMentionOrEmphasis() {
        assertThat(MarkdownText.sentence("over 1,000 bytes (a cap): @team, #12 www.example.com ![x](y) *z* in a_b.md."))
                .isEqualTo("over 1,000 bytes (a cap): `@team`, `#12` `www.example.com` `![x](y)` `*z*` in `a_b.md`.");
    }
}
