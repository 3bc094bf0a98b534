package dev.myogate.drivers.support;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.drivers.FakeClock;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LogThrottleTest {
    private final FakeClock clock = new FakeClock();
    private final LogThrottle throttle = new LogThrottle("port", clock);

    @Test
    void aFloodIsShownOnceAMinuteWithItsCount() {
        List<String> shown = new ArrayList<>();
        for (int second = 0; second <= 120; second++, clock.park(Clock.SECOND)) {
            String repeats = throttle.admit("lost");
            if (repeats != null) {
                shown.add(second + repeats);
            }
        }
        assertThat(shown)
                .containsExactly(
                        "0",
                        "60 (59 more since it was last shown)",
                        "120 (59 more since it was last shown)");
    }

    @Test
    void oneCauseNeverHidesAnother() {
        throttle.admit("lost");
        assertThat(IntStream.range(0, 1000)).allMatch(i -> throttle.admit("cause " + i) != null);
    }
}
