package dev.strayd.disk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileContentTest {
    @Test
    void copiesOfAFileAreInMemoryOnce(@TempDir Path folder) throws IOException {
        byte[] bytes = new byte[200_001];
        new Random(1).nextBytes(bytes);
        FileSnapshot first =
                FileSnapshot.of(Files.write(folder.resolve("a"), bytes)).orElseThrow();
        FileSnapshot copy =
                FileSnapshot.of(Files.write(folder.resolve("b"), bytes)).orElseThrow();
        assertThat(copy.bytes()).isSameAs(first.bytes()).isEqualTo(bytes);

        bytes[200_000]++;
        FileSnapshot edited =
                FileSnapshot.of(Files.write(folder.resolve("c"), bytes)).orElseThrow();
        assertThat(edited.digest()).isEqualTo(Digest.of(bytes)).isNotEqualTo(first.digest());
    }

    @Test
    void aContentThatNobodyUsesIsFreed() {
        var bytes = new WeakReference<>(new FileContent(new byte[123_457]).bytes());

        await().untilAsserted(() -> {
            System.gc();
            assertThat(bytes.get()).isNull();
        });
    }
}
