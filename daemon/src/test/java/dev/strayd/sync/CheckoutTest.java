package dev.strayd.sync;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CheckoutTest extends SyncScenario {
    private static final String NEWER = TEXT.replace("one", "first");

    private String id;

    @BeforeEach
    void syncANoteThatHasAnOlderBranch() {
        id = laptop.note("a.md", TEXT, "comment");
        git("git init -q -b main; git add .; git commit -qm old; git branch old");
        laptop.replace(id, "one", "first");
        git("git commit -qam newer");
        setUpBoth(Map.of());
    }

    @Test
    void nothingThatGitPutsBackReachesTheOtherDevice() throws IOException {
        laptop.replace(id, "two", "unsaved");
        syncBoth();
        String latest = desktop.text(id);
        for (String step : List.of(
                "git stash -q",
                "git checkout -q old",
                "git checkout -q main; git restore --source old a.md",
                "git checkout -q old -- a.md",
                "git reset -q --hard")) {
            String status = git(step + "; git status --porcelain");
            syncBoth();
            assertThat(desktop.text(id)).as(step).isEqualTo(latest);
            assertThat(git("git status --porcelain")).as(step).isEqualTo(status);
        }
        laptop.strayd().close();
        laptop.home().sh("cd code; git checkout -q old");
        laptop.strayd().start();
        assertThat(laptop.sync().at("/held/0/reason").asText()).contains("Git put another text");

        git("git checkout -q main; git stash pop -q");
        laptop.replace(id, "three", "third");
        syncBoth();
        assertThat(desktop.text(id)).isEqualTo(latest.replace("three", "third"));
    }

    @Test
    void commitsPullsAndUndoingByHandAreSent() throws IOException {
        laptop.replace(id, "two", "second");
        syncBoth();
        laptop.replace(id, "second", "two");
        syncBoth();
        assertThat(desktop.text(id)).isEqualTo(NEWER);

        laptop.replace(id, "two", "second");
        laptop.strayd().close();
        laptop.home().sh("cd code; echo four >> a.md; git commit -qam unseen");
        laptop.strayd().start();
        syncBoth();
        assertThat(desktop.text(id)).endsWith("four\n");

        git(
                "git clone -q . ../mate; (cd ../mate; echo five >> a.md; git commit -qam five); git pull -q --ff-only ../mate main");
        syncBoth();
        assertThat(desktop.text(id)).endsWith("five\n");
    }

    @Test
    void anEditOfACheckedOutTextIsAConflictAndTrackingItSendsIt() {
        git("git checkout -q old");
        laptop.replace(id, "three", "third");
        syncBoth();
        assertThat(desktop.text(id)).isEqualTo(NEWER);
        laptop.strayd().post("/conflicts/" + id + "/resolve", Map.of("keep", "local"));
        syncBoth();
        assertThat(desktop.text(id)).isEqualTo(TEXT.replace("three", "third"));

        git("git checkout -q .");
        laptop.strayd().post("/notes/track", Map.of("path", laptop.pathOf(id)));
        syncBoth();
        assertThat(desktop.text(id)).isEqualTo(TEXT);
    }

    @Test
    void anotherDevicesChangeWaitsForTheBranchAndThenForACommand() {
        git("git bisect start");
        desktop.replace(id, "three", "third");
        desktop.sync();
        assertThat(laptop.sync().at("/held/0/reason").asText()).contains("a bisect");
        git("git bisect reset; git checkout -q old");
        laptop.sync();
        git("git checkout -q main");
        await().untilAsserted(() -> assertThat(
                        laptop.strayd().get("/sync").at("/held/0/reason").asText())
                .contains("sync now"));
        assertThat(git("git status --porcelain")).isEmpty();
        laptop.sync();
        assertThat(laptop.text(id)).isEqualTo(NEWER.replace("three", "third"));
    }

    @Test
    void aCommitOnAnOlderBranchIsSentOnceItIsRebasedOnTheNote() throws IOException {
        for (String step :
                List.of("git checkout -q old; echo four >> a.md; git commit -qam four", "git rebase -q main")) {
            assertThat(desktop.text(id)).isEqualTo(NEWER);
            laptop.strayd().close();
            laptop.home().sh("cd code; " + step);
            laptop.strayd().start();
            syncBoth();
        }
        assertThat(desktop.text(id)).isEqualTo(NEWER + "four\n");
    }

    private String git(String script) {
        String output = laptop.home().sh("cd code; " + script);
        laptop.strayd().settle();
        return output;
    }
}
