package dev.strayd.mirrors;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.TestDaemon;
import dev.strayd.paths.PathScenario;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks mirrors that copy a file into every path with a tag. */
class TagMirrorTest extends PathScenario {
    @BeforeEach
    void writeTheSource() {
        home.write("context.md", "one");
    }

    @Test
    void everyPathWithTheTagGetsTheFileANewOneAtOnce() throws IOException {
        strayd.register("a", "work");
        strayd.register("private", "home");
        follow("work", ".claude/CLAUDE.md", false);
        strayd.register("b", "work");
        assertThat(home.path("b/.claude/CLAUDE.md")).hasContent("one");

        strayd.restart();
        home.write("context.md", "two");
        soon(() -> assertThat(Stream.of("a", "b"))
                .allSatisfy(folder ->
                        assertThat(home.path(folder + "/.claude/CLAUDE.md")).hasContent("two")));
        assertThat(home.path("private")).isEmptyDirectory();
    }

    @Test
    void aFileThatIsThereAlreadyIsDrift() {
        home.write("a/AGENTS.md", "mine");
        strayd.register("a", "work");
        follow("work", "AGENTS.md", true);
        home.write("b/AGENTS.md", "mine too");
        strayd.register("b", "work");
        home.write("context.md", "two");
        strayd.settle();

        assertThat(strayd.paths(strayd.get("/drift"))).containsExactly("a/AGENTS.md", "b/AGENTS.md");
        untag("a", "work");
        assertThat(home.path("a/AGENTS.md")).hasContent("mine");
        assertThat(home.path("b/AGENTS.md")).hasContent("mine too");
    }

    @Test
    void aCopyIsKeptWhenItsTagGoesAndTakenUpAgainWhenItReturns() {
        strayd.register("untagged", "work");
        temporarily("expired", "work", "1h");
        follow("work", "AGENTS.md", false);
        untag("untagged", "work");
        strayd.pass(Duration.ofHours(2));
        soon(() -> assertThat(strayd.get("/mirrors")).isEmpty());
        home.write("context.md", "two");
        strayd.settle();
        assertThat(home.path("untagged/AGENTS.md")).hasContent("one");
        assertThat(home.path("expired/AGENTS.md")).hasContent("one");

        strayd.register("expired", "work");
        assertThat(strayd.stateOf("expired/AGENTS.md")).isEqualTo("synced");
        assertThat(home.path("expired/AGENTS.md")).hasContent("two");
    }

    @Test
    void aReleasedCopyIsDeletedOnRequestUnlessItWasEdited() {
        strayd.register("plain", "work");
        strayd.register("edited", "work");
        follow("work", "AGENTS.md", true);
        home.write("edited/AGENTS.md", "one, and mine");
        untag("plain", "work");
        untag("edited", "work");

        assertThat(home.path("plain")).isEmptyDirectory();
        assertThat(home.path("edited/AGENTS.md")).hasContent("one, and mine");
        strayd.post("/undo", Map.of());
        assertThat(home.path("plain/AGENTS.md")).hasContent("one");
    }

    @Test
    void itCountsAsOneAgainstTheLimit() {
        strayd.configure("mirrors:\n  max_targets: 2\n");
        Stream.of("a", "b", "c").forEach(folder -> strayd.register(folder, "work"));

        assertThat(follow("work", "AGENTS.md", false).get("mirrors")).hasSize(3);
        strayd.mirror("context.md", "d/AGENTS.md");
        TestDaemon.refused(
                strayd.send("POST", "/tag-mirrors", Map.of("source", home.path("context.md"), "tag", "other")),
                409,
                "too_many_targets");
    }

    @Test
    void renamingTheTagReleasesNothing() {
        strayd.register("a", "job");
        long copy = follow("job", "AGENTS.md", true).at("/mirrors/0/id").asLong();
        strayd.post("/tags/rename", Map.of("from", "job", "to", "work"));

        assertThat(strayd.mirrorTo("a/AGENTS.md").get("id").asLong()).isEqualTo(copy);
        assertThat(strayd.get("/tag-mirrors").at("/0/tag").asText()).isEqualTo("work");
    }

