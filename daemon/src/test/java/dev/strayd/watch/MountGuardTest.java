package dev.strayd.watch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.strayd.disk.TimedPathProbe;
import dev.strayd.spec.Warning;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class MountGuardTest {
    private static final Path MOUNT = Path.of("/mnt/share");

    @Test
    void onlyPathsOnASilentMountAreRefusedAndOnlyUntilItAnswers() {
        var server = new CompletableFuture<Boolean>();
        try (var probe = new TimedPathProbe()) {
            var guard = new MountGuard(probe, () -> List.of(MOUNT), mount -> server.join());

            assertThatThrownBy(() -> guard.requireAnswer(MOUNT.resolve("a.md")))
                    .hasMessageContaining("the mount /mnt/share does not answer");
            assertThat(guard.answers(Path.of("/mnt/shared/a.md"))).isTrue();
            assertThat(guard.warnings()).extracting(Warning::path).containsExactly(MOUNT);

            server.complete(true);
            await().until(() -> guard.answers(MOUNT.resolve("a.md")));
            assertThat(guard.warnings()).isEmpty();
        }
    }
}
