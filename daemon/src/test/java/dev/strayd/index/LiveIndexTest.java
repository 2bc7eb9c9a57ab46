package dev.strayd.index;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strayd.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Checks that the index follows changes on disk. */
class LiveIndexTest extends Scenario {
    @Test
    void followsSavesWithoutBeingAsked() {
        home.write("code/a.md", "1");
        strayd.watch("code");

        home.saveByRename("code/a.md", "123");
        home.write("code/new/deep/b.md", "12");

        soon(() -> assertThat(strayd.get("/files").findValuesAsText("size")).containsExactly("3", "2"));
    }

    @Test
    void followsDirectoriesThatMoveWithinIntoAndOutOfARoot() {
        home.write("code/a/deep/one.md", "");
        home.write("code/leaving/two.md", "");
        home.write("outside/sub/three.md", "");
        strayd.watch("code");

        home.move("code/a", "code/z");
        home.move("code/leaving", "left");
        home.move("outside", "code/a");
        assertThat(strayd.files()).containsExactly("code/a/sub/three.md", "code/z/deep/one.md");

        home.write("code/z/deep/four.md", "");
        home.write("code/a/sub/five.md", "");
        home.write("left/six.md", "");
        assertThat(strayd.files())
                .containsExactly(
                        "code/a/sub/five.md", "code/a/sub/three.md", "code/z/deep/four.md", "code/z/deep/one.md");
    }

    @Test
    void followsABranchSwitch() {
        home.assumeInstalled("git");
        strayd.watch("code");
        home.sh("""
                cd code && git init -q -b one && mkdir docs && touch docs/one.md swap.md && git add . && git commit -qm one
                git checkout -qb two && git rm -qr docs swap.md && mkdir swap.md && touch swap.md/two.md
                echo local.md > .gitignore && git add . && git commit -qm two && touch local.md
                """);
        assertThat(strayd.files()).containsExactly("code/swap.md/two.md");

        home.sh("cd code && git checkout -q one");

        assertThat(strayd.files()).containsExactly("code/docs/one.md", "code/local.md", "code/swap.md");
    }

    @Test
    void followsChangedIgnoreRules() {
        home.write("code/app/build/a.md", "");
        home.write("code/app/.gitignore", "build/\n");
        home.folder("code/app/.git");
        strayd.watch("code");
        assertThat(strayd.files()).isEmpty();

        home.delete("code/app/.gitignore");
        assertThat(strayd.files()).containsExactly("code/app/build/a.md");
        home.write("code/app/build/b.md", "");
        assertThat(strayd.files()).hasSize(2);
        home.write("code/app/.git/info/exclude", "a.md\n");
        assertThat(strayd.files()).containsExactly("code/app/build/b.md");
        home.write("code/app/.git/info/exclude", "b.md\n");
        assertThat(strayd.files()).containsExactly("code/app/build/a.md");
    }

    @Test
    void followsTheUsersExcludesFileWhichARepositoryMayOverrule() {
        home.write(".gitconfig", "[include]\npath = more\n");
        home.write("more", "[core]\nexcludesFile = ~/ignores\nignoreCase\n");
        home.write("dotfiles/ignores", "*.MD\n");
        home.link("ignores", "dotfiles/ignores");
        home.write("code/app/.git/info/exclude", "!b.md\n");
        List.of("app/a.md", "app/b.md", "app/CLAUDE.local.md", "loose.md")
                .forEach(name -> home.write("code/" + name, ""));
        strayd.watch("code");
        assertThat(strayd.files()).containsExactly("code/app/CLAUDE.local.md", "code/app/b.md", "code/loose.md");

        home.saveByRename("dotfiles/ignores", "other.md\n");
        assertThat(strayd.files()).contains("code/app/a.md");
    }

    @Test
    void takesABurstOfTwentyThousandFiles() throws IOException {
        strayd.watch("code");

        for (int folder = 0; folder < 100; folder++) {
            Path directory = home.folder("code/" + folder);
            for (int file = 0; file < 200; file++) {
                Files.createFile(directory.resolve(file + ".md"));
            }
        }
        strayd.settle();
        assertThat(strayd.get("/status").at("/files/total").asInt()).isEqualTo(20_000);

        home.write("code/99/after.md", "");
        soon(() -> assertThat(strayd.get("/status").at("/files/total").asInt()).isEqualTo(20_001));
    }

    @Test
    void aRootThatVanishesIsPausedAndLosesNothing() throws IOException {
        home.write("disk/code/sub/a.md", "");
        strayd.watch("disk/code");

        home.move("disk", "unplugged");
        home.write("unplugged/code/sub/b.md", "");
        assertThat(strayd.warnings()).containsExactly("root_missing disk/code");
        strayd.restart();
        assertThat(strayd.files()).containsExactly("disk/code/sub/a.md");
        assertThat(strayd.get("/roots").at("/0/state").asText()).isEqualTo("paused");

        home.move("unplugged", "disk");
        soon(() -> assertThat(strayd.get("/files")).hasSize(2));
        home.write("disk/code/sub/c.md", "");
        assertThat(strayd.files()).hasSize(3);
        assertThat(strayd.warnings()).isEmpty();
    }

    @Test
    void aRootThatIsDeletedAndMadeAgainIsWatchedAgain() {
        home.write("code/a.md", "");
        strayd.watch("code");

        home.sh("rm -r code && mkdir code && touch code/b.md");
        assertThat(strayd.files()).containsExactly("code/b.md");
        home.write("code/c.md", "");

        soon(() -> assertThat(strayd.get("/files")).hasSize(2));
    }

    @Test
    void catchesUpWithWhatHappenedWhileItWasStopped() throws IOException {
        home.write("code/gone.md", "");
        home.write("code/changed.md", "1");
        strayd.watch("code");
        strayd.close();

        home.delete("code/gone.md");
        home.write("code/changed.md", "12");
        home.write("code/new/new.md", "123");
        strayd.start().settle();

        assertThat(strayd.get("/files").findValuesAsText("size")).containsExactly("2", "3");
    }

    @Test
    void endsUpRightAfterAnySequenceOfChanges() {
        var random = new Random(4);
        List<String> folders = List.of("code/a", "code/b", "code/a/b", "code/b/a", "code/a/b/c", "out");
        strayd.watch("code");
        for (int round = 0; round < 25; round++) {
            var script = new StringBuilder("set +e\n");
            for (int step = 0; step < 8; step++) {
                String one = folders.get(random.nextInt(folders.size()));
                String other = folders.get(random.nextInt(folders.size()));
                script.append(
                                switch (random.nextInt(6)) {
                                    case 0 -> "rm -rf " + one;
                                    case 1, 2 -> "[ -e " + other + " ] || mv " + one + " " + other;
                                    default -> "mkdir -p " + one + "; touch " + one + "/" + random.nextInt(3) + ".md";
                                })
                        .append('\n');
            }
            home.sh(script + "true");

            assertThat(strayd.files())
                    .as("round %d", round)
                    .containsExactlyInAnyOrderElementsOf(
                            home.sh("find code -name '*.md'").lines().toList());
        }
    }
}
