package dev.strayd.reconcile;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strayd.Scenario;
import dev.strayd.TestSeeds;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Runs one random sequence of Git commands in two clones, of which strayd watches one, and requires the same exit codes
 * and the same {@code git status}. The watched clone has a tracked mirror of a file of its own, one of a file outside,
 * rules with committed outputs, and rules with ignored outputs.
 */
class GitDifferentialTest extends Scenario {
    private static final List<String> SOURCES =
            List.of("notes.md", "committed/.ruler/AGENTS.md", "ignored/.ruler/AGENTS.md");
    private static final List<String> TRACKED_OUTPUTS =
            List.of("copy.md", "shared.md", "committed/CLAUDE.md", "committed/AGENTS.md");

    /** Fixed dates give both clones the same commit ids. */
    private static final String SETTINGS =
            "export GIT_AUTHOR_DATE='1700000000 +0000' GIT_COMMITTER_DATE='1700000000 +0000' GIT_EDITOR=true\n";

    /** The commands, in which {@code $BRANCH}, {@code $COMMIT} and {@code $FILE} are drawn anew for each step. */
    private static final List<String> COMMANDS = List.of(
            "git checkout $BRANCH",
            "git checkout $BRANCH",
            "git switch $BRANCH",
            "git checkout -f $BRANCH",
            "git checkout $COMMIT",
            "git checkout -m $BRANCH",
            "git checkout $BRANCH; git checkout -",
            "git checkout $COMMIT -- $FILE",
            "git restore $FILE",
            "[ -f $FILE ] && git restore --source $COMMIT $FILE",
            "git rm -f $FILE",
            "git stash",
            "git stash -u",
            "git stash pop",
            "git stash; git checkout $BRANCH; git stash pop",
            "git reset --hard",
            "git reset --hard",
            "git reset --hard $COMMIT",
            "git reset --hard origin/$BRANCH",
            "git reset --soft $COMMIT",
            "git reset $COMMIT",
            "git merge $BRANCH",
            "git merge --no-commit --no-ff $COMMIT",
            "git merge --squash $COMMIT",
            "git rebase $BRANCH",
            "git rebase --autostash $COMMIT",
            "git rebase --exec false HEAD~2",
            "git rebase --skip",
            "git rebase --continue",
            "git cherry-pick $COMMIT",
            "git revert $COMMIT",
            "git merge --abort || git rebase --abort || git cherry-pick --abort || git revert --abort || git bisect reset",
            "git merge --abort || git rebase --abort || git cherry-pick --abort || git revert --abort || git bisect reset",
            "git rebase --abort; git bisect reset; git reset --hard",
            "git bisect start origin/main origin/bare",
            "git bisect good",
            "git bisect reset",
            "git pull --no-rebase origin $BRANCH",
            "git pull --rebase --autostash origin $BRANCH",
            "git add -A; git commit -m step",
            "git add -A; git commit -m step",
            "git commit -a --amend -m amended",
            "echo $STEP >> code.txt");

    private final Random random = TestSeeds.random();
    private final List<String> steps = new ArrayList<>();
    private List<String> commits;

    @Test
    void gitBehavesAsItDoesWithoutTheDaemon() {
        home.assumeInstalled("git");
        cloneTwice();
        int stepsBehind = 0;

        for (int step = 0; step < TestSeeds.rounds(120, 2_000); step++) {
            int choice = random.nextInt(10);
            if (choice == 0 && !hasConflict() && !hasOperation()) {
                saveASource(step);
            } else if (choice <= 2 && hasConflict() && hasOperation()) {
                resolveAndContinue();
            } else {
                inBoth("BRANCH=%s COMMIT=%s FILE=%s STEP=%d; %s"
                        .formatted(
                                oneOf(List.of("main", "main", "topic", "stale", "bare")),
                                oneOf(commits),
                                oneOf(random.nextBoolean() ? SOURCES : TRACKED_OUTPUTS),
                                step,
                                oneOf(COMMANDS)));
            }
            takeBackCopies();
            assertThat(statusOf("watched")).as(this::lastSteps).containsExactlyElementsOf(statusOf("plain"));
            stepsBehind += strayd.get("/mirrors").findValuesAsText("state").contains("behind") ? 1 : 0;
        }

        assertThat(stepsBehind).as("steps at which a write would have shown").isGreaterThan(10);
    }

