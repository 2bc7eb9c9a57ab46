package dev.strayd.paths;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.TestDaemon;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PathServiceTest extends PathScenario {
    @Test
    void aDirectoryHasOneRecordUnderEveryName() throws IOException {
        String id = strayd.register("code/api", "work").get("short_id").asText();
        home.link("short", "code");
        JsonNode again = strayd.post(
                "/paths", Map.of("path", home.top() + "/short/api/../api/", "tags", List.of("java, work,")));
        strayd.restart();

        assertThat(id).matches("[0-9a-f]{7}").isEqualTo(idOf("short/api"));
        assertThat(again.get("outcome").asText()).isEqualTo("changed");
        assertThat(strayd.register("code/api", "java").get("outcome").asText()).isEqualTo("unchanged");
        assertThat(listed("tag=work")).containsExactly("code/api");
        assertThat(tagsOf("code/api")).containsExactly("java", "work");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ends in a space ", "line\nbreak", "[a]*?", "it's \"so\"", "-rf", "100%_", "tab\there"})
    void anOddNameIsText(String name) {
        strayd.register(name, "odd");
        strayd.register("plain", "even");

        assertThat(listed("tag=odd")).containsExactly(name);
        assertThat(strayd.paths(strayd.get("/paths", "q", name))).containsExactly(name);
    }

    @Test
    void filtersAllHold() {
        strayd.register("a", "work", "java");
        strayd.register("b", "work/api", "c++");
        strayd.register("c", "work/api/v2", "c");

        assertThat(listed("tag=work")).containsExactly("a");
        assertThat(listed("tag=work/*")).containsExactly("b");
        assertThat(listed("tag=work**")).containsExactly("a", "b", "c");
        assertThat(listed("tag=work**&tag=java")).containsExactly("a");
        assertThat(listed("tag=work**,c")).containsExactly("c");
        assertThat(listed("tag=c++")).containsExactly("b");
        assertThat(listed("q=API/V")).containsExactly("c");
        assertThat(listed("tag=work**&limit=1&offset=1")).containsExactly("b");
        assertThat(listed("sort=created")).containsExactly("c", "b", "a");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            ""     | 1d    | bad_tag      | is empty
            ,      | 1d    | bad_tag      | is empty
            a b    | 1d    | bad_tag      | holds ' '
            -a     | 1d    | bad_tag      | starts with '-'
            a//b   | 1d    | bad_tag      | empty part
            a/     | 1d    | bad_tag      | empty part
            a*     | 1d    | bad_tag      | holds '*'
            a      | 1d2h  | bad_duration | one unit
            a      | 1.5h  | bad_duration | one unit
            a      | 7     | bad_duration | one unit
            a      | ""    | bad_duration | one unit
            a      | 0s    | bad_duration | zero
            a      | 5215w | bad_duration | 100 years
            """)
    void badInputChangesNothing(String tag, String ttl, String code, String cause) {
        var request = Map.of("path", home.folder("a"), "tags", List.of("good", tag), "ttl", ttl);

        assertThat(TestDaemon.refused(strayd.send("POST", "/paths", request), 400, code))
                .contains(cause);
        assertThat(listed("")).isEmpty();
    }

    @Test
    void anEmptyTagNeverMeansEverything() {
        strayd.register("a", "work");

        Stream.of("/paths?tag=", "/paths?tag=,", "/paths?tag", "/files?tag=")
                .forEach(route -> TestDaemon.refused(raw(route), 400, "bad_tag"));
        TestDaemon.refused(
                strayd.send("POST", "/paths/remove", Map.of("ids", List.of(idOf("a")), "tags", List.of())),
                400,
                "bad_tag");
        assertThat(listed("")).containsExactly("a");
    }

    @Test
    void onlyADirectoryIsAdded() {
        String id = strayd.register("a").get("short_id").asText();

        TestDaemon.refused(
                strayd.send("POST", "/paths", Map.of("path", home.write("file", ""))), 400, "not_a_directory");
        TestDaemon.refused(strayd.send("POST", "/paths", Map.of("path", home.path(".strayd"))), 400, "state_folder");
        assertThat(TestDaemon.refused(
                        strayd.send("POST", "/paths", Map.of("path", home.path(id))), 400, "not_a_directory"))
                .contains("is the id of " + home.path("a"));
    }

    @Test
    void anExpiredTagIsIgnoredAndStaysUntilItIsPruned() {
        strayd.register("a", "kept", "review");
        temporarily("a", "review", "2M");
        temporarily("b", "review", "2m");
        strayd.register("b", "review");
        strayd.pass(Duration.ofSeconds(121));

        assertThat(listed("tag=review")).containsExactly("b");
        assertThat(listed("tag=review&include_expired=true")).containsExactly("a", "b");
        assertThat(strayd.get("/tags").toString()).contains("{\"name\":\"review\",\"count\":1}");
        assertThat(strayd.post("/paths/prune", Map.of("expired", true))
                        .at("/paths/0/tags")
                        .toString())
                .isEqualTo("[\"review\"]");
        assertThat(tagsOf("a")).containsExactly("kept");
    }

    @Test
    void aDryRunAnswersAndChangesNothing() {
        JsonNode would =
                strayd.post("/paths", Map.of("path", home.folder(".my notes"), "auto_tag", true, "dry_run", true));

        assertThat(would.get("tags").toString()).isEqualTo("[\"mynotes\"]");
        assertThat(listed("")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            git@github.com:acme/shop.git                    | github shop
            https://user:secret@GitLab.com/acme/sub/shop/   | gitlab shop
            ssh://git@git.example.org:2222/acme/My.Shop.git | My.Shop git.example.org
            /srv/git/shop.git                               | shop
            """)
    void theOriginGivesTagsInAWorkTreeToo(String url, String tags) {
        home.write("main/.git/config", "[core]\r\n\tbare = false\r\n[remote \"origin\"]\r\n\turl = " + url + "\r\n");
        home.write("main/.git/worktrees/w/commondir", "../..\n");
        home.write("linked/.git", "gitdir: ../main/.git/worktrees/w\n");
        strayd.configure("paths:\n  git_tag: true\n");
        strayd.register("linked/src");
        strayd.post("/paths", Map.of("path", home.path("main"), "git_tag", false));

        assertThat(tagsOf("linked/src")).containsExactly(tags.split(" ", -1));
        assertThat(tagsOf("main")).isEmpty();
    }

    @Test
    void renamingOntoATagKeepsTheLongerLife() {
        strayd.register("a", "job");
        temporarily("a", "work", "1h");
        temporarily("b", "job", "1h");

        assertThat(strayd.post("/tags/rename", Map.of("from", "job", "to", "work"))
                        .get("merged")
                        .asBoolean())
                .isTrue();
        strayd.pass(Duration.ofHours(2));
        assertThat(listed("tag=work")).containsExactly("a");
        assertThat(TestDaemon.refused(
                        strayd.send("POST", "/tags/rename", Map.of("from", "wrk", "to", "x")), 404, "no_such_tag"))
                .contains("'work'");
    }

    @Test
    void aWordIsADirectoryBeforeItIsAnIdAndMustBeUnambiguous() {
        importText("in.json", """
                {"version": 2, "entries": [{"path": "~/one", "short_id": "abcd111"}, {"path": "~/two", "short_id": "abcd222"}]}""");

        assertThat(TestDaemon.refused(raw("/paths/lookup?name=ABCD"), 400, "ambiguous"))
                .contains("abcd111", "abcd222");
        assertThat(TestDaemon.ok(raw("/paths/lookup?name=ABCD2"))
                        .get("basename")
                        .asText())
                .isEqualTo("two");
        assertThat(TestDaemon.ok(raw("/paths/lookup?name=TWO&search=true"))
                        .get("short_id")
                        .asText())
                .isEqualTo("abcd222");
        TestDaemon.refused(raw("/paths/lookup?name=abcd2&path=" + home.folder("abcd2")), 404, "no_such_path");
        TestDaemon.refused(
                strayd.send("POST", "/paths/remove", Map.of("ids", List.of("abcd111", "abcd"))), 400, "ambiguous");
        assertThat(listed("")).hasSize(2);
    }

    @Test
    void filesAreFoundByTagOnceEach() {
        Stream.of("code/a/AGENTS.md", "code/a/sub/x.md", "code/ab/AGENTS.md").forEach(file -> home.write(file, "x"));
        strayd.register("code/a", "work");
        strayd.register("code/a/sub", "work");
        strayd.watch("code");

        assertThat(strayd.paths(strayd.get("/files?tag=work"))).containsExactly("code/a/AGENTS.md", "code/a/sub/x.md");
        assertThat(strayd.paths(strayd.get("/files?tag=work&root=" + home.path("code/a/sub"))))
                .containsExactly("code/a/sub/x.md");
        assertThat(strayd.get("/files?tag=play")).isEmpty();
    }

    @Test
    void theFiguresGroupByPrefixAndLeaveOutWhatWasNeverUsed() {
        strayd.register("a", "client/x", "java");
        strayd.register("b", "client/y");
        visit("b", 1);
        JsonNode stats = strayd.get("/paths/stats?group_by_prefix=true&top=1");

        assertThat(stats.get("top_tags").toString()).isEqualTo("[{\"name\":\"client/*\",\"count\":2}]");
        assertThat(stats.get("total_tags").asInt()).isEqualTo(3);
        assertThat(strayd.paths(stats.get("most_used"))).containsExactly("b");
    }

    @Test
    void gitIsAskedAndRunsNothingThatARepositoryNames() {
        home.assumeInstalled("git");
        home.sh("""
                git init -qb main up; cd up; echo 1 >a; echo 1 >b; git add .; git commit -qm one; cd ..
                git clone -q up clone; cd clone; git commit -qm two --allow-empty
                echo 2 >a; git add a; echo 3 >a; git mv b c; touch 'new
                line'; git config core.fsmonitor 'touch ../ran'
                cd ../up; git checkout -q --detach""");
        Stream.of("clone", "gone", "plain", "up").forEach(folder -> strayd.register(folder, "t"));
        home.delete("gone");
        JsonNode all = strayd.get("/paths/git-status?tag=t");

        assertThat(all.get(0).get("git")).isEqualTo(TestDaemon.parse("""
                {"branch": "main", "upstream": "origin/main", "ahead": 1, "behind": 0,
                 "modified": 2, "staged": 2, "unstaged": 1, "untracked": 1, "conflicts": 0, "dirty": 3}"""));
        assertThat(TestDaemon.each(
                        all,
                        status -> status.get("exists") + " " + status.at("/git/branch") + " " + status.get("error")))
                .containsExactly("true \"main\" null", "false  null", "true  null", "true null null");
        assertThat(home.path("ran")).doesNotExist();
    }
}
