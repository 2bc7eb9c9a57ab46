package dev.strayd.watch;

import dev.strayd.disk.WatchLimitException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;

/** Creates watchers for the tests of other packages. */
public final class Watchers {
    private Watchers() {}

    public static Watcher library() {
        return new PortableWatcher();
    }

    /** Wraps the real watcher so that it refuses new watches while {@code atLimit} is true. */
    public static Watcher limited(BooleanSupplier atLimit) {
        Watcher real = Watcher.forThisSystem();
        return new Watcher() {
            @Override
            public String name() {
                return real.name();
            }

            @Override
            public Watch open(Listener listener) {
                Watch watch = real.open(listener);
                return new Watch() {
                    @Override
                    public void add(Path directory) throws IOException {
                        if (atLimit.getAsBoolean()) {
                            throw new WatchLimitException();
                        }
                        watch.add(directory);
                    }

                    @Override
                    public void remove(Path directory) {
                        watch.remove(directory);
                    }

                    @Override
                    public void close() {
                        watch.close();
                    }
                };
            }

            @Override
            public boolean flush() {
                return real.flush();
            }

            @Override
            public void close() {
                real.close();
            }
        };
    }
}
