package dev.myogate.runtime.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SteadyStampsTest {
    private final SteadyStamps stamps = new SteadyStamps(1000);

    @ParameterizedTest
    @ValueSource(doubles = {0.004, -0.004, -0.4})
    void aCorrectionNeitherTurnsTimeBackNorLooksLikeALoss(double step) {
        double last = stamps.next(0, 7);
        assertThat(last).isEqualTo(7);
        for (int n = 1; n <= 2000; n++) {
            double stamp = stamps.next(n, 7 + n / 980.0 + (n < 100 ? 0 : step));
            assertThat(stamp - last).isBetween(0.00005, 0.0014);
            last = stamp;
        }
        assertThat(last).isCloseTo(7 + 2000 / 980.0 + step, within(1e-9));
    }

    @Test
    void aLostSampleLeavesItsTimeOut() {
        assertThat(stamps.next(0, 7)).isEqualTo(7);
        assertThat(stamps.next(2, 7.002)).isEqualTo(7.002);
    }
}
