package dev.strayd.git;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.strayd.Home;
import dev.strayd.spec.Places;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GitQueriesTest {
    private Home home;
    private GitQueries git;

    @BeforeEach
    void makeHome(@TempDir Path directory) throws IOException {
        home = new Home(directory.toRealPath());
        home.assumeInstalled("git");
        git = new GitQueries(Places.from(Map.of("HOME", home.top().toString())));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "--ref-format=reftable"})
    void namesEveryOperation(String format) {
        assumeTrue(
                home.sh("git init -q -b main $1 app && echo made || true", format)
                        .endsWith("made\n"),
                "Git is too old");
        home.sh("""
                cd app; save() { echo $1 > a; git add a; git commit -qm $1; }
                save one; git checkout -qb side; save two; save three; git checkout -q main; save four
                git format-patch -1 side --stdout > ../patch""");
        assertThat(git.operationIn(tree("app"))).isEmpty();
        for (List<String> step : List.of(
                List.of("merge side", "a merge", "merge --abort"),
                List.of("rebase side", "a rebase", "rebase --abort"),
                List.of("am ../patch", "a git am", "am --abort"),
                List.of("cherry-pick side", "a cherry-pick", "cherry-pick --abort"),
                List.of("revert side", "a revert", "revert --abort"),
                List.of("bisect start", "a bisect", "bisect reset"),
                List.of(
                        "cherry-pick main..side || git commit -qam x",
                        "a cherry-pick or revert",
                        "cherry-pick --quit"))) {
            home.sh("cd app; git " + step.get(0) + " || true");
            assertThat(git.operationIn(tree("app"))).contains(step.get(1));
            home.sh("cd app; git " + step.get(2));
            assertThat(git.operationIn(tree("app"))).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"sha1", "sha256"})
    void readsTheIndexAndHistory(String hash) {
        home.sh("""
                git init -q --object-format=$1 app; cd app; mkdir rules
                echo one > rules/a.md; echo out > 'o*.md'; echo x > other.md; git add .; git commit -qm one
                echo two > rules/a.md; git commit -qam two; git update-index --skip-worktree other.md""", hash);
        Map<Path, IndexEntry> entries = git.indexEntries(tree("app"), paths("o*.md", "other.md", "new.md", "rules"));
        assertThat(entries).containsOnlyKeys(paths("o*.md", "other.md"));
        IndexEntry output = Objects.requireNonNull(entries.get(home.path("app/o*.md")));
        assertThat(Stream.of("out\n", "out\r\n", "out").map(text -> output.holds(text.getBytes(UTF_8))))
                .containsExactly(true, true, false);
        assertThat(entries.values())
                .filteredOn(IndexEntry::skipWorkTree)
                .hasSize(1)
                .doesNotContain(output);
        assertThat(git.textsAtLastChange(tree("app"), home.path("app/o*.md"), paths("rules", "none")))
                .containsOnlyKeys(paths("rules/a.md"))
                .allSatisfy((file, bytes) -> assertThat(bytes).asString(UTF_8).isEqualTo("one\n"));
        assertThat(git.textsAtLastChange(tree("app"), home.path("app/new.md"), paths("rules")))
                .isEmpty();
    }

    @Test
    void ignoredPathsAreUntrackedAndNeedNotExist() {
        home.sh("""
                git init -q app; cd app; printf '*.md\\n!kept.md\\nname/\\n' > .gitignore
                touch tracked.md name; git add -f tracked.md; ln -s .. link""");
        assertThat(git.ignored(tree("app"), paths("a/b.md", ":odd.md", "kept.md", "tracked.md", "name", "link/a.md")))
                .containsExactlyInAnyOrderElementsOf(paths("a/b.md", ":odd.md"));
    }

    @Test
    void siblingsAreTheTreesThatTheRepositoryKnows() {
        home.sh("""
                git init -q app; cd app; git commit -q --allow-empty -m one
                git worktree add -q ../second; git worktree add -q inner/a; git worktree add -q ../gone
                rm -r ../gone; cp -r ../second ../copy; git clone -q --bare . ../bare/.git; git -C ../bare worktree add -q only""");
        assertThat(tree("second/a.md").siblings()).containsExactly(tree("app"), tree("app/inner/a"), tree("second"));
        assertThat(tree("app").siblings()).map(WorkTree::isLinked).containsExactly(false, true, true);
        assertThat(tree("bare/only").siblings()).containsExactly(tree("bare/only"));
    }

    private WorkTree tree(String name) {
        return WorkTree.containing(home.path(name)).orElseThrow();
    }

    private List<Path> paths(String... names) {
        return Stream.of(names).map(home.path("app")::resolve).toList();
    }
}
