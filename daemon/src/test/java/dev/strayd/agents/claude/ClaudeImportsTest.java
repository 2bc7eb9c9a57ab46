package dev.strayd.agents.claude;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strayd.TestSeeds;
import dev.strayd.agents.KnownAgents;
import dev.strayd.context.Import;
import dev.strayd.context.LoaderRegistry;
import dev.strayd.context.TextFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ClaudeImportsTest {
    /** Each holds an import of %s, or only seems to. */
    private static final List<String> REAL =
            List.of("@%s", "See @%s for more", "- @%s", "> 😀 @%s here", "## About @%s", "1. é\t@%s");

    private static final List<String> SEEMING =
            List.of("`@%s`", "Run `cat @%s now`", "```\n@%s\n```", "me@%s", "<!-- @%s -->", "Text\n\n    @%s");

    @Test
    void exactlyTheImportsInProseAreFoundEachAtItsPlace() {
        Random random = TestSeeds.random();
        for (int round = 0; round < TestSeeds.rounds(300, 30_000); round++) {
            var text = new StringBuilder();
            var wanted = new ArrayList<String>();
            for (int block = 0; block < 6; block++) {
                List<String> forms = random.nextBoolean() ? REAL : SEEMING;
                String target = List.of("", "./", "../", "~/", "docs/é").get(random.nextInt(5)) + "f" + block + ".md";
                text.append(forms.get(random.nextInt(forms.size())).replace("%s", target))
                        .append("\n\nMore.\n\n");
                if (forms.equals(REAL)) {
                    wanted.add(target);
                }
            }
            TextFile file = fileOf(
                    random.nextBoolean() ? text.toString() : text.toString().replace("\n", "\r\n"));

            List<Import> found = ClaudeImports.SYNTAX.importsIn(file);

            assertThat(found).as(file.text()).map(Import::target).containsExactlyElementsOf(wanted);
            assertThat(found).allMatch(one -> one.span().in(file.text()).equals("@" + one.target()));
        }
    }

    @Test
    void anyTextAtAllGivesImportsThatStartAtAnAtSignAndStayOnTheirLine() {
        Random random = TestSeeds.random();
        List<String> bits = List.of(
                "@", "@a.md", " ", "\n", "\r\n", "\r", "\t", "`", "```", "\\", "<!--", "-->", "- ", "> ", "[", "](",
                ")", "*", "😀", "\0", "|", "&amp;", "---");
        LoaderRegistry loaders = KnownAgents.engine().loaders();
        int found = 0;
        for (int round = 0; round < TestSeeds.rounds(2000, 500_000); round++) {
            TextFile file =
                    fileOf(random.ints(25, 0, bits.size()).mapToObj(bits::get).collect(joining()));
            for (Import one : loaders.importsIn(file)) {
                assertThat(one.span().in(file.text()))
                        .as(file.text())
                        .startsWith("@")
                        .doesNotContain("\n");
                found++;
            }
        }
        assertThat(found).isPositive();
    }

    private static TextFile fileOf(String text) {
        return new TextFile(Path.of("/p/CLAUDE.md"), text, text.length(), true);
    }
}
