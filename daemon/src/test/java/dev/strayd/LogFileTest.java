package dev.strayd;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Checks that the log stays within its size limit. */
class LogFileTest {
    @Test
    void keepsTheNewestLinesInTwoBoundedFiles(@TempDir Path folder) throws IOException {
        Path path = folder.resolve("strayd.log");
        try (var log = new LogFile(path, 100, OutputStream.nullOutputStream())) {
            for (int line = 100; line < 200; line++) {
                log.write(("line " + line + "\n").getBytes(UTF_8));
            }
        }

        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("strayd.log", "strayd.log.1");
        assertThat(Files.readString(folder.resolve("strayd.log.1")) + Files.readString(path))
                .hasSizeBetween(100, 200)
                .startsWith("line ")
                .endsWith("line 198\nline 199\n");
    }
}
