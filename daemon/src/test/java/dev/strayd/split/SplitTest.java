package dev.strayd.split;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.Scenario;
import dev.strayd.TestDaemon;
import io.restassured.response.Response;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SplitTest extends Scenario {
    private static final String BULK = "Some detail that is needed only now and then.\n".repeat(130);

    @BeforeEach
    void makeTheProject() {
        home.folder("p/.git");
    }

    @Test
    void aLargeFileShrinksWithItsCommandsAndRulesInlineAndOneUndoBringsItBack() {
        String original =
                "# Guide\n\nIntro.\n\n## Commands\n\n`make test`\n\n## Hard rules\n\n### Naming\n\n- Never abbreviate.\n\n"
                        + IntStream.rangeClosed(1, 7)
                                .mapToObj(number ->
                                        "## Part " + number + "\n\n" + BULK + "\n```md\n## Not a heading\n```\n\n")
                                .collect(joining());
        home.write("p/CLAUDE.md", original);
        assertThat(split(Map.of()).get("writes")).isEmpty();
        assertThat(home.path("p/docs")).doesNotExist();

        JsonNode done = split(Map.of("apply", true));
        assertThat(done.at("/agents/0/after").asInt())
                .isEqualTo(home.read("p/CLAUDE.md").length())
                .isLessThan(original.length() * 27 / 100);
        assertThat(home.read("p/CLAUDE.md"))
                .contains(
                        "`make test`",
                        "- Never abbreviate.",
                        "## Part 1\n\nBefore any work that touches \"Part 1\", read `docs/part-1.md`.\n\n## Part 2");
        assertThat(home.path("p/docs/part-1.md"))
                .hasContent("## Part 1\n\n" + BULK + "\n```md\n## Not a heading\n```\n\n");
        assertThat(split(Map.of("apply", true)).get("writes")).isEmpty();

        assertThat(strayd.post("/undo", Map.of()).get("together")).hasSize(6);
        assertThat(home.path("p/CLAUDE.md")).hasContent(original);
        assertThat(home.path("p/docs")).doesNotExist();
    }

    @Test
    void anEditedPartStopsTheWholeUndo() {
        home.write("p/CLAUDE.md", "## A\n\n" + BULK + "## B\n\n" + BULK);
        split(Map.of("apply", true, "budget", 100));
        String slim = home.read("p/CLAUDE.md");
        home.write("p/docs/a.md", "Mine now.");

        TestDaemon.refused(strayd.send("POST", "/undo", Map.of()), 409, "edited_since");
        assertThat(home.path("p/CLAUDE.md")).hasContent(slim);
        assertThat(home.path("p/docs/b.md")).exists();
    }

    @Test
    void linksAnchorsAndDefinitionsStillLeadWhereTheyDid() {
        Stream.of("p/src/a b.ts", "p/logo.png", "p/docs/x.md").forEach(file -> home.write(file, ""));
        home.write(
                "p/CLAUDE.md",
                "See [deep](#deep-part) and [back][x].\n\n## Commands\n\n[logo]: logo.png\n\n## Big\n\n"
                        + "[a](<src/a b.ts>) [c](./src/a%20b.ts#L1 \"t\") [up](#commands) [in](#deep-part) [web](https://example.org/a) ![l][logo] `[no](src/x)`\n\n"
                        + "### Deep part\n\n" + BULK + "\n[x]: docs/x.md\n");
        split(Map.of("apply", true, "budget", 2500));

        assertThat(home.read("p/CLAUDE.md"))
                .startsWith("See [deep](docs/big.md#deep-part) and [back][x].")
                .endsWith("\n[x]: docs/x.md\n");
        assertThat(home.read("p/docs/big.md"))
                .contains(
                        "[a](<../src/a b.ts>) [c](../src/a%20b.ts#L1 \"t\") [up](../CLAUDE.md#commands) [in](#deep-part) [web](https://example.org/a) ![l][logo] `[no](src/x)`")
                .endsWith("[x]: ../docs/x.md\n\n[logo]: ../logo.png\n");
    }

    @Test
    void whatWouldBreakElsewhereStaysAndNoDestinationIsOneThatLoadsOrExists() {
        home.write("p/shared.md", "Shared.");
        home.write("p/docs/api.md", "Taken.");
        home.write(
                "p/CLAUDE.md",
                "## Imports\n\n@shared.md\n" + BULK + "## Marked\n\n<!-- strayd-keep -->\n" + BULK
                        + "<!-- BEGIN tool -->\n\n## Tool\n\n" + BULK + "\n<!-- END tool -->\n\n" + "## Security\n\n"
                        + BULK + "## Agents\n\n" + BULK + "## API\n\n" + BULK + "## Tiny\n\nShort.\n");

        assertThat(TestDaemon.each(
                        split(Map.of()).get("sections"),
                        section -> section.get("destination")
                                .asText(section.get("why").asText())))
                .containsExactly(
                        "an import would not work elsewhere",
                        "marked to keep",
                        "another tool writes here",
                        "a caution",
                        "docs/agents-2.md",
                        "docs/api-2.md",
                        "too small for a pointer");
    }

    @Test
    void thePlanCanBeOverruledAndIsRefusedOnceTheFileHasChanged() {
        Stream.of("p/web/a.ts", "p/web/ui/b.ts").forEach(file -> home.write(file, ""));
        home.write("p/CLAUDE.md", "## Web\n\n`web/a.ts` `web/ui/b.ts`\n" + BULK + "## Other\n\n" + BULK);
        JsonNode plan = split(Map.of("budget", 100));
        assertThat(plan.at("/sections/0/offer").asText()).isEqualTo("rule");

        Stream.of("../out.md", "web/a.ts", "AGENTS.md", ".git/x.md")
                .forEach(destination -> TestDaemon.refused(
                        choose(plan, "{\"line\": 1, \"fate\": \"extract\", \"destination\": \"" + destination + "\"}"),
                        400,
                        "bad_plan"));
        TestDaemon.refused(choose(plan, "{\"line\": 2, \"fate\": \"keep\"}"), 400, "bad_plan");
        TestDaemon.refused(
                choose(plan, "{\"line\": 1, \"fate\": \"extract\", \"pointer\": \"See @docs/web.md.\"}"),
                409,
                "new_findings");
        TestDaemon.ok(choose(plan, "{\"line\": 1, \"fate\": \"rule\"}, {\"line\": 134, \"fate\": \"keep\"}"));

        assertThat(home.read("p/.claude/rules/web.md")).startsWith("---\npaths:\n  - \"web/**\"\n---\n\n## Web\n");
        assertThat(home.read("p/CLAUDE.md")).endsWith("## Other\n\n" + BULK);
        TestDaemon.refused(choose(plan, ""), 409, "stale_plan");
    }

    @Test
    void aLinkOrAnOutputIsRefused() {
        home.write("source.md", "## A\n\n" + BULK);
        strayd.mirror("source.md", "p/AGENTS.md");
        home.link("p/CLAUDE.md", "source.md");

        TestDaemon.refused(strayd.send("POST", "/split", Map.of("path", home.path("p/AGENTS.md"))), 409, "generated");
        TestDaemon.refused(strayd.send("POST", "/split", Map.of("path", home.path("p/CLAUDE.md"))), 400, "symlink");
    }

    /** Put together here by the pointers alone, and not by the split's own log. */
    @Test
    void inAnyEncodingAndLayoutThePartsAddUpToTheOriginal() throws IOException {
        var random = new Random(13);
        List<String> blocks = List.of(
                "Plain é text. ".repeat(30),
                "~~~\n# no\n\n## no\n~~~",
                "- item\n\n  ## nested\n" + "  more\n".repeat(40),
                "| a |\n|---|\n| b |",
                "> ## quoted",
                "<!--\n## hidden\n-->",
                "    ## code");
        for (int round = 0; round < 24; round++) {
            var text = new StringBuilder(random.nextBoolean() ? "---\nname: x\n---\n# Title\n\n" : "");
            for (int section = 0; section < 6; section++) {
                text.append(
                                random.nextInt(4) == 0
                                        ? "Part " + section + "\n---"
                                        : "#".repeat(random.nextInt(2, 4)) + " Part " + section)
                        .append("\n\n");
                random.ints(3, 0, blocks.size())
                        .forEach(index -> text.append(blocks.get(index)).append("\n\nEnd.\n\n"));
            }
            String original = (random.nextBoolean()
                            ? text.toString()
                            : text.toString().strip())
                    .replace("\n", random.nextBoolean() ? "\r\n" : "\n");
            Charset charset =
                    Charset.forName(List.of("UTF-8", "UTF-16", "windows-1252").get(round % 3));
            home.delete("p/docs");
            home.write("p/CLAUDE.md", original.getBytes(charset));
            JsonNode done = split(Map.of("apply", true, "budget", random.nextInt(200, 1200)));

            String whole = new String(Files.readAllBytes(home.path("p/CLAUDE.md")), charset);
            for (JsonNode section : done.get("sections")) {
                if (section.hasNonNull("pointer")) {
                    String part = new String(
                            Files.readAllBytes(
                                    home.path("p/" + section.get("destination").asText())),
                            charset);
                    whole = whole.replaceFirst(
                            Pattern.quote(part.split("\r?\n\r?\n", 2)[0]) + "\\s+"
                                    + Pattern.quote(section.get("pointer").asText()) + "\\s+",
                            Matcher.quoteReplacement(part));
                }
            }
            assertThat(done.get("writes").size()).isGreaterThan(1);
            assertThat(whole).isEqualTo(original);
        }
    }

    @Test
    void theIntroductionMarkedSectionsAndSmallOnesWithCommandsOrRulesStay() {
        String some = "Detail.\n".repeat(100);
        home.write(
                "p/CLAUDE.md",
                "# Project\n\nIntro.\n\n## Arch <!-- strayd-keep -->\n\n" + BULK + "## Tight\n\n<!--strayd-keep-->\n"
                        + BULK
                        + "## Development\n\n```sh\nnpm test\n```\n" + some + "## Git\n\nNEVER push to main.\n" + some
                        + "\n<!-- strayd-keep -->\n## Below\n\n" + BULK
                        + "## Export scripts\n\nNEVER on Fridays.\n" + BULK + "# Appendix\n\n" + BULK);
        JsonNode plan = split(Map.of());

        assertThat(TestDaemon.each(
                        plan.get("sections"),
                        section -> section.get("heading").asText() + " "
                                + section.get("fate").asText()))
                .containsExactly(
                        "Arch keep",
                        "Tight keep",
                        "Development keep",
                        "Git keep",
                        "Below keep",
                        "Export scripts extract",
                        "Appendix extract");
        assertThat(plan.get("notes")).singleElement().asString().contains("'Export scripts' takes commands or rules");
    }

    @Test
    void htmlFootnotesTitlesAndLinksFromTheRootAreRebasedToo() {
        Stream.of("p/src/a.ts", "p/.claude/rules/logo.png").forEach(file -> home.write(file, ""));
        home.write(
                "p/.claude/rules/r.md",
                "See [it](#custom).\n\n[^2]: A note of words.\n\n# Rule\n\n## Big\n\n<a id=\"custom\"></a> [a](src/a.ts) [b](../../src/a.ts \"a ](b\") <img src=\"logo.png\">[^2]\n\n"
                        + BULK);
        strayd.post("/split", Map.of("path", home.path("p/.claude/rules/r.md"), "budget", 1000, "apply", true));

        assertThat(home.read("p/.claude/rules/r.md")).startsWith("See [it](../../docs/big.md#custom).");
        assertThat(home.read("p/docs/big.md"))
                .contains("[a](../src/a.ts) [b](../src/a.ts \"a ](b\") <img src=\"../.claude/rules/logo.png\">")
                .endsWith("\n[^2]: A note of words.\n");
    }

    @Test
    void aMirrorsSourceIsSplitAndItsCopyFollows() {
        home.write("p/AGENTS.md", "## A\n\n" + BULK + "## B\n\nOther. " + BULK);
        strayd.mirror("p/AGENTS.md", "p/CLAUDE.md");
        strayd.post("/split", Map.of("path", home.path("p/AGENTS.md"), "apply", true));
        strayd.settle();

        assertThat(home.read("p/CLAUDE.md")).isEqualTo(home.read("p/AGENTS.md")).contains("`docs/b.md`");
    }

    @Test
    void privateTextMovesOnlyWhereGitIgnoresItToo() {
        Path file = home.write("p/CLAUDE.local.md", "# Mine\n\n## A\n\n" + BULK);
        Map<String, Object> request = Map.of("path", file, "budget", 100, "apply", true);
        home.write("p/.gitignore", "CLAUDE.local.md\n");
        TestDaemon.refused(strayd.send("POST", "/split", request), 409, "private_text");
        assertThat(home.path("p/docs")).doesNotExist();

        home.write("p/.gitignore", "*.local.md\n");
        strayd.post("/split", request);
        assertThat(home.path("p/docs/a.local.md")).exists();
    }

    @Test
    void changingOnlyAFateChangesTheDestinationWithIt() {
        home.write("p/CLAUDE.md", "## API\n\n" + BULK + "## End\n");
        JsonNode plan = split(Map.of("budget", 100));
        TestDaemon.refused(
                choose(plan, "{\"line\": 1, \"fate\": \"skill\", \"destination\": \"api.md\"}"), 400, "bad_plan");
        TestDaemon.ok(
                choose(
                        plan,
                        "{\"line\": 1, \"fate\": \"skill\", \"destination\": \"docs/api.md\", \"pointer\": \"See `docs/api.md`.\"}"));

        assertThat(home.read("p/.claude/skills/api/SKILL.md")).startsWith("---\nname: api\n");
        assertThat(home.read("p/CLAUDE.md")).contains("See `.claude/skills/api/SKILL.md`.");
    }

    private JsonNode split(Map<String, Object> more) {
        var request = new HashMap<>(more);
        request.put("path", home.path("p/CLAUDE.md"));
        return strayd.post("/split", request);
    }

    private Response choose(JsonNode plan, String choices) {
        return strayd.request()
                .contentType("application/json")
                .body("{\"path\": %s, \"digest\": %s, \"budget\": 100, \"apply\": true, \"choices\": [%s]}"
                        .formatted(plan.get("path"), plan.get("digest"), choices))
                .post("/split");
    }
}
