package dev.myogate.drivers.sensor.lsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.myogate.drivers.support.LogThrottle;
import org.junit.jupiter.api.Test;

class SenderClockTest {
    private final SenderClock clock = new SenderClock(new LogThrottle("test"));

    /** Returns the correction that is given to a stamp of a sender who is 500 s ahead. */
    private double inUse(double now) {
        return clock.localOf(now + 500, now) - (now + 500);
    }

    @Test
    void aCorrectionFromASlowRoundTripIsPassedOverUntilTheLastGoodOneIsAsUnsure() {
        clock.measured(-500, 0.0001, 0);
        clock.measured(-500.085, 0.086, 2);
        assertThat(inUse(2)).isCloseTo(-500, within(1e-9));
        clock.measured(-500.001, 0.002, 30);
        assertThat(inUse(30)).isCloseTo(-500.001, within(1e-9));
    }

    @Test
    void aClockThatHasSteppedIsFollowed() {
        clock.measured(-500, 0.0001, 0);
        clock.measured(-500.5, 0.01, 2);
        assertThat(inUse(2)).isCloseTo(-500.5, within(1e-9));
    }

    @Test
    void stampsThatCannotBeTrueAreNotUsed() {
        assertThat(inUse(0)).isNaN();
        clock.measured(-500, 0.0001, 0);
        assertThat(clock.localOf(1.8e9, 1)).isNaN();
        assertThat(clock.localOf(12, 1)).isNaN();
    }
}
