package dev.strayd.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** Tests limits that only the kernel can impose: file permissions and the number of inotify watches. */
@EnabledOnOs(OS.LINUX)
class HostileSystemTest extends CliFixture {
    @Test
    void whatCannotBeReadIsReportedAndNotTakenForDeleted() throws IOException {
        startDaemonAsAUser();
        write("code/locked/a.md", "");
        write("source", "one");
        strayctl("watch", "code");
        strayctl("mirror", "add", "--parents", "source", "sealed/target");

        run("chmod", "000", "code/locked").exits(0);
        run("chmod", "500", "sealed").exits(0);
        write("source", "two");
        assertThat(attempt("mirror", "sync").exits(1).err()).contains("permission denied");
        strayctl("roots", "rescan");
        assertThat(strayctl("warnings").out()).contains("unreadable  ~/code/locked: skipped: permission denied");
        assertThat(strayctl("files").out()).contains("locked/a.md");

        run("chmod", "000", "code").exits(0);
        assertThat(strayctl("roots", "rescan").out()).contains("paused");

        run("chmod", "700", "code", "code/locked", "sealed").exits(0);
        await().untilAsserted(() -> assertThat(home.resolve("sealed/target")).hasContent("two"));
        await().untilAsserted(() -> assertThat(strayctl("warnings").out()).isEmpty());
    }

    @Test
    void atTheInotifyLimitItSaysSoAndPolls() throws IOException {
        // The limit is lowered in a new user namespace, so the machine's own limit is not touched.
        String lower = "echo 3 > /proc/sys/user/max_inotify_watches";
        assumeWorks("unshare --user --map-root-user sh -c '" + lower + "'");
        write("state/config.yml", "index:\n  poll_seconds: 1\n");
        write("code/a/b/c/d/e/old.md", "");
        startDaemon("unshare", "--user", "--map-root-user", "sh", "-c", lower + " && exec \"$0\"", STRAYD);

        assertThat(strayctl("watch", "code").err()).contains("watch limit");
        assertThat(strayctl("status").out()).contains("polling", "max_user_watches");
        write("code/a/b/c/d/e/new.md", "");

        await().atMost(Duration.ofSeconds(30))
                .untilAsserted(() -> assertThat(strayctl("files").out()).contains("new.md"));
    }

    @Test
    void whatLintCannotReadIsAFinding() throws IOException {
        startDaemonAsAUser();
        write("p/.git/HEAD", "");
        write("p/CLAUDE.md", "Be brief.");
        write("p/.claude/rules/a.md", "A");
        write("p/data/x", "");
        write("p/old/x", "");
        write("p/.strayd.yml", "lint: {ignore: [old/]}");

        run("chmod", "000", "p/data", "p/old").exits(0);
        assertThat(strayctl("lint", "p").out())
                .contains("data", "file-unreadable")
                .doesNotContain("p/old");

        run("chmod", "000", "p/CLAUDE.md", "p/.claude/rules").exits(0);
        assertThat(attempt("lint", "p").exits(1).out()).contains("CLAUDE.md", ".claude/rules", "permission denied");
        assertThat(strayctl("context", "p", "--agent", "claude", "--json").out())
                .contains("the folder cannot be read");

        run("chmod", "700", "p/CLAUDE.md").exits(0);
        assertThat(strayctl("rules", "import", "--project-root", "p", "--json").out())
                .contains("Imported nothing from");
        run("chmod", "700", "p/.claude/rules", "p/data", "p/old").exits(0);
    }

    private void startDaemonAsAUser() throws IOException {
        // Root passes every permission check unless it gives up these capabilities.
        String asAUser = run("id", "-u").out().strip().equals("0")
                ? "setpriv --bounding-set=-dac_override,-dac_read_search "
                : "";
        assumeWorks(asAUser + "true");
        startDaemon("sh", "-c", "exec " + asAUser + "\"$0\"", STRAYD);
    }
}
