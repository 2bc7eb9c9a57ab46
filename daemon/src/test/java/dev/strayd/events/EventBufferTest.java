package dev.strayd.events;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strayd.spec.Event;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Checks what a listener reads from the event buffer. */
class EventBufferTest {
    @Test
    void aListenerThatFellBehindIsToldSo() throws InterruptedException {
        var events = new EventBuffer(Clock.systemUTC(), 2);
        long start = events.newestId();
        List.of("a", "b", "c").forEach(detail -> events.publish(Event.Type.WRITE, null, detail));

        assertThat(events.after(start + 1, Duration.ZERO))
                .extracting(Event::detail)
                .containsExactly("b", "c");
        assertThat(events.after(start, Duration.ZERO))
                .extracting(Event::type)
                .containsExactly(Event.Type.RESET, Event.Type.WRITE, Event.Type.WRITE);
        assertThat(events.after(start + 99, Duration.ZERO).get(0).type()).isEqualTo(Event.Type.RESET);
        assertThat(events.after(start + 3, Duration.ZERO)).isEmpty();
    }
}
