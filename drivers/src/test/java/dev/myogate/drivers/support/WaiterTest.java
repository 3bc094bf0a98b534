package dev.myogate.drivers.support;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.drivers.FakeClock;
import org.junit.jupiter.api.Test;

class WaiterTest {
    private final FakeClock clock = new FakeClock();

    @Test
    void givesUpOnTime() {
        assertThat(clock.waiter().until(() -> false, 501)).isFalse();
        assertThat(clock.now).isEqualTo(501 * Clock.MILLI);
    }

    @Test
    void timeThatTheHostWasAwayDoesNotCount() {
        clock.onPark = () -> clock.now += clock.now < Clock.SECOND ? 10 * Clock.SECOND : 0;
        assertThat(clock.waiter().until(() -> clock.now > 10_300 * Clock.MILLI, 500)).isTrue();
    }

    @Test
    void asksAgainAfterAPauseThatFollowedTheQuestion() {
        Waiter paused =
                new Waiter(
                        clock,
                        () -> {
                            clock.now += Clock.SECOND;
                            return false;
                        });
        assertThat(paused.until(() -> clock.now > 0, 50)).isTrue();
    }
}
