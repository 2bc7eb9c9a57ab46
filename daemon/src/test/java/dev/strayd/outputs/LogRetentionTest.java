package dev.strayd.outputs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strayd.disk.Digest;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Checks which entries are dropped from the write log. */
class LogRetentionTest {
    private static final Instant NOW = Instant.EPOCH.plus(Duration.ofDays(1000));
    private static final Duration MONTH = Duration.ofDays(30);

    @Test
    void straydsOwnOutputGoesBeforeAnOlderEdit() {
        List<LogRetention.WriteSize> log = List.of(kept(1, true, 40), kept(2, false, 40), kept(3, false, 40));

        assertThat(new LogRetention(MONTH, 100, 10).expired(log, NOW)).containsExactly(2L);
        assertThat(new LogRetention(MONTH, 1000, 1).expired(log, NOW)).containsExactly(3L, 2L);
    }

    @Test
    void editsStayAWeekWhateverTheirSizeAndTheNewestLonger() {
        List<LogRetention.WriteSize> log = List.of(kept(1, true, 99), kept(2, true, 99));

        assertThat(new LogRetention(MONTH, 10, 10).expired(log, NOW)).isEmpty();
        assertThat(new LogRetention(MONTH, 10, 10).expired(log, NOW.plus(LogRetention.GRACE)))
                .containsExactly(1L);
    }

    @Test
    void aClockThatJumpsAheadDoesNotEmptyTheLog() {
        List<LogRetention.WriteSize> log = IntStream.rangeClosed(1, LogRetention.MIN_ENTRIES + 2)
                .mapToObj(id -> kept(id, true, 1))
                .toList();
        var retention = new LogRetention(MONTH, 1000, 1000);

        assertThat(retention.expired(log, NOW)).isEmpty();
        assertThat(retention.expired(log, NOW.plus(MONTH.multipliedBy(2)))).containsExactly(2L, 1L);
    }

    private static LogRetention.WriteSize kept(long id, boolean edit, long size) {
        return new LogRetention.WriteSize(id, NOW, edit, Map.of(new Digest("d" + id), size));
    }
}
