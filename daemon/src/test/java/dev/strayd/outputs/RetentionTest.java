package dev.strayd.outputs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strayd.disk.Digest;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RetentionTest {
    private static final Instant NOW = Instant.EPOCH.plus(Duration.ofDays(1000));
    private static final Duration MONTH = Duration.ofDays(30);

    @Test
    void straydsOwnOutputGoesBeforeAnOlderEdit() {
        List<Retention.Kept> log = List.of(kept(1, true, 40), kept(2, false, 40), kept(3, false, 40));

        assertThat(new Retention(MONTH, 100, 10).expired(log, NOW)).containsExactly(2L);
        assertThat(new Retention(MONTH, 1000, 1).expired(log, NOW)).containsExactly(3L, 2L);
    }

    @Test
    void editsStayAWeekWhateverTheirSizeAndTheNewestLonger() {
        List<Retention.Kept> log = List.of(kept(1, true, 99), kept(2, true, 99));

        assertThat(new Retention(MONTH, 10, 10).expired(log, NOW)).isEmpty();
        assertThat(new Retention(MONTH, 10, 10).expired(log, NOW.plus(Retention.GRACE)))
                .containsExactly(1L);
    }

    @Test
    void aClockThatJumpsAheadDoesNotEmptyTheLog() {
        List<Retention.Kept> log = IntStream.rangeClosed(1, Retention.AGELESS + 2)
                .mapToObj(id -> kept(id, true, 1))
                .toList();
        var retention = new Retention(MONTH, 1000, 1000);

        assertThat(retention.expired(log, NOW)).isEmpty();
        assertThat(retention.expired(log, NOW.plus(MONTH.multipliedBy(2)))).containsExactly(2L, 1L);
    }

    private static Retention.Kept kept(long id, boolean edit, long size) {
        return new Retention.Kept(id, NOW, edit, Map.of(new Digest("d" + id), size));
    }
}
