package dev.strayd.watch;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.strayd.Home;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests the behaviour that the index and the mirrors need from every {@link Watcher} implementation. */
abstract class WatcherContract implements Watcher.Listener {
    record ReportedChange(Path path, ChangeKind hint) {}

    final Queue<ReportedChange> reported = new ConcurrentLinkedQueue<>();
    final AtomicBoolean overflowed = new AtomicBoolean();
    Home home;
    Watcher watcher;

    abstract Watcher create() throws IOException;

    @Override
    public void onChange(Path path, ChangeKind hint) {
        reported.add(new ReportedChange(path, hint));
    }

    @Override
    public void onOverflow() {
        overflowed.set(true);
    }

    @BeforeEach
    void open(@TempDir Path top) throws IOException {
        home = new Home(top.toRealPath());
        watcher = create();
    }

    @AfterEach
    void close() {
        watcher.close();
    }

    @Test
    void reportsEachKindOfChangeToAnEntry() throws IOException {
        List.of("changed", "replaced", "deleted").forEach(name -> home.write("dir/" + name, "old"));
        watcher.open(this).add(home.path("dir"));

        home.write("dir/créated", "new");
        home.write("dir/changed", "new");
        home.saveByRename("dir/replaced", "new");
        home.delete("dir/deleted");
        home.folder("dir/folder");

        awaitHints("dir/créated", "dir/changed", "dir/replaced", "dir/deleted", "dir/folder");
    }

    @Test
    void coversATreeWithAFifoInIt() throws IOException {
        home.sh("mkdir -p tree/a/b && mkfifo tree/pipe");
        Watcher.Watch watch = watcher.openTree(home.path("tree"), directory -> false, this);
        for (String directory : List.of("tree", "tree/a", "tree/a/b")) {
            watch.add(home.path(directory));
        }

        home.write("tree/a/b/deep", "");

        awaitHints("tree/a/b/deep");
    }

    @Test
    void aMissingDirectoryIsAnError() {
        assertThatThrownBy(() -> watcher.open(this).add(home.path("missing"))).isInstanceOf(NoSuchFileException.class);
    }

    @Test
    void addingAgainPicksUpADirectoryThatTookThePlaceOfAnother() throws IOException {
        Watcher.Watch watch = watcher.open(this);
        watch.add(home.folder("dir"));
        home.move("dir", "elsewhere");

        watch.add(home.folder("dir"));
        home.write("dir/file", "");

        awaitHints("dir/file");
    }

    @Test
    void oneWatchEndingLeavesAnotherOnTheSameDirectory() throws IOException {
        Watcher.Watch first = watcher.open(this);
        first.add(home.folder("dir"));
        watcher.open(this).add(home.path("dir"));

        first.close();
        home.write("dir/file", "");

        awaitHints("dir/file");
    }

    @Test
    void aBurstIsReportedInFullOrAsAnOverflow() throws IOException {
        var release = new CompletableFuture<Void>();
        Watcher.Listener stalled = new Watcher.Listener() {
            @Override
            public void onChange(Path path, ChangeKind hint) {
                release.join();
                WatcherContract.this.onChange(path, hint);
            }

            @Override
            public void onOverflow() {
                overflowed.set(true);
            }
        };
        watcher.open(stalled).add(home.folder("dir"));

        for (int i = 0; i < 10_000; i++) {
            Files.createFile(home.path("dir/" + i));
        }
        release.complete(null);

        await().until(() -> overflowed.get() || paths().size() == 10_000);
    }

    private Set<Path> paths() {
        return reported.stream().map(ReportedChange::path).collect(toSet());
    }

    private void awaitHints(String... names) {
        await().untilAsserted(() ->
                assertThat(paths()).containsAll(Stream.of(names).map(home::path).toList()));
    }
}
