package dev.strayd.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Tests sync with a real Git remote, keychain and editor. */
class SyncJobTest extends CliFixture {
    private static final String PASSPHRASE = "a passphrase of words";

    @Test
    void theKeyIsKeptInARealSecretServiceAndNowhereElse() throws IOException {
        assumeWorks(
                "command -v dbus-run-session && command -v gnome-keyring-daemon && command -v secret-tool && git init -q --bare remote.git");
        write("passphrase", PASSPHRASE + "\n");
        environment.put(
                "XDG_RUNTIME_DIR", Files.createDirectories(home.resolve("run")).toString());
        ProcessOutput outcome = run("dbus-run-session", "--", "sh", "-ec", """
                printf login | gnome-keyring-daemon --foreground --unlock --components=secrets >/dev/null 2>&1 &
                trap 'kill $!' EXIT
                until dbus-send --session --print-reply --dest=org.freedesktop.DBus / org.freedesktop.DBus.NameHasOwner string:org.freedesktop.secrets | grep -q true; do :; done
                "$0" note new a.md -c Confidential
                "$0" sync setup remote.git --encrypt < passphrase
                rm passphrase
                "$0" daemon restart
                "$0" sync now
                "$0" sync status
                key=$(secret-tool lookup service strayd)
                echo "key of ${#key}, in files: $(grep -rlaF -e "$key" -e "$1" state remote.git | wc -l)"
                "$0" sync off
                secret-tool lookup service strayd || echo forgotten
                """, STRAYCTL, PASSPHRASE)
                .exits(0);

        assertThat(outcome.out())
                .contains("sent 1.", "the key is in the keychain", "key of 64, in files: 0", "forgotten");
    }

    @Test
    void withoutAKeychainThePassphraseUnlocksEachStart() throws IOException {
        assumeWorks("git init -q --bare remote.git");
        String withPassphrase = "echo 'a long passphrase' | \"$0\" sync ";
        run("sh", "-c", withPassphrase + "setup remote.git --encrypt", STRAYCTL).exits(0);
        strayctl("daemon", "restart");
        assertThat(attempt("sync", "now").exits(5).err()).contains("sync unlock");

        run("sh", "-c", withPassphrase + "unlock", STRAYCTL).exits(0);

        strayctl("sync", "now");
    }

    @Test
    void aConflictIsMergedInTheEditor() throws IOException {
        assumeWorks("git init -q --bare remote.git");
        try (var other = new RealDaemon(home.resolve("other"))) {
            other.start();
            Path theirs = Path.of(other.post(
                            "/notes",
                            Map.of(
                                    "path",
                                    home.resolve("other/plan.md").toString(),
                                    "content",
                                    "one\n",
                                    "alias",
                                    "plan"))
                    .get("path")
                    .asText());
            other.post(
                    "/sync/setup", Map.of("remote", home.resolve("remote.git").toString(), "name", "laptop"));
            assertThat(strayctl("sync", "setup", "remote.git").err())
                    .contains("The inbox ~/.strayfiles/notes has 1 note");
            Files.writeString(theirs, Files.readString(theirs).replace("one", "theirs"));
            other.post("/sync/now", Map.of());
            strayctl("sync", "now");
            Path mine = write("plan.md", "mine\n");

            assertThat(strayctl("sync", "place", "plan", "plan.md", "-m", "user")
                            .err())
                    .contains("both are kept");
            assertThat(strayctl("conflicts").out()).containsPattern("~/plan.md +laptop");
            assertThat(strayctl("conflicts", "show", "plan.md").out()).endsWith("-mine\n+theirs\n");
            environment.put("EDITOR", "true");
            assertThat(attempt("conflicts", "resolve", "plan.md", "--edit")
                            .exits(2)
                            .err())
                    .contains("conflict marker", "Your text is kept");
            write("editor", "sed -i.bak '/^[<=>]/d' \"$1\" && rm \"$1.bak\"");
            environment.put("EDITOR", "sh editor");
            strayctl("conflicts", "resolve", "plan.md", "--edit");
            strayctl("sync", "now");
            other.post("/sync/now", Map.of());

            assertThat(mine).hasContent("mine\ntheirs\n");
            assertThat(Files.readString(theirs)).endsWith("---\n\nmine\ntheirs\n");
        }
    }
}
