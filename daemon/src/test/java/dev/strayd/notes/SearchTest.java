package dev.strayd.notes;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SearchTest extends NoteScenario {
    @Test
    void wordsAreFoundInAnyScriptWhateverTheirCaseAccentsOrWidth() {
        write("fr.md", "Le re\u0301sume\u0301 du CAFÉ, Straße.");
        write("zh.md", "我们的部署流程很简单。");
        write("ja.md", "本番サーバーへのデプロイはAPIで行う。");
        home.write("code/p/old.md", "Déjà vu".getBytes(Charset.forName("windows-1252")));

        Map.of(
                        "resume café",
                        "fr.md",
                        "STRASSE",
                        "fr.md",
                        "部署",
                        "zh.md",
                        "流",
                        "zh.md",
                        "サーバー",
                        "ja.md",
                        "ﾃﾞﾌﾟﾛｲ api",
                        "ja.md",
                        "deja",
                        "old.md",
                        "résu",
                        "fr.md")
                .forEach(
                        (typed, name) -> assertThat(search(typed, "")).as(typed).containsExactly(name));
        assertThat(search("署部", "")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "force-push",
                "\"force",
                "force* OR",
                "NEAR (force push)",
                "name:force",
                "^force",
                "force'; DROP TABLE texts; --",
                "{name}: (force)",
                "-push"
            })
    void whatIsTypedIsTextAndNeverSyntax(String typed) {
        write("a.md", "Never force-push, or go near the name: force; drop table texts.");
        write("b.md", "Or something else.");

        assertThat(search(typed, "")).containsExactly("a.md");
    }

    @Test
    void hitsAreRankedAndShowWhereTheyMatched() {
        write("long.md", "Filler words here.\n".repeat(200) + "Then we <b>deploy</b> it.\n");
        write("deploy.md", "Steps.");
        IntStream.range(0, 4).forEach(number -> write(number + ".md", "Other."));
        assertThat(search("deploy", "")).containsExactly("deploy.md", "long.md");

        JsonNode hit = strayd.get("/search?q=deploy&offset=1").get(0);
        assertThat(hit.get("line") + " " + hit.get("snippet").asText() + " " + hit.get("marks"))
                .isEqualTo("201 Then we <b>deploy</b> it. [{\"start\":11,\"end\":17}]");
        assertThat(search("?!", "")).isEmpty();
    }

    @Test
    void filtersNarrowTheSearchAndMetadataIsNotText() {
        write("CLAUDE.md", "word");
        write("lib/plain.md", "word");
        write("lib-two.md", "word");
        write("note.md", "---\nstrayfiles:\n  tags: [work]\n  workspaces: [a/b]\n---\nword");
        strayd.register("code/p/lib", "work");

        assertThat(search("word", "?kind=instructions")).containsExactly("CLAUDE.md");
        assertThat(search("word", "?kind=note")).containsExactly("note.md");
        assertThat(search("word", "?workspace=a")).containsExactly("note.md");
        assertThat(search("word", "?tag=work")).containsExactlyInAnyOrder("note.md", "lib/plain.md");
        assertThat(search("word", "?tag=none")).isEmpty();
        assertThat(search("strayfiles", "")).isEmpty();
    }

    @Test
    void theIndexFollowsEditsAndRootsAndIsMadeAgainIfItIsDamaged() throws IOException {
        write("a.md", "before");
        write("b.md", "before");
        strayd.settle();
        write("a.md", "after");
        home.delete("code/p/b.md");
        assertThat(search("before", "")).isEmpty();

        strayd.close();
        home.write(".strayd/search.db", "Not a database. ".repeat(100));
        strayd.start();
        assertThat(search("after", "")).containsExactly("a.md");
        strayd.delete("/roots/" + strayd.get("/roots").at("/0/id"));
        assertThat(search("after", "")).isEmpty();
    }

    private List<String> search(String typed, String filters) {
        strayd.settle();
        return strayd.paths(strayd.get("/search" + filters, "q", typed)).stream()
                .map(path -> path.replace("code/p/", ""))
                .toList();
    }
}
