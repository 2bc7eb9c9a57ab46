package dev.strayd.cli.client;

import java.time.Duration;
import java.util.function.BooleanSupplier;

/** Runs an action on another thread while the caller waits for something slow, until it is stopped. */
final class Watchdog {
    private final Thread thread;

    private Watchdog(Duration pause, BooleanSupplier action) {
        thread = new Thread(
                () -> {
                    try {
                        do {
                            Thread.sleep(pause.toMillis());
                        } while (action.getAsBoolean());
                    } catch (InterruptedException e) {
                        // The wait is over, which leaves nothing to do.
                    }
                },
                "watchdog");
        thread.setDaemon(true);
        thread.start();
    }

    static Watchdog after(Duration delay, Runnable action) {
        return new Watchdog(delay, () -> {
            action.run();
            return false;
        });
    }

    /** Runs the action after each pause, for as long as it returns true. */
    static Watchdog every(Duration pause, BooleanSupplier action) {
        return new Watchdog(pause, action);
    }

    void stop() {
        thread.interrupt();
    }
}
