package dev.strayd;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** The base of tests that run against a real daemon, started afresh in a temporary home for each test. */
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

    /** Retries an assertion until it holds, for what the daemon must do by itself without a call to settle. */
    protected static void soon(ThrowingRunnable assertion) {
        await().pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(20))
                .atMost(Duration.ofSeconds(30))
                .untilAsserted(assertion);
    }
}
