package dev.strayd.context;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strayd.Home;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GlobDialectTest {
    @TempDir
    Path top;

    /** Claude Code's patterns are Git's, so Git itself is the judge. */
    @Test
    void theGitignoreDialectAgreesWithGit() {
        var home = new Home(top);
        home.assumeInstalled("git");
        var random = new Random(5);
        List<String> parts = List.of("a", "b", "ab", "*", "a*", "*b", "?", "**", "[ab]", "[a-b]*");
        List<String> files = IntStream.range(0, 40)
                .mapToObj(unused -> path(random, List.of("a", "b", "ab", "c")))
                .distinct()
                .toList();
        home.sh("git init -q");
        for (int round = 0; round < 60; round++) {
            List<String> globs = IntStream.range(0, 2)
                    .mapToObj(line -> (line > 0 && random.nextBoolean() ? "!" : "")
                            + (random.nextInt(4) == 0 ? "/" : "")
                            + path(random, parts)
                            + (random.nextInt(4) == 0 ? "/" : ""))
                    .toList();
            home.write(".gitignore", String.join("\n", globs));

            assertThat(files.stream()
                            .filter(file ->
                                    GlobDialect.GITIGNORE.matcher(globs, top).test(top.resolve(file))))
                    .as("%s", globs)
                    .containsExactlyElementsOf(home.sh("git check-ignore \"$@\" || true", files.toArray(String[]::new))
                            .lines()
                            .toList());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "*.md, true, false, true",
        "docs/*.md, false, false, true",
        "web/**, true, true, true",
        "./web/**, false, true, false",
        "WEB/**/*.{md;txt}, false, false, true",
        "**/a.md, true, true, true",
        "[a, false, false, false"
    })
    void theDialectsDiffer(String glob, boolean gitignore, boolean anchored, boolean anywhere) {
        List<String> globs = List.of(glob.replace(';', ','));

        assertThat(Stream.of(GlobDialect.GITIGNORE, GlobDialect.ANCHORED, GlobDialect.ANYWHERE)
                        .map(dialect -> dialect.matcher(globs, top).test(top.resolve("web/docs/a.md"))))
                .containsExactly(gitignore, anchored, anywhere);
    }

    private static String path(Random random, List<String> names) {
        return random.ints(random.nextInt(1, 4), 0, names.size())
                .mapToObj(names::get)
                .collect(joining("/"));
    }
}
