package dev.strayd.e2e;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Gives one daemon, with the usual heap, input that is far past each of its limits. */
class LimitsTest extends CliFixture {
    private static final String ALIASES = "a0: &a0 [x, x]\n"
            + IntStream.range(1, 60)
                    .mapToObj(n -> "a" + n + ": &a" + n + " [*a" + (n - 1) + ", *a" + (n - 1) + "]\n")
                    .collect(joining());
    private static final String NESTED = "[".repeat(200_000);
    private static final String BRACES = "{a,b}".repeat(60);

    @Test
    void eachIsRefusedByNameAndOneBadFileStopsNoOther() throws IOException {
        write("code/good/AGENTS.md", "A zebra.\n");
        Files.createDirectories(home.resolve("code/bad/.git"));
        for (String name : List.of("CLAUDE.md", "huge.md", ".gitignore", "strayfiles.toml", ".gemini/settings.json")) {
            writeHugeFile("code/bad/" + name);
        }
        write("code/bad/aliases.md", "---\n" + ALIASES + "strayfiles:\n  tags: *a59\n---\n");
        write("code/bad/deep.md", "> ".repeat(200_000) + NESTED);
        write("code/bad/.claude/settings.json", NESTED);
        write("code/bad/.claude/rules/braces.md", "---\npaths: [\"" + BRACES + "\"]\n---\nText.\n");
        write("code/bad/.claude/rules/aliases.md", "---\n" + ALIASES + "paths: *a59\n---\nText.\n");
        write("code/bad/.cursor/rules/braces.mdc", "---\nglobs: " + BRACES + "\n---\nText.\n");
        write("code/bad/sub/strayfiles.toml", "a = " + NESTED);
        writeHugeFile("large/.ruler/AGENTS.md");
        write("nested/.ruler/ruler.toml", "a = " + NESTED);
        for (int file = 0; file <= 5000; file++) {
            write("many/.ruler/" + file + ".md", "");
        }
        try (var daemon = new RealDaemon(home)) {
            daemon.start();
            daemon.post("/roots", Map.of("path", absolute("code")));
            daemon.settle();
            BiFunction<String, Map<String, ?>, String> refusal = (route, body) -> {
                RealDaemon.JsonResponse answer = daemon.attempt("POST", route, body);
                assertThat(answer.status()).as("%s: %s", route, answer.body()).isBetween(400, 499);
                return answer.body().get("detail").asText();
            };

            assertThat(refusal.apply(
                            "/mirrors", Map.of("source", absolute("code/bad/huge.md"), "target", absolute("copy"))))
                    .contains("32 MiB");
            assertThat(refusal.apply(
                            "/mirrors/batch",
                            Map.of(
                                    "source",
                                    absolute("code/good/AGENTS.md"),
                                    "targets",
                                    IntStream.range(0, 5000)
                                            .mapToObj(n -> absolute("copy" + n))
                                            .toList())))
                    .contains("20");
            assertThat(refusal.apply("/notes/track", Map.of("path", absolute("code/bad/huge.md"))))
                    .contains("4 MiB");
            assertThat(refusal.apply("/split", Map.of("path", absolute("code/bad/CLAUDE.md"))))
                    .contains("MiB");
            assertThat(refusal.apply("/paths/import", Map.of("file", absolute("code/bad/huge.md"))))
                    .contains("32 MiB");
            assertThat(refusal.apply("/paths", Map.of("path", absolute("code"), "tags", List.of("t".repeat(100_000)))))
                    .contains("64");
            assertThat(refusal.apply("/paths", Map.of("path", "/" + "p".repeat(100_000))))
                    .contains("4096");
            assertThat(refusal.apply("/rules/apply", Map.of("dir", absolute("large"))))
                    .contains("MiB");
            assertThat(refusal.apply("/rules/apply", Map.of("dir", absolute("many"))))
                    .containsPattern("5,?000");
            assertThat(refusal.apply("/rules/apply", Map.of("dir", absolute("nested"))))
                    .contains("nest");
            assertThat(daemon.attempt("GET", "/preview?of=" + absolute("code/bad/deep.md"), null)
                            .status())
                    .isIn(200, 400);
            assertThat(daemon.get("/contexts?dir=" + absolute("code/bad") + "&file=" + absolute("code/bad/a")))
                    .isNotEmpty();
            assertThat(daemon.get("/lint?dir=" + absolute("code/bad")).findValuesAsText("rule"))
                    .contains("glob-invalid", "header-invalid");
            assertThat(daemon.get("/warnings").findValuesAsText("path"))
                    .contains(
                            absolute("code/bad/.gitignore"),
                            absolute("code/bad/strayfiles.toml"),
                            absolute("code/bad/sub/strayfiles.toml"),
                            absolute("code/bad/aliases.md"));
            for (String yaml : List.of(ALIASES, "a: " + NESTED)) {
                write("state/config.yml", yaml);
                assertThat(daemon.post("/config/reload", Map.of()).get("error").asText())
                        .containsPattern("(?i)aliases|nest|limit");
            }

            assertThat(daemon.get("/search?q=zebra")).hasSize(1);
            assertThat(home.resolve("state/strayd.log"))
                    .content()
                    .doesNotContain("OutOfMemoryError", "StackOverflowError");
        }
    }

    @Test
    void aRequestThatIsRefusedUnreadGetsItsReasonOverTheSocket() throws IOException {
        write("large", "x".repeat(3 << 20));

        assertThat(run("sh", "-c", "\"$0\" note new a.md -c - < large", STRAYCTL)
                        .exits(2)
                        .err())
                .contains("1 MiB");
    }

    /** Writes a file of eight times the daemon's heap. The file is sparse, so it takes no disk space. */
    private void writeHugeFile(String name) throws IOException {
        try (var file = new RandomAccessFile(write(name, "Text.\n").toFile(), "rw")) {
            file.setLength(4L << 30);
        }
    }

    private String absolute(String name) {
        return home.resolve(name).toString();
    }
}
