package dev.strayd.index;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.Scenario;
import dev.strayd.TestDaemon;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** Checks which files a scan indexes and which it skips. */
class DiscoveryTest extends Scenario {
    @Test
    void findsMarkdownAndInstructionFilesAndChangesNothing() {
        touch(
                "app/.git/HEAD",
                "app/README.MD",
                "app/claude.md",
                "app/.cursorrules",
                "app/.cursor/rules/a.mdc",
                "app/main.c",
                "notes/café.mdx");
        home.write("code/app/AGENTS.md", "12345");
        String before = home.sh("ls -lRA code");

        strayd.watch("code");

        assertThat(strayd.paths(strayd.get("/files?kind=markdown")))
                .containsExactly("code/app/README.MD", "code/notes/café.mdx");
        assertThat(strayd.paths(strayd.get("/files?kind=instructions")))
                .containsExactly(
                        "code/app/.cursor/rules/a.mdc",
                        "code/app/.cursorrules",
                        "code/app/AGENTS.md",
                        "code/app/claude.md");
        JsonNode agents = strayd.get("/files?kind=instructions&offset=2&limit=1");
        assertThat(agents).hasSize(1);
        assertThat(agents.at("/0/size").asLong()).isEqualTo(5);
        assertThat(agents.at("/0/project").asText()).endsWith("code/app");
        assertThat(TestDaemon.each(agents.at("/0/agents"), JsonNode::asText))
                .contains("codex")
                .doesNotContain("gemini-cli");
        assertThat(home.sh("ls -lRA code")).isEqualTo(before);
    }

    @Test
    void sumsFilesUpByProject() {
        touch(
                "app/.git/HEAD",
                "app/CLAUDE.md",
                "app/.claude/rules/a.md",
                "app/.claude/rules/b.md",
                "app/docs/a.md",
                "loose.md");
        strayd.watch("code");

        JsonNode projects = strayd.get("/projects");
        assertThat(strayd.paths(projects)).containsExactly("code", "code/app");
        assertThat(projects.at("/1/markdown").asInt()).isEqualTo(1);
        assertThat(projects.at("/1/places"))
                .hasToString("[{\"name\":\"CLAUDE.md\",\"files\":1},{\"name\":\".claude/rules/\",\"files\":2}]");
    }

    @Test
    void aFolderIsNotMistakenForItsNeighbourWithALongerName() {
        touch("docs/a.md", "docs-old/b.md", "docs.md", "docs0/c.md");
        strayd.watch("code");
        assertThat(strayd.paths(strayd.get("/files", "root", home.path("code/docs"))))
                .containsExactly("code/docs/a.md");

        home.delete("code/docs");

        assertThat(strayd.files()).containsExactly("code/docs-old/b.md", "code/docs.md", "code/docs0/c.md");
    }

    @Test
    void honoursIgnoreFilesButStillFindsIgnoredInstructions() {
        home.write("code/.gitignore", "\uFEFF*.tmp.md\r\n/build/\r\nCLAUDE*.md\r\n.claude/\r\n");
        home.write("code/sub/.gitignore", "!keep.tmp.md");
        home.write("code/.git/info/exclude", "private.md\n");
        touch(
                "a.tmp.md",
                "sub/keep.tmp.md",
                "sub/private.md",
                "build/a.md",
                "build/CLAUDE.md",
                "CLAUDE.local.md",
                "sub/CLAUDE.md");
        touch(".claude/rules/deep/a.md", ".claude/plan.md", ".claude/worktrees/x/AGENTS.md");

        strayd.watch("code");

        assertThat(strayd.files())
                .containsExactly(
                        "code/.claude/rules/deep/a.md",
                        "code/CLAUDE.local.md",
                        "code/sub/CLAUDE.md",
                        "code/sub/keep.tmp.md");
    }

    @Test
    void aNestedRepositoryHasItsOwnRules() {
        home.write("code/.gitignore", "*.md\n");
        touch(".git/HEAD", "a.md", "inner/.git/HEAD", "inner/a.md");

        strayd.watch("code");

        assertThat(strayd.files()).containsExactly("code/inner/a.md");
    }

    @Test
    void aRootInsideARepositoryFollowsItsRulesUnlessTheyIgnoreTheRoot() {
        home.write("code/.gitignore", "draft.md\n/scratch/\n");
        touch(".git/HEAD", "docs/draft.md", "docs/a.md", "scratch/draft.md");
        strayd.watch("code/docs");
        strayd.watch("code/scratch");
        assertThat(strayd.files()).containsExactly("code/docs/a.md", "code/scratch/draft.md");

        home.write("code/.gitignore", "/docs/a.md\n");

        assertThat(strayd.files()).containsExactly("code/docs/draft.md", "code/scratch/draft.md");
    }

    @Test
    void aLinkedWorkTreeSharesItsMainTreesExcludes() {
        home.assumeInstalled("git");
        home.sh("git init -q main && cd main && git commit -q --allow-empty -m first && git worktree add -q ../code");
        touch("a.md", "private.md");
        strayd.watch("code");

        home.write("main/.git/info/exclude", "private.md\n");

        assertThat(strayd.files()).containsExactly("code/a.md");
    }

    @Test
    void skipsDependenciesTheStateAndWhatTheSettingsExclude() {
        touch("node_modules/x/AGENTS.md", ".venv/a.md", ".git/a.md", "old/CLAUDE.md", "a.md", "b.rst");
        home.write(".strayd/note.md", "");
        strayd.watch("");
        assertThat(strayd.files()).containsExactly("code/a.md", "code/old/CLAUDE.md");

        strayd.configure("index:\n  exclude: [old/]\n  extensions: [md, .RST]\n");

        assertThat(strayd.files()).containsExactly("code/a.md", "code/b.rst");
    }