    @Test
    void aPathThatCannotHaveTheCopyIsSkippedWithItsReasonUntilItCan() {
        home.write("other.md", "other");
        long taken = strayd.mirror("other.md", "taken/.ai/AGENTS.md").get("id").asLong();
        Stream.of("linked", "taken", "unplugged").forEach(folder -> strayd.register(folder, "work"));
        home.folder("outside");
        home.link("linked/.ai", "outside");
        home.delete("unplugged");

        assertThat(TestDaemon.each(
                        follow("work", ".ai/AGENTS.md", false).get("skipped"),
                        one -> one.get("reason").asText()))
                .satisfiesExactly(
                        reason -> assertThat(reason).contains("symbolic link"),
                        reason -> assertThat(reason).contains("already has a source"),
                        reason -> assertThat(reason).contains("missing"));
        assertThat(home.path("outside")).isEmptyDirectory();
        assertThat(home.path("unplugged")).doesNotExist();

        home.folder("unplugged");
        strayd.delete("/mirrors/" + taken + "?delete_target=true");
        assertThat(strayd.warnings()).containsExactly("tag_mirror linked");
        assertThat(home.path("unplugged/.ai/AGENTS.md")).hasContent("one");
        assertThat(home.path("taken/.ai/AGENTS.md")).hasContent("one");
    }

    @Test
    void itIsDisabledSyncedAndRemovedAsAWhole() {
        strayd.register("a", "client/x");
        JsonNode added = follow("client/*", "AGENTS.md", false);
        String route = "/tag-mirrors/" + added.get("id");
        TestDaemon.refused(strayd.request().delete("/mirrors/" + added.at("/mirrors/0/id")), 409, "follows_tag");

        TestDaemon.ok(strayd.send("PATCH", route, Map.of("enabled", false)));
        strayd.register("b", "client/y");
        assertThat(home.path("b")).isEmptyDirectory();

        strayd.post(route + "/sync");
        assertThat(home.path("b/AGENTS.md")).hasContent("one");

        strayd.delete(route + "?delete_target=true");
        assertThat(home.path("a")).isEmptyDirectory();
        assertThat(strayd.get("/mirrors")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"../x.md", "/x.md", "a/../../x.md", ".git/hooks/x", "", "a/", "~/x.md"})
    void aNameMustStayInsideItsDirectory(String name) {
        TestDaemon.refused(
                strayd.send(
                        "POST", "/tag-mirrors", Map.of("source", home.path("context.md"), "tag", "work", "as", name)),
                400,
                "bad_name");
    }

    private JsonNode follow(String tag, String name, boolean deleteReleased) {
        return strayd.post(
                "/tag-mirrors",
                Map.of("source", home.path("context.md"), "tag", tag, "as", name, "delete_released", deleteReleased));
    }

    @Test
    void aFileThatWasThereFirstIsNotDeletedEvenIfItIsTheSame() {
        follow("work", "AGENTS.md", true);
        home.write("a/AGENTS.md", "one");
        strayd.register("a", "work");
        untag("a", "work");

        assertThat(home.path("a/AGENTS.md")).hasContent("one");
    }

    @Test
    void itsFolderIsMadeAgainAndADisabledOneTouchesNothing() {
        strayd.register("a", "work");
        String route = "/tag-mirrors/" + follow("work", ".ai/AGENTS.md", true).get("id");
        home.delete("a/.ai");
        assertThat(strayd.stateOf("a/.ai/AGENTS.md")).isEqualTo("synced");

        TestDaemon.ok(strayd.send("PATCH", route, Map.of("enabled", false)));
        untag("a", "work");
        strayd.register("b", "work");
        assertThat(home.path("a/.ai/AGENTS.md")).hasContent("one");
        assertThat(home.path("b")).isEmptyDirectory();
    }

    @Test
    void twoTagsThatWriteOneFileAreNotMerged() {
        strayd.register("a", "job");
        Stream.of("job", "work").forEach(tag -> follow(tag, "AGENTS.md", false));

        TestDaemon.refused(
                strayd.send("POST", "/tags/rename", Map.of("from", "job", "to", "work")), 409, "second_source");
        assertThat(tagsOf("a")).containsExactly("job");
    }
}
