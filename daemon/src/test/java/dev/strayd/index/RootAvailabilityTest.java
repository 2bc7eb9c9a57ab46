package dev.strayd.index;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Checks when a root counts as unavailable. */
class RootAvailabilityTest {
    @Test
    void anEmptyFolderOnAnotherFileSystemIsAnUnmountedDisk(@TempDir Path root) throws IOException {
        long device = ((RootAvailability.Present) RootAvailability.of(root, null)).device();

        assertThat(RootAvailability.of(root, device)).isInstanceOf(RootAvailability.Present.class);
        assertThat(RootAvailability.of(root, device + 1)).isInstanceOf(RootAvailability.Absent.class);
        Files.createFile(root.resolve("a.md"));
        assertThat(RootAvailability.of(root, device + 1)).isInstanceOf(RootAvailability.Present.class);
    }
}