    /** Makes a history in which some commits have current outputs, some stale ones, and the first has no rules. */
    private void cloneTwice() {
        home.write("shared-source.md", "Shared.\n");
        in(
                "",
                "git init -q -b main origin; cd origin; echo 0 > code.txt; git add -A; git commit -qm bare; git branch bare");
        home.write("origin/shared.md", "Shared.\n");
        home.write(
                "origin/committed/.ruler/ruler.toml",
                "default_agents = [\"claude\", \"codex\"]\n[gitignore]\nenabled = false\n");
        home.write("origin/ignored/.ruler/ruler.toml", "default_agents = [\"claude\"]\n");
        commitAsTeammate("one", true);
        commitAsTeammate("two", true);
        in("origin", "git checkout -qb topic");
        commitAsTeammate("topic", true);
        in("origin", "git checkout -qb stale main");
        commitAsTeammate("without strayd", false);
        in("origin", "git checkout -q main");
        commitAsTeammate("three", true);
        commitAsTeammate("four", false);
        commits = in("origin", "git rev-list --all").lines().sorted().toList();
        in("", "git clone -q origin watched; git clone -q origin plain");

        strayd.watch("watched");
        strayd.mirror("watched/notes.md", "watched/copy.md");
        strayd.mirror("shared-source.md", "watched/shared.md");
        for (String project : List.of("committed", "ignored")) {
            strayd.post("/rules/watch", Map.of("dir", home.path("watched/" + project)));
        }
        copyOutputsToPlainClone();
    }

    private void commitAsTeammate(String line, boolean updatesOutputs) {
        SOURCES.forEach(source -> in("origin", "echo 'Rule " + line + ".' >> " + source));
        if (updatesOutputs) {
            in("origin", "cp notes.md copy.md");
            for (String project : List.of("committed", "ignored")) {
                strayd.post("/rules/apply", Map.of("dir", home.path("origin/" + project), "backup", false));
            }
        }
        in("origin", "git add -A; git commit -qm '" + line + "'");
    }

    private void saveASource(int step) {
        String source = random.nextInt(4) == 0 ? "../shared-source.md" : oneOf(SOURCES);
        inBoth("[ ! -f %s ] || echo 'Rule %d.' >> %s".formatted(source, step, source));
        copyOutputsToPlainClone();
    }

    /** Does in the plain clone what a person without strayd would do after a save. */
    private void copyOutputsToPlainClone() {
        strayd.settle();
        in("", """
                for file in $(for clone in watched plain; do git -C $clone ls-files --cached --others --exclude-standard; done); do
                    if [ ! -f watched/$file ]; then rm -f plain/$file
                    elif ! cmp -s watched/$file plain/$file; then mkdir -p plain/$(dirname $file); cp watched/$file plain/$file
                    fi
                done
                rm -rf copied; mkdir -p copied/committed
                for file in %s; do [ ! -f plain/$file ] || cp -p plain/$file copied/$file; done""".formatted(String.join(" ", TRACKED_OUTPUTS)));
    }

    /**
     * Does in the plain clone what strayd does when Git discards a save: an output that only that save had changed goes
     * back to its staged text. Git would have given any file that it wrote a new time.
     */
    private void takeBackCopies() {
        in("plain", """
                for file in $(git diff --name-only --diff-filter=M -- %s); do
                    if cmp -s $file ../copied/$file && [ ! $file -nt ../copied/$file ] && git -C ../watched diff --quiet -- $file
                    then cp ../watched/$file $file
                    fi
                done""".formatted(String.join(" ", TRACKED_OUTPUTS)));
    }

    private void resolveAndContinue() {
        inBoth(
                "for file in $(git diff --name-only --diff-filter=U); do sed -i.old '/^[<=>]\\{7\\}/d' $file; rm $file.old; done");
        inBoth("git add -u; git rebase --continue || git commit -m resolved");
    }

    private void inBoth(String command) {
        steps.add(command);
        String script = "set +e; { " + command + "; } >/dev/null 2>&1; echo $?";
        assertThat(in("watched", script)).as(this::lastSteps).isEqualTo(in("plain", script));
        strayd.settle();
    }

    private boolean hasConflict() {
        return !in("plain", "git ls-files -u").isEmpty();
    }

    private boolean hasOperation() {
        return Stream.of("MERGE_HEAD", "rebase-merge", "CHERRY_PICK_HEAD", "REVERT_HEAD", "BISECT_LOG")
                .anyMatch(marker -> Files.exists(home.path("plain/.git/" + marker)));
    }

    /** Returns the status with a checksum of the changed lines, since a file that is modified anyway would hide a write. */
    private List<String> statusOf(String clone) {
        return in(clone, "git status --porcelain --branch --untracked-files=all; git diff --numstat; git diff | cksum")
                .lines()
                .toList();
    }

    private String in(String folder, String script) {
        return home.sh(SETTINGS + "cd ./" + folder + "\n" + script);
    }

    private String lastSteps() {
        return "after step " + steps.size() + " of\n"
                + String.join("\n", steps.subList(Math.max(0, steps.size() - 8), steps.size()));
    }

    private <T> T oneOf(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
