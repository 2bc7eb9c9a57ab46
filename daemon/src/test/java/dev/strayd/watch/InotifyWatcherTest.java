package dev.strayd.watch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

@EnabledOnOs(OS.LINUX)
class InotifyWatcherTest extends WatcherContract {
    @Override
    Watcher create() throws IOException {
        return new InotifyWatcher();
    }

    @Test
    void tellsAFinishedSaveFromHalfOfOne() throws IOException {
        Path file = home.write("dir/file", "old");
        watcher.open(this).add(home.path("dir"));

        try (OutputStream out = Files.newOutputStream(file)) {
            out.write(1);
            assertThat(watcher.flush()).isTrue();
            assertThat(reported).containsOnly(new ReportedChange(file, ChangeKind.WRITING));
            assertThat(OpenWriters.hasWriter(file)).isTrue();
        }
        watcher.flush();
        assertThat(reported).last().isEqualTo(new ReportedChange(file, ChangeKind.SAVED));
        try (InputStream reader = Files.newInputStream(file)) {
            assertThat(OpenWriters.hasWriter(file)).isFalse();
            assertThat(reader.read()).isEqualTo(1);
        }
    }
}
