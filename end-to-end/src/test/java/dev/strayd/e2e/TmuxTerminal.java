package dev.strayd.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.time.Duration;
import java.util.stream.Stream;

/** A real terminal for a test to type into and read, provided by a private tmux server. */
record TmuxTerminal(CliFixture fixture) implements AutoCloseable {
    static TmuxTerminal running(CliFixture fixture, String command) throws IOException {
        fixture.assumeWorks("command -v tmux");
        var terminal = new TmuxTerminal(fixture);
        terminal.tmux("new-session", "-d", "-x", "100", "-y", "20", "exec " + command)
                .exits(0);
        return terminal;
    }

    void type(String text) throws IOException {
        tmux("send-keys", "-l", "--", text).exits(0);
    }

    /** Presses a key, given by its name in tmux, such as Enter or C-c. */
    void press(String key) throws IOException {
        tmux("send-keys", key).exits(0);
    }

    void enter(String line) throws IOException {
        type(line);
        press("Enter");
    }

    void awaitText(String text) {
        await().pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(30))
                .atMost(Duration.ofSeconds(30))
                .untilAsserted(
                        () -> assertThat(tmux("capture-pane", "-p").out()).contains(text));
    }

    @Override
    public void close() throws IOException {
        tmux("kill-server");
    }

    private CliFixture.ProcessOutput tmux(String... words) throws IOException {
        return fixture.run(
                Stream.concat(Stream.of("tmux", "-u", "-f", "/dev/null", "-S", "tmux.sock"), Stream.of(words))
                        .toArray(String[]::new));
    }
}
