package dev.strayd.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class WaitingClientTest extends CliFixture {
    @Test
    void aSlowRequestSaysWhatItWaitsForAndEndsIfTheDaemonIsSuspended() throws IOException {
        assumeWorks("git init -q --bare remote.git");
        write("remote.git/hooks/pre-receive", "#!/bin/sh\nwhile [ -e \"$0\" ]; do sleep 0.2; done\n");
        run("chmod", "+x", "remote.git/hooks/pre-receive").exits(0);
        strayctl("daemon", "start");
        String daemon = Long.toString(pid());

        Process waiting =
                start(STRAYCTL, "sync", "setup", home.resolve("remote.git").toString());
        var messages = new BufferedReader(new InputStreamReader(waiting.getErrorStream(), UTF_8));
        assertThat(messages.lines().filter(line -> line.contains("/sync/setup")).findFirst())
                .contains("Waiting for the daemon to answer POST /sync/setup.");
        assertThat(messages.lines().filter(line -> line.contains("the push to")).findFirst())
                .hasValueSatisfying(
                        line -> assertThat(line).startsWith("Slow: ").contains("remote.git"));

        run("sh", "-c", "kill -STOP $0", daemon).exits(0);
        try {
            assertThat(attempt("status").exits(1).err()).contains("Waiting for the daemon", "hangs or is suspended");
            assertThat(waiting.onExit().orTimeout(2, TimeUnit.MINUTES).join().exitValue())
                    .isEqualTo(1);
            assertThat(messages.lines()).anyMatch(line -> line.contains("hangs or is suspended"));
        } finally {
            run("sh", "-c", "kill -CONT $0", daemon).exits(0);
        }
    }
}
