package dev.strayd.sync;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strayd.TestDaemon;
import dev.strayd.spec.GitVariables;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RemoteAccessTest extends SyncScenario {
    /** Stands in for SSH by running the remote's command here, if a variable of the user's own is set. */
    private static final String SSH = "f() { for last; do :; done; [ \"$MY_KEY\" = open ] && sh -c \"$last\"; }; f";

    @ParameterizedTest
    @ValueSource(strings = {"sha1", "sha256"})
    void theCloneTakesTheRemotesHashWhateverTheUsersDefault(String hash) throws IOException {
        sandbox.sh("rm -rf remote.git; git init -q --bare --object-format=$1 remote.git", hash);
        laptop.strayd()
                .configure(
                        "sync:\n  environment: [GIT_DEFAULT_HASH=" + (hash.equals("sha1") ? "sha256" : "sha1") + "]\n");
        String id = laptop.note("a.md", TEXT, "comment");
        setUpBoth(Map.of());
        desktop.strayd().close();
        desktop.home().delete(".strayd/sync.git");
        desktop.strayd().start();
        laptop.replace(id, "one", "first");
        syncBoth();
        assertThat(desktop.text(id)).startsWith("first");
    }

    @Test
    void aMoveToARemoteWithTheOtherHashIsRefusedAndSyncGoesOn() {
        String id = laptop.note("a.md", TEXT, "comment");
        setUpBoth(Map.of());
        sandbox.sh("git init -q --bare --object-format=sha256 other.git");
        assertThat(TestDaemon.refused(laptop.setUp(Map.of("remote", sandbox.path("other.git"))), 409, "other_hash"))
                .contains("sync off");
        laptop.replace(id, "one", "first");
        syncBoth();
        assertThat(desktop.text(id)).startsWith("first");
    }

    @Test
    void variablesComeFromTheStartAndTheSettingsAndNeverFromARequest() throws IOException {
        var overSsh = Map.of("remote", "box:" + sandbox.path("remote.git"));
        GitVariables.forDaemon(Map.of(
                        "GIT_SSH_COMMAND", SSH, "GIT_SSH_VARIANT", "simple", "MY_KEY", "shut", "GIT_DIR", "/nowhere"))
                .forEach(laptop.strayd()::with);
        laptop.strayd().restart();
        TestDaemon.refused(laptop.setUp(overSsh), 500, "offline");
        TestDaemon.refused(laptop.setUp(Map.of("env", List.of("MY_KEY=open"))), 400, "bad_body");

        laptop.strayd().configure("sync:\n  environment: [MY_KEY=open]\n");
        TestDaemon.ok(laptop.setUp(overSsh));

        List<String> digests =
                GitVariables.digests(Map.of("GIT_SSH_COMMAND", "ssh", "https_proxy", "x", "TERM", "dumb"))
                        .entrySet()
                        .stream()
                        .map(Object::toString)
                        .toList();
        assertThat(laptop.strayd().post("/sync/compare", Map.of("digests", digests)))
                .hasToString(
                        "{\"only_caller\":[\"https_proxy\"],\"only_daemon\":[\"GIT_SSH_VARIANT\"],\"changed\":[\"GIT_SSH_COMMAND\"]}");
    }

    @Test
    void theNewestAgentThatStillRunsIsUsed() throws IOException {
        sandbox.write("remote.git/hooks/pre-receive", "#!/bin/sh\nbasename \"$SSH_AUTH_SOCK\" > ../used\n");
        sandbox.sh("chmod +x remote.git/hooks/pre-receive");
        String id = laptop.note("a.md", TEXT, "comment");
        try (var desk = listen("desk")) {
            TestDaemon.ok(laptop.setUp(agentOf(desk)));
            try (var visit = listen("visit")) {
                laptop.replace(id, "one", "first");
                laptop.strayd().post("/sync/now", agentOf(visit));
                assertThat(sandbox.read("used")).isEqualTo("visit\n");
            }
            laptop.replace(id, "two", "second");
            laptop.sync();
            assertThat(sandbox.read("used")).isEqualTo("desk\n");
        }
    }

    private ServerSocketChannel listen(String name) throws IOException {
        return ServerSocketChannel.open(StandardProtocolFamily.UNIX)
                .bind(UnixDomainSocketAddress.of(sandbox.path(name)));
    }

    private static Map<String, List<String>> agentOf(ServerSocketChannel agent) throws IOException {
        return Map.of("env", List.of("SSH_AUTH_SOCK=" + agent.getLocalAddress()));
    }
}
