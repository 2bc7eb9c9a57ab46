package dev.strayd.git;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.strayd.Home;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.spec.Places;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds strayd's answers, with Git installed and without it, against what Git itself says. */
class GitAgreementTest {
    private Home home;
    private List<GitQueries> withAndWithoutGit;

    @BeforeEach
    void makeHome(@TempDir Path directory) throws IOException {
        home = new Home(directory.toRealPath());
        home.assumeInstalled("git");
        Places places = Places.from(Map.of("HOME", home.top().toString()));
        withAndWithoutGit = List.of(
                new GitQueries(places, Map.of("GIT_CONFIG_NOSYSTEM", "1")),
                new GitQueries(places, Map.of("PATH", home.folder("empty").toString())));
    }

    /** Each row is whether Git ignores {@code app/mine.md}, and the settings that decide it. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            true  | mkdir -p .config/git; cp yes .config/git/ignore
            true  | mkdir -p .config/git; ln -s ../../yes .config/git/ignore
            false | mkdir -p .config/git; cp yes .config/git/ignore; global '[core]' 'excludesFile = ~/no'
            false | mkdir -p .config/git; cp yes .config/git/ignore; global '[core]' 'excludesFile ='
            true  | global '[core]' 'excludesFile = ~/no' 'excludesFile = "~/yes" # mine'
            true  | global '[include]' 'path = inc'
            false | global '[include]' 'path = ~/inc' '[core]' 'excludesFile = ~/no'
            true  | global '[includeIf "gitdir:~/app/"]' 'path = inc'
            true  | global '[includeIf "gitdir:app/"]' 'path = inc'
            false | global '[includeIf "gitdir:~/APP/"]' 'path = inc'
            true  | global '[includeIf "gitdir/i:~/APP/"]' 'path = inc'
            true  | global '[includeIf "onbranch:main"]' 'path = inc'
            false | global '[includeIf "onbranch:other"]' 'path = inc'
            true  | global '[core]' 'excludesFile = ~/no'; git -C app config core.excludesFile ../yes
            true  | git -C app config include.path ../../inc
            true  | cd app; git config extensions.worktreeConfig true; git config --worktree core.excludesFile ../yes
            false | global '[include]' 'path = inc'; echo '!mine.md' > app/.gitignore
            true  | ln -sf ../../../yes app/.git/info/exclude
            false | echo mine.md/ > app/.gitignore
            false | echo MINE.md > app/.gitignore; git -C app config core.ignoreCase false
            true  | echo MINE.md > app/.gitignore; git -C app config core.ignoreCase true
            """)
    void ignoresWhatGitIgnores(boolean expected, String settings) {
        home.sh("""
                global() { printf '%s\\n' "$@" > .gitconfig; }
                git init -q -b main app; mkdir -p app/.git/info; touch app/mine.md no; echo mine.md > yes
                printf '[core]\\nexcludesFile = ~/yes\\n' > inc
                """ + settings);
        Path file = home.path("app/mine.md");

        assertThat(home.sh("git -C app check-ignore mine.md || true")).isEqualTo(expected ? "mine.md\n" : "");
        assertThat(withAndWithoutGit).allSatisfy(git -> {
            assertThat(git.ignored(tree(), List.of(file)).contains(file)).isEqualTo(expected);
            assertThat(git.ignoreMatcher(home.path("app"), home.top(), home.path(".config"))
                            .matches(file))
                    .isEqualTo(expected);
        });
    }

    @ParameterizedTest
    @CsvSource({
        ", true",
        ", git update-index --index-version 4",
        ", git update-index --split-index",
        ", git update-index --index-version 4 --split-index",
        ", git config index.threads 4; git config index.recordOffsetTable true; git update-index --split-index",
        "--object-format=sha256, git update-index --split-index",
        "--ref-format=reftable, true"
    })
    void tracksWhatGitTracks(String format, String layout) {
        assumeTrue(
                home.sh("git init -q " + Objects.toString(format, "") + " app && echo made || true")
                        .endsWith("made\n"),
                "Git is too old");
        // The changes after the layout is chosen are what a split index keeps apart, in runs and one by one.
        home.sh("""
                cd app; git config splitIndex.maxPercentChange 100
                for n in $(seq 100 399); do echo $n > $n.md; done; git add .; eval "$1"
                git rm -q --cached 1*.md 2[0-4]*.md 333.md; for f in 2[5-9]*.md 377.md; do echo new > $f; git add $f; done
                ln -s 300.md 400.md; git add 400.md; git update-index --skip-worktree 301.md""", layout);
        List<Path> asked = IntStream.rangeClosed(100, 401)
                .mapToObj(n -> home.path("app/" + n + ".md"))
                .toList();
        List<String> expected =
                home.sh("git -C app ls-files -t --stage").lines().toList();

        assertThat(expected).hasSize(150);
        assertThat(withAndWithoutGit)
                .allSatisfy(git -> assertThat(new TreeMap<>(git.indexEntries(tree(), asked)).entrySet())
                        .map(found -> "%s %o %s 0\t%s"
                                .formatted(
                                        found.getValue().skipWorkTree() ? "S" : "H",
                                        found.getValue().mode(),
                                        found.getValue().id(),
                                        found.getKey().getFileName()))
                        .isEqualTo(expected));
    }

    @Test
    void anIndexMayBeLargerThanAnyFileThatStraydReads() {
        home.sh("""
                git init -q app; cd app; touch z.md; id=$(git hash-object -w z.md)
                seq -f "100644 $id\t%03000g" 11500 | git update-index --index-info; git add z.md""");

        assertThat(home.path("app/.git/index").toFile().length()).isGreaterThan(FileSnapshot.MAX_BYTES);
        assertThat(withAndWithoutGit)
                .allSatisfy(git -> assertThat(git.indexEntries(tree(), List.of(home.path("app/z.md"))))
                        .hasSize(1));
    }

    @Test
    void answersFollowTheIndexAndADamagedOneTracksNothing() {
        List<Path> file = List.of(home.write("app/a.md", "A"));
        for (String step : List.of(
                "git init -q; git add a.md",
                "git rm -q --cached a.md",
                "git add a.md",
                "head -c 40 .git/index > cut; mv cut .git/index")) {
            home.sh("cd app; " + step);
            assertThat(withAndWithoutGit)
                    .allSatisfy(
                            git -> assertThat(git.indexEntries(tree(), file)).hasSize(step.contains("add") ? 1 : 0));
        }
    }

    @Test
    void theOriginMayStandInAnIncludedFile() {
        home.write("remotes", "[remote \"origin\"]\nurl = git@example.org:team/app.git\n");
        home.sh("git init -q app; git -C app config include.path ../../remotes");

        assertThat(withAndWithoutGit)
                .allSatisfy(git -> assertThat(git.originOf(tree())).contains("git@example.org:team/app.git"));
    }

    private WorkTree tree() {
        return WorkTree.at(home.path("app")).orElseThrow();
    }
}
