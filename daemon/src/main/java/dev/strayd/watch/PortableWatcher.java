package dev.strayd.watch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The watcher for macOS, where a library uses FSEvents and the JDK only polls. It is also the fallback elsewhere. */
final class PortableWatcher implements Watcher {
    private final Set<PortableWatch> open = ConcurrentHashMap.newKeySet();

    @Override
    public String name() {
        return "directory-watcher";
    }

    @Override
    public Watch open(Listener listener) {
        return new PortableWatch(null, directory -> true, listener);
    }

    @Override
    public Watch openTree(Path top, Predicate<Path> skip, Listener listener) {
        return new PortableWatch(top, skip, listener);
    }

    /** Always returns false: FSEvents may reorder events, so not even a marker file proves that all have arrived. */
    @Override
    public boolean flush() {
        return false;
    }

    @Override
    public void close() {
        open.forEach(PortableWatch::close);
    }

    private final class PortableWatch implements Watch {
        private final @Nullable Path top;
        private final Predicate<Path> skip;
        private final Listener listener;
        private final Map<Path, PortableTreeWatch> trees = new HashMap<>();

        PortableWatch(@Nullable Path top, Predicate<Path> skip, Listener listener) {
            this.top = top;
            this.skip = skip;
            this.listener = listener;
            open.add(this);
        }

        @Override
        public synchronized void add(Path directory) throws IOException {
            boolean isTop = directory.equals(top);
            if (top != null && !isTop && directory.startsWith(top)) {
                return;
            }
            PortableTreeWatch tree = trees.get(directory);
            if (tree == null || !tree.isHealthy()) {
                remove(directory);
                trees.put(directory, new PortableTreeWatch(directory, isTop ? skip : below -> true, listener));
            }
        }

        @Override
        public synchronized void remove(Path directory) {
            PortableTreeWatch tree = trees.remove(directory);
            if (tree != null) {
                tree.close();
            }
        }

        @Override
        public synchronized void close() {
            List.copyOf(trees.keySet()).forEach(this::remove);
            open.remove(this);
        }
    }
}
