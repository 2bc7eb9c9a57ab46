package dev.strayd.lint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.Scenario;
import dev.strayd.TestDaemon;
import dev.strayd.agents.KnownAgents;
import dev.strayd.spec.Finding;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LintTest extends Scenario {
    private static final String OPT_IN = "emphasis,filler,hook-candidate,only-forbids";
    private static final String PASSAGE =
            "Keep each handler small, name it for what it does, and leave the parsing of its input to the layer that received the request.";
    private static final String TOKEN = "ghp_" + "a1B2c3D4e5F6".repeat(3);

    /**
     * The finding as rule, severity and place; then files, each a name and a text. After a fix, the first holds the
     * text that follows the arrow.
     */
    static Stream<Arguments> faults() {
        return Stream.of(
                fault("import-missing error CLAUDE.md:2", "CLAUDE.md", "Hi\n@docs/gone.md\n"),
                fault(
                        "import-missing error web/CLAUDE.md:1",
                        "web/CLAUDE.md",
                        "@docs/a.md → @../docs/a.md",
                        "docs/a.md",
                        "A"),
                fault("import-missing info CLAUDE.md:1", "CLAUDE.md", "@~/mine.md"),
                fault(
                        "import-punctuation error CLAUDE.md:1",
                        "CLAUDE.md",
                        "See @README. → See @README .",
                        "README",
                        "A"),
                fault(
                        "import-space error CLAUDE.md:1",
                        "CLAUDE.md",
                        "@my notes.md now → @my\\ notes.md now",
                        "my notes.md",
                        "A"),
                fault(
                        "import-space error CLAUDE.md:1",
                        "CLAUDE.md",
                        "@\"my notes.md\" → @my\\ notes.md",
                        "my notes.md",
                        "A"),
                fault("import-accidental warning GEMINI.md:1", "GEMINI.md", "Use @types/node. → Use `@types/node`."),
                fault(
                        "import-depth error 4.md:1",
                        "CLAUDE.md",
                        "@1.md",
                        "1.md",
                        "@2.md",
                        "2.md",
                        "@3.md",
                        "3.md",
                        "@4.md",
                        "4.md",
                        "@5.md",
                        "5.md",
                        "x"),
                fault("import-cycle warning a.md:1", "CLAUDE.md", "@a.md", "a.md", "@CLAUDE.md"),
                fault("import-external warning CLAUDE.md:1", "CLAUDE.md", "@../out.md", "../out.md", "x"),
                fault("import-external error GEMINI.md:1", "GEMINI.md", "@../out.md", "../out.md", "x"),
                fault("import-unsupported warning AGENTS.md:1", "AGENTS.md", "@a.md\n", "a.md", "x"),
                fault("import-unsupported warning CLAUDE.md:1", "CLAUDE.md", "@a.mdc", "a.mdc", "x"),
                fault(
                        "glob-no-match warning .cursor/rules/a.mdc:2",
                        ".cursor/rules/a.mdc",
                        "---\nglobs: *.ts\n---\nA",
                        "src/x.ts",
                        ""),
                fault(
                        "glob-no-match info .claude/rules/a.md:4",
                        ".claude/rules/a.md",
                        "---\npaths:\n  - \"*.ts\"\n  - \"*.tsx\"\n---\nA",
                        "src/x.ts",
                        ""),
                fault(
                        "glob-invalid error .claude/rules/a.md:2",
                        ".claude/rules/a.md",
                        "---\npaths: \"src/[a.ts\"\n---\nA"),
                fault(
                        "glob-dialect info .cursor/rules/a.mdc:2",
                        ".claude/rules/a.md",
                        "---\npaths: \"*.ts\"\n---\nA",
                        ".cursor/rules/a.mdc",
                        "---\nglobs: *.ts\n---\nA",
                        "x.ts",
                        "",
                        "src/y.ts",
                        ""),
                fault(
                        "header-invalid warning .claude/rules/a.md:3",
                        ".claude/rules/a.md",
                        "---\npaths:\n  - **/*.ts\n---\nA → ---\npaths:\n  - \"**/*.ts\"\n---\nA",
                        "x.ts",
                        ""),
                fault(
                        "header-invalid error .github/instructions/a.instructions.md:2",
                        ".github/instructions/a.instructions.md",
                        "---\napplyTo: **/*.ts\n---\nA → ---\napplyTo: \"**/*.ts\"\n---\nA",
                        "x.ts",
                        ""),
                fault(
                        "header-misplaced error .claude/rules/a.md:2",
                        ".claude/rules/a.md",
                        "\r\n---\r\npaths: x.ts\r\n---\r\nA → ---\r\npaths: x.ts\r\n---\r\nA",
                        "x.ts",
                        ""),
                fault(
                        "header-foreign-key error .claude/rules/a.md:2",
                        ".claude/rules/a.md",
                        "---\nglobs: *.ts\n---\nA → ---\npaths: *.ts\n---\nA",
                        "x.ts",
                        ""),
                fault(
                        "cursor-extension error .cursor/rules/a.md:1",
                        ".cursor/rules/a.md",
                        "A",
                        ".cursor/rules/README.md",
                        "B"),
                fault(
                        "cursor-glob-form warning .cursor/rules/a.mdc:2",
                        ".cursor/rules/a.mdc",
                        "---\nglobs: [\"*.{ts,go}\"]\n---\nA → ---\nglobs: *.ts,*.go\n---\nA",
                        "x.ts",
                        "",
                        "x.go",
                        ""),
                fault("copilot-suffix warning .github/instructions/a.md:1", ".github/instructions/a.md", "A"),
                fault(
                        "cline-paths error .clinerules/a.md:2",
                        ".clinerules/a.md",
                        "---\npaths: src/**\n---\nA → ---\npaths: [\"src/**\"]\n---\nA",
                        "src/x.ts",
                        ""),
                fault(
                        "rule-never-auto info .cursor/rules/a.mdc:1",
                        ".cursor/rules/a.mdc",
                        "---\nalwaysApply: false\n---\nA"),
                fault(
                        "scope-overridden warning .cursor/rules/a.mdc:2",
                        ".cursor/rules/a.mdc",
                        "---\nglobs: *.ts\nalwaysApply: true\n---\nA"),
                fault(
                        "cap-exceeded error web/AGENTS.md:277",
                        "AGENTS.md",
                        "x".repeat(20_000) + "\n",
                        "web/AGENTS.md",
                        ("y".repeat(9) + "\n").repeat(276) + "z".repeat(15_000)),
                fault(
                        "cap-exceeded error .windsurf/rules/a.md:1",
                        ".windsurf/rules/a.md",
                        "---\ntrigger: always_on\n---\n" + "x".repeat(12_001)),
                fault("cap-near info AGENTS.md:1", "AGENTS.md", "x".repeat(30_000)),
                fault("size-advice warning CLAUDE.md:1", "CLAUDE.md", "x\n".repeat(201)),
                fault("file-shadowed warning AGENTS.md:1", "CLAUDE.md", "Claude's.", "AGENTS.md", "Everyone's."),
                fault("file-shadowed error AGENTS.md:1", "AGENTS.override.md", "", "AGENTS.md", "Everyone's."),
                fault("file-unreached warning .codex/AGENTS.md:1", ".codex/AGENTS.md", "A"),
                fault("file-unreached warning .claude/rules/a.mdc:1", ".claude/rules/a.mdc", "A"),
                fault("name-case warning claude.md:1", "claude.md", "A"),
                fault("settings-rejected error .claude/settings.json:1", ".claude/settings.json", "{\"model\": null}"),
                fault(
                        "exclude-dead error .claude/settings.json:1",
                        ".claude/settings.json",
                        "{\"claudeMdExcludes\": [\"web/**\"]} → {\"claudeMdExcludes\": [\"**/web/**\"]}",
                        "web/CLAUDE.md",
                        "A"),
                fault(
                        "exclude-dead info .claude/settings.json:1",
                        ".claude/settings.json",
                        "{\"claudeMdExcludes\": [\"**/web\"]}",
                        "web/CLAUDE.md",
                        "A"),
                fault("loaded-twice warning .claude/rules/a.md:1", "CLAUDE.md", PASSAGE, ".claude/rules/a.md", PASSAGE),
                fault(
                        "block-duplicate info .claude/rules/a.md:3",
                        "CLAUDE.md",
                        PASSAGE,
                        ".claude/rules/a.md",
                        "More.\n\n- " + PASSAGE),
                fault("stale-path warning CLAUDE.md:1", "CLAUDE.md", "Routes are in `src/routes.ts`.", "src/x.ts", ""),
                fault("stale-path warning CLAUDE.md:1", "CLAUDE.md", "See [it](docs/gone.md#top)."),
                fault(
                        "stale-script warning CLAUDE.md:3",
                        "CLAUDE.md",
                        "```sh\nnpm run build\nnpm run tset\n```",
                        "package.json",
                        "{\"scripts\": {\"build\": \"\", \"test\": \"\"}}"),
                fault(
                        "stale-script warning CLAUDE.md:1",
                        "CLAUDE.md",
                        "Run `make check`.",
                        "Makefile",
                        "all test: x\n\tcc x\n"),
                fault("package-manager info CLAUDE.md:1", "CLAUDE.md", "Run `npm install`.", "pnpm-lock.yaml", ""),
                fault("secret error CLAUDE.md:1", "CLAUDE.md", "Token " + TOKEN),
                fault("secret error CLAUDE.md:1", "CLAUDE.md", "postgres://app:h8Gq2xLw@db.acme.io/x"),
                fault("hidden-unicode error CLAUDE.md:1", "CLAUDE.md", "a\u202Eb\uDB40\uDC41 → ab"),
                fault("hidden-unicode warning CLAUDE.md:1", "CLAUDE.md", "a\u200Bb\u200Dc → abc"),
                fault("comment-visible info AGENTS.md:1", "AGENTS.md", "<!-- ask the team about this -->\nA"),
                fault("local-tracked warning CLAUDE.local.md:1", "CLAUDE.local.md", "A"),
                fault("home-path info CLAUDE.md:1", "CLAUDE.md", "Data is in /Users/kim/data/"),
                fault("bare-pointer info CLAUDE.md:1", "CLAUDE.md", "- docs/a.md", "docs/a.md", "A"),
                fault("no-commands info CLAUDE.md:1", "CLAUDE.md", "Be brief.", "Cargo.toml", ""),
                fault("vague-phrase info CLAUDE.md:1", "CLAUDE.md", "- Handle errors properly."),
                fault(
                        "contradiction info .claude/rules/a.md:1",
                        "CLAUDE.md",
                        "Always use tabs.",
                        ".claude/rules/a.md",
                        "**Never** use tabs"),
                fault("lint-config warning CLAUDE.md:1", "CLAUDE.md", "<!-- strayd-ignore because it is generated -->"),
                fault(
                        "import-missing error CLAUDE.md:2",
                        "CLAUDE.md",
                        "Write `<!-- strayd-ignore-file -->` to mute it.\n@gone.md"),
                fault(
                        "import-missing error CLAUDE.md:1",
                        "CLAUDE.md",
                        "@gone.md <!-- strayd-ignore: stale-path -- a reason -->"),
                fault("import-missing error CLAUDE.md:1", "CLAUDE.md", "@docs/gone\n", "docs/a.md", "A"),
                fault("import-missing error CLAUDE.md:1", "CLAUDE.md", "Read @docs/ first", "docs/a.md", "A"),
                fault(
                        "import-space error CLAUDE.md:1",
                        "CLAUDE.md",
                        "See @my notes.md. → See @my\\ notes.md .",
                        "my notes.md",
                        "A"),
                fault(
                        "import-accidental warning GEMINI.md:1",
                        "GEMINI.md",
                        "[ask @dave](http://x.y) → [ask `@dave`](http://x.y)"),
                fault("import-accidental warning GEMINI.md:1", "GEMINI.md", "**Ping @zoë** → **Ping `@zoë`**"),
                fault(
                        "exclude-dead error .claude/settings.json:1",
                        ".claude/settings.json",
                        "{\"claudeMdExcludes\": [\"CLAUDE.md\"]}",
                        "CLAUDE.md",
                        "A"),
                fault(
                        "settings-rejected error .claude/settings.json:1",
                        ".claude/settings.json",
                        "{\"claudeMdExcludes\": [",
                        "CLAUDE.md",
                        "A"),
                fault(
                        "settings-rejected error .claude/settings.local.json:3",
                        ".claude/settings.local.json",
                        "{\"model\": \"a,} // \\\"\",\n\"env\": {},\n}"),
                fault(
                        "settings-rejected error .claude/settings.json:3",
                        ".claude/settings.json",
                        "{\"hooks\": {\"PreToolUse\": [\n{\"hooks\": []},\n{}]}}"),
                fault("settings-rejected error .mcp.json:2", ".mcp.json", "{\n// none yet\n}", "CLAUDE.md", "A"),
                fault("hidden-unicode warning CLAUDE.md:2", "CLAUDE.md", "```\nBOM = \"\uFEFF\"\n```\n"),
                fault(
                        "header-invalid error .claude/rules/a.md:1",
                        ".claude/rules/a.md",
                        "---\npaths: x.ts\nA",
                        "x.ts",
                        ""),
                fault(
                        "header-foreign-key error .claude/rules/a.md:2",
                        ".claude/rules/a.md",
                        "---\npath: x.ts\n---\nA → ---\npaths: x.ts\n---\nA",
                        "x.ts",
                        ""),
                fault("secret error CLAUDE.md:1", "CLAUDE.md", "redis://:Pass$k29fjq*@cache.corp.net"),
                fault("stale-path warning CLAUDE.md:1", "CLAUDE.md", "`src/配置.ts`", "src/x.ts", ""),
                fault("lint-config error .strayd.yml:2", ".strayd.yml", "lint:\n  disable: [size-advise]\n"),
                fault("lint-config error .strayd.yml:1", ".strayd.yml", "Lint:\n  disable: [size-advice]\n"),
                fault("lint-config error .strayd.yml:1", ".strayd.yml", "disable: [size-advice]\n"),
                fault(
                        "header-foreign-key error .claude/rules/a.md:2",
                        ".claude/rules/a.md",
                        "---\nPaths: x.ts\n---\nA → ---\npaths: x.ts\n---\nA",
                        "x.ts",
                        ""),
                fault(
                        "header-invalid error .claude/rules/a.md:1",
                        ".claude/rules/a.md",
                        "—\npaths: x.ts\n—\nA",
                        "x.ts",
                        ""),
                fault(
                        "glob-no-match warning .claude/rules/a.md:2",
                        ".claude/rules/a.md",
                        "---\npaths: “x.ts”\n---\nA",
                        "x.ts",
                        ""),
                fault("too-complex warning CLAUDE.md:2", "CLAUDE.md", "Data:\n" + "[".repeat(10_001)),
                fault("emphasis info CLAUDE.md:1", "CLAUDE.md", "You MUST.\n".repeat(6)),
                fault("filler info CLAUDE.md:1", "CLAUDE.md", "Write clean, maintainable code."),
                fault("hook-candidate info CLAUDE.md:1", "CLAUDE.md", "Always run `fmt` before committing."),
                fault("only-forbids info CLAUDE.md:1", "CLAUDE.md", "- Never mock the database."));
    }

    @BeforeEach
    void makeTheProject() {
        home.folder("p/.git");
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("faults")
    void eachFaultIsFoundAloneAndFixedIfThatIsCertain(String expected, List<String> files) {
        IntStream.range(0, files.size() / 2)
                .forEach(index -> home.write(
                        "p/" + files.get(2 * index), files.get(2 * index + 1).split(" → ", -1)[0]));
        assertThat(lint()).containsExactly(expected);

        JsonNode fixed = strayd.post("/lint/fix", Map.of("dir", home.path("p")));
        assertThat(home.read("p/" + files.get(0))).isEqualTo(files.get(1).replaceFirst("(?s).* → ", ""));
        assertThat(fixed.get("fixed")).hasSize(files.get(1).contains(" → ") ? 1 : 0);
        assertThat(lint().contains(expected)).isEqualTo(fixed.get("fixed").isEmpty());
    }

    /**
     * The case for an unreadable file needs a daemon without the rights of root, and is in HostileSystemTest. Those for
     * work trees need Git, and are in WorkTreeLintTest.
     */
    @Test
    void everyRuleHasACase() {
        Stream<String> tabled = faults().map(fault -> fault.get()[0].toString().split(" ", -1)[0]);

        assertThat(Stream.concat(
                                tabled,
                                Stream.of(
                                        "file-encoding",
                                        "file-unreadable",
                                        "link-problem",
                                        "worktree-personal",
                                        "worktree-generated"))
                        .distinct())
                .containsExactlyInAnyOrderElementsOf(KnownAgents.engine().lintRules().describe().stream()
                        .map(Finding.Rule::id)
                        .toList());
    }

    @Test
    void whatOnlyLooksLikeAFaultIsLeftAlone() {
        home.write("p/.gitignore", "dist/\nCLAUDE.local.md\n");
        home.write("p/package.json", "{\"scripts\": {\"test\": \"\"}}");
        home.write("p/CLAUDE.md", "@AGENTS.md\n");
        home.write("p/CLAUDE.local.md", "My data is in /Users/kim/data/\n");
        home.write("p/AGENTS.md", """
                Ask @kim, install @scope/pkg and @next/font.js, and import from @/components/ui. Mail kim@example.com.
                `npm run test` and `pnpm run tsc` work; don't use `npm run old`. `make anything` has no Makefile to go by.
                The site starts with `cd ../site && npm run serve`.
                Code is in `src/lib/auth`, `lib/auth.js`, `dist/out.js` and `src/**/*.ts`; `owner/repo` is elsewhere.
                For example, `src/features/cart.ts`. Never create `src/utils.ts`. A page is `src/my-page.ts`.
                Use AKIAIOSFODNN7EXAMPLE, or postgres://postgres:postgres@localhost/db. 👩\u200D💻 🏴\uDB40\uDC67\uDB40\uDC62\uDB40\uDC73\uDB40\uDC63\uDB40\uDC74\uDB40\uDC7F

                ```python
                @dataclass
                ```
                """);
        Stream.of("src/lib/auth.ts", "docs/agents.md", "docs/gemini.md", "examples/demo/AGENTS.md", "sub/.git/HEAD")
                .forEach(file -> home.write("p/" + file, "@gone.md"));
        home.write("p/.clinerules/all.md", "---\npaths: null\n---\nB");
        home.write("p/.claude/rules/built.md", "---\npaths: dist/**/*.js\n---\nA");

        assertThat(lint()).isEmpty();
    }

    @Test
    void linksAreFollowedAndTheTextBehindAnOutsideOneIsNotQuoted() {
        home.assumeInstalled("git");
        home.write("private.md", "---\npaths: \"*.ts\"\n---\n`src/private/name.ts` " + TOKEN);
        home.sh("""
                cd p; git init -q; mkdir -p src .claude/rules .clinerules; touch src/x.ts; echo A >real.md
                ln -s real.md GEMINI.md; git add .; git update-index --index-version 4; rm GEMINI.md; printf real.md >GEMINI.md
                ln -s ../private.md CLAUDE.md; ln -s ../../../private.md .claude/rules/out.md; ln -s gone .cursorrules; ln -s ../real.md .clinerules/a.md""");
        home.write("p/.claude/rules/own.md", "---\npaths: \"*.ts\"\n---\nB");

        assertThat(lint())
                .containsExactly(
                        "link-problem error .clinerules/a.md:1",
                        "link-problem error .cursorrules:1",
                        "link-problem error GEMINI.md:1");
        home.delete("p/CLAUDE.md");
        assertThat(lint()).contains("link-problem error .claude/rules/out.md:1");
    }

    @Test
    void oneAgentsWarningDoesNotHideAnothersError() {
        home.write("p/AGENTS.md", "Rules.");
        home.write("p/AGENTS.override.md", "");
        home.write("p/CLAUDE.md", "Others.");

        assertThat(lint()).contains("file-shadowed error AGENTS.md:1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"`", "<!-- begin ", "word @a `x/y` ", "a-", "@a.", "[a](", " "})
    void aFileThatRepeatsOneThingWithoutEndIsStillChecked(String piece) {
        home.write("p/CLAUDE.md", "@gone.md\n\n<!-- a --><!-- strayd-ignore " + piece.repeat(200_000 / piece.length()));
        home.write("p/GEMINI.md", "@CLAUDE.md\n");

        assertThat(lint()).contains("import-missing error CLAUDE.md:1");
    }

    @Test
    void aGlobWithoutEndIsInvalid() {
        home.write("p/.cursor/rules/a.mdc", "---\nglobs: " + "a/".repeat(50_000) + "\n---\nA");

        assertThat(lint()).contains("glob-invalid error .cursor/rules/a.mdc:2");
    }

    @Test
    void aFileInAnUnknownCodePageIsReportedAndNotFixed() {
        byte[] before = "提交前必须运行测试 @a.md.\n".getBytes(Charset.forName("GBK"));
        home.write("p/CLAUDE.md", before);
        home.write("p/a.md", "A");

        assertThat(strayd.get("/lint", "dir", home.path("p")).findValuesAsText("fixable"))
                .containsOnly("false");
        strayd.post("/lint/fix", Map.of("dir", home.path("p")));

        assertThat(home.path("p/CLAUDE.md")).hasBinaryContent(before);
        assertThat(lint()).contains("file-encoding warning CLAUDE.md:1");
    }

    @Test
    void aCredentialIsNeverRepeated() {
        home.write("p/CLAUDE.md", TOKEN);

        assertThat(strayd.get("/lint", "dir", home.path("p")).toString())
                .contains("GitHub token")
                .doesNotContain(TOKEN.substring(0, 8));
    }

    @Test
    void aRuleIsSwitchedOffForALineAFileOrTheProject() {
        home.write(
                "p/CLAUDE.md",
                "@a.md <!-- strayd-ignore import-missing -->\n@b.md\n\n<!-- strayd-ignore -->\n@c.md\n@d.md <!-- strayd-ignore secret -->\n");
        home.write("p/web/CLAUDE.md", "@e.md\n\n<!-- strayd-ignore-file import-missing, secret -->\n");
        home.write("p/old/CLAUDE.md", "@f.md");
        home.write("p/.strayd.yml", "lint:\n  ignore: old/\n");
        assertThat(lint()).containsExactly("import-missing error CLAUDE.md:2", "import-missing error CLAUDE.md:6");

        home.write("p/.strayd.yml", "\uFEFFlint:\r\n  disable: [import-missing]\r\n");
        assertThat(lint()).isEmpty();
        TestDaemon.refused(strayd.request().get("/lint?disable=nonsense"), 400, "unknown_rule");
    }

    @Test
    void fixesKeepTheEncodingSpareOutputsAndAreUndoneTogether() throws IOException {
        Charset wide = Charset.forName("x-UTF-16LE-BOM");
        byte[] before = "é @a.md.\r\n".getBytes(wide);
        home.write("p/CLAUDE.md", before);
        home.write("p/a.md", "A");
        home.write("p/GEMINI.md", "@param x");
        home.write("source.md", "@param y");
        strayd.mirror("source.md", "p/web/GEMINI.md");
        assertThat(strayd.post("/lint/fix", Map.of("dir", home.path("p"), "dry_run", true))
                        .get("diffs"))
                .hasSize(2);
        assertThat(home.path("p/CLAUDE.md")).hasBinaryContent(before);

        strayd.post("/lint/fix", Map.of("dir", home.path("p")));
        assertThat(home.path("p/CLAUDE.md")).hasBinaryContent("é @a.md .\r\n".getBytes(wide));
        assertThat(lint())
                .containsExactly("file-encoding warning CLAUDE.md:1", "import-accidental warning web/GEMINI.md:1");

        strayd.post("/undo", Map.of());
        assertThat(Files.readAllBytes(home.path("p/CLAUDE.md"))).isEqualTo(before);
        assertThat(home.path("p/GEMINI.md")).hasContent("@param x");
    }

    @Test
    void theDaemonKeepsFindingsCurrentAndTheMachineCanBeCheckedAtOnce() throws IOException {
        home.write("p/CLAUDE.md", "Routes are in `src/routes.ts`.");
        Stream.of("p/src/routes.ts", "p/src/x.ts").forEach(file -> home.write(file, ""));
        home.write(".claude/CLAUDE.md", "@gone.md");
        home.write("elsewhere/CLAUDE.md", "@gone.md");
        strayd.register("elsewhere", "work");
        strayd.watch("p");
        assertThat(strayd.get("/findings")).isEmpty();

        home.write("p/web/CLAUDE.md", "@gone.md");
        soon(() -> assertThat(strayd.get("/status").at("/findings/first/0/rule").asText())
                .isEqualTo("import-missing"));
        home.delete("p/src/routes.ts");
        strayd.settle();
        assertThat(strayd.paths(strayd.get("/findings"))).containsExactly("p/web/CLAUDE.md", "p/CLAUDE.md");
        strayd.restart();
        strayd.settle();
        assertThat(strayd.get("/findings/summary").get("warnings").asInt()).isEqualTo(1);

        assertThat(strayd.paths(strayd.get("/lint")))
                .containsExactly(".claude/CLAUDE.md", "p/web/CLAUDE.md", "p/CLAUDE.md");
        assertThat(strayd.paths(strayd.get("/lint?tag=work"))).containsExactly("elsewhere/CLAUDE.md");
    }

    @Test
    void sarifNamesFilesFromTheRepositorysRoot() {
        home.write("p/a b/CLAUDE.md", "x\n@gone.md");
        JsonNode result = strayd.get("/lint/sarif", "dir", home.path("p/a b")).at("/runs/0/results/0");

        assertThat(result.get("ruleId").asText() + " " + result.get("level").asText())
                .isEqualTo("import-missing error");
        assertThat(result.at("/locations/0/physicalLocation")).isEqualTo(TestDaemon.parse("""
                {"artifactLocation": {"uri": "a%20b/CLAUDE.md", "uriBaseId": "SRCROOT"}, "region": {"startLine": 2}}"""));
    }

    private static Arguments fault(String expected, String... files) {
        return arguments(expected, List.of(files));
    }

    private List<String> lint() {
        return TestDaemon.each(
                strayd.get("/lint?enable=" + OPT_IN, "dir", home.path("p")),
                finding -> finding.get("rule").asText() + " "
                        + finding.get("severity").asText() + " "
                        + home.path("p").relativize(Path.of(finding.get("path").asText())) + ":" + finding.get("line"));
    }
}
