package dev.strayd;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A test that is a story about a running daemon. */
public abstract class Scenario {
    protected Home home;
    protected TestDaemon strayd;

    @BeforeEach
    void startDaemon(@TempDir Path top) throws IOException {
        home = new Home(top.toRealPath());
        strayd = prepare(new TestDaemon(home)).start();
    }

    protected TestDaemon prepare(TestDaemon daemon) {
        return daemon;
    }

    @AfterEach
    void stopDaemon() throws IOException {
        strayd.close();
    }

    /** For what must happen by itself: nothing asks the daemon to look. */
    protected static void soon(ThrowingRunnable assertion) {
        await().pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(20))
                .atMost(Duration.ofSeconds(30))
                .untilAsserted(assertion);
    }
}
