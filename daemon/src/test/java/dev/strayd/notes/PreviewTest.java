package dev.strayd.notes;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PreviewTest extends NoteScenario {
    @Test
    void markdownAndTablesAreRenderedWithoutTheMetadata() {
        write("a.md", HEADER + "# T\n\n| a |\n| - |\n| [b](https://example.org/?x=1&y) |\n");
        strayd.settle();

        assertThat(strayd.get("/preview", "of", ID).get("html").asText())
                .startsWith("<h1>T</h1>\n<table>")
                .contains(
                        "<td><a href=\"https://example.org/?x=1&amp;y\" rel=\"nofollow noopener noreferrer\">b</a></td>");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<script>alert(1)</script>",
                "a <img src=x onerror=alert(1)>",
                "<iframe src=//example.org>",
                "[a](javascript:alert(1))",
                "[a](JaVaScRiPt&colon;alert(1))",
                "[a](<java\tscript:alert(1)>)",
                "[a](<&#1;javascript:alert(1)>)",
                "<javascript:alert(1)>",
                "[a][b]\n\n[b]: vbscript:x",
                "[a](data:text/html,x)",
                "![a](data:image/svg+xml,x)",
                "[a](//example.org)",
                "[a](file:///etc/passwd)",
                "| <style>a{}</style> |\n| - |",
                "```\"><script>\n```",
                "[![a](javascript:x)](javascript:y)"
            })
    void nothingActiveGetsThrough(String markdown) {
        assertThat(PreviewRenderer.render(markdown)
                        .replaceAll("</?(p|pre|code|table|thead|tr|th)( class=\"[^\"<]*\")?>", ""))
                .doesNotContain("<");
    }

    @Test
    void anImageIsOnlyALink() {
        assertThat(PreviewRenderer.render("![logo](https://example.org/a.png)"))
                .isEqualTo(
                        "<p><a href=\"https://example.org/a.png\" rel=\"nofollow noopener noreferrer\">logo</a></p>\n");
    }
}