    @Test
    void nestedRootsCountEachFileOnceInEitherOrder() {
        home.write("code/.gitignore", "ignored/\n");
        touch("a.md", "first/b.md", "later/c.md", "ignored/d.md");
        long first = strayd.watch("code/first");
        long outer = strayd.watch("code");
        strayd.watch("code/later");
        long ignored = strayd.watch("code/ignored");
        assertThat(strayd.files())
                .containsExactly("code/a.md", "code/first/b.md", "code/ignored/d.md", "code/later/c.md");
        assertThat(strayd.get("/roots").findValuesAsText("files")).containsExactly("4", "1", "1", "1");

        strayd.delete("/roots/" + first);
        strayd.delete("/roots/" + ignored);
        touch("first/new.md");
        assertThat(strayd.files())
                .containsExactly("code/a.md", "code/first/b.md", "code/first/new.md", "code/later/c.md");

        strayd.delete("/roots/" + outer);
        assertThat(strayd.files()).containsExactly("code/later/c.md");
    }

    @Test
    void aRootGivenThroughALinkIsTheSameRoot() {
        touch("a.md");
        long id = strayd.watch("code");

        var again = strayd.send("POST", "/roots", Map.of("path", home.link("shortcut", "code")));

        assertThat(again.statusCode()).isEqualTo(200);
        assertThat(TestDaemon.ok(again).get("id").asLong()).isEqualTo(id);
        assertThat(strayd.post("/roots/" + id + "/scan").get("files").asInt()).isEqualTo(1);
    }

    @Test
    void linksAreSkippedWithAWarningThatGoesWithThem() {
        touch("AGENTS.md", "lib.so.1");
        home.write("outside/secret.md", "");
        home.link("code/CLAUDE.md", "code/AGENTS.md");
        home.link("code/dangling.md", "nowhere");
        home.link("code/folder", "outside");
        home.link("code/loop", "code");
        home.link("code/lib.so", "code/lib.so.1");
        strayd.watch("code");
        assertThat(strayd.files()).containsExactly("code/AGENTS.md");
        assertThat(strayd.warnings())
                .containsExactly(
                        "symlink code/CLAUDE.md",
                        "symlink code/dangling.md",
                        "symlink code/folder",
                        "symlink code/loop");

        home.sh(
                "cd code && rm CLAUDE.md dangling.md folder loop AGENTS.md && touch CLAUDE.md && ln -s CLAUDE.md AGENTS.md");

        assertThat(strayd.files()).containsExactly("code/CLAUDE.md");
        assertThat(strayd.warnings()).containsExactly("symlink code/AGENTS.md");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void fifosAndUndecodableNamesAreSkippedWithAWarning() {
        touch("good.md", "true \uFFFD.md");
        home.sh("cd code && mkfifo pipe.md .gitignore");
        strayd.watch("code");

        home.sh("touch \"code/$(printf 'bad\\377.md')\"");

        assertThat(strayd.files()).containsExactly("code/good.md", "code/true \uFFFD.md");
        assertThat(strayd.warnings())
                .containsExactly(
                        "ignore_file code/.gitignore",
                        "undecodable_name code/bad\uFFFD.md",
                        "special_file code/pipe.md");
    }

    @Test
    void aPatternThatWouldTakeForEverIsSkippedWithAWarning() {
        home.write("code/.gitignore", "b.md\n[\n" + "*a".repeat(20) + "*b\n");
        touch("a".repeat(200) + ".md", "b.md");

        strayd.watch("code");

        assertThat(strayd.files()).hasSize(1);
        assertThat(strayd.get("/warnings").at("/0/message").asText()).contains("line 3");
    }

    @Test
    void ignoresWhatGitIgnores() {
        home.assumeInstalled("git");
        var random = new Random(3);
        List<String> folders = List.of("", "a/", "b/", "a/b/", "b/a/", "a/a b/", "a/b/c/");
        List<String> patterns = List.of(
                "x.md",
                "/x.md",
                "*.md",
                "a",
                "a/",
                "/a",
                "b/*",
                "a/b",
                "**/b",
                "a/**",
                "a/**/y.md",
                "**/c/*.md",
                "[xy].md",
                "?.md",
                "*",
                "*/",
                "a b",
                "b/**/",
                "y.md ",
                "# x.md",
                "**",
                "/*",
                "x.m[!d]",
                "\\x.md");
        for (int repo = 0; repo < 120; repo++) {
            for (String folder : folders) {
                String at = "r" + repo + "/" + folder;
                touch(at + "x.md", at + "y.md");
                if (folder.isEmpty() || random.nextInt(4) == 0) {
                    home.write(
                            "code/" + at + ".gitignore",
                            random.ints(1 + random.nextInt(3), 0, patterns.size())
                                    .mapToObj(index -> (random.nextInt(3) == 0 ? "!" : "") + patterns.get(index) + "\n")
                                    .collect(joining()));
                }
            }
        }
        String listed = home.sh("git init -q code && git -C code ls-files --others --exclude-standard '*.md'");

        strayd.watch("code");

        assertThat(strayd.files())
                .containsExactlyInAnyOrderElementsOf(
                        listed.lines().map(path -> "code/" + path).toList());
    }

    private void touch(String... names) {
        Stream.of(names).forEach(name -> home.write("code/" + name, ""));
    }
}
