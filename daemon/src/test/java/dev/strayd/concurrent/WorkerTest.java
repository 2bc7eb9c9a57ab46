package dev.strayd.concurrent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.strayd.spec.Warning;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class WorkerTest {
    @Test
    void aTaskThatTakesLongIsNamedInAWarningUntilItEnds() {
        var end = new CompletableFuture<Boolean>();
        Path file = Path.of("/notes/slow.md");
        try (var worker = new Worker("writes")) {
            worker.later(Duration.ZERO, () -> {
                worker.workOn(file);
                end.join();
            });

            Warning warning = await().atMost(Duration.ofMinutes(1))
                    .until(() -> worker.slowness(Path.of("/")), Optional::isPresent)
                    .orElseThrow();
            assertThat(warning.path()).isEqualTo(file);

            end.complete(true);
            await().until(() -> worker.slowness(Path.of("/")).isEmpty());
        }
    }
}
