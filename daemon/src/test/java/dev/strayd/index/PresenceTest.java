package dev.strayd.index;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PresenceTest {
    @Test
    void anEmptyFolderOnAnotherFileSystemIsAnUnmountedDisk(@TempDir Path root) throws IOException {
        long device = ((Presence.Present) Presence.of(root, null)).device();

        assertThat(Presence.of(root, device)).isInstanceOf(Presence.Present.class);
        assertThat(Presence.of(root, device + 1)).isInstanceOf(Presence.Absent.class);
        Files.createFile(root.resolve("a.md"));
        assertThat(Presence.of(root, device + 1)).isInstanceOf(Presence.Present.class);
    }
}
