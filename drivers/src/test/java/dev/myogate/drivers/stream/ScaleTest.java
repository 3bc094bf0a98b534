package dev.myogate.drivers.stream;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ScaleTest {
    @Test
    void countsRoundToEvenAndClamp() {
        for (double value :
                new double[] {0, 0.5, 1.5, -2.5, -2.51, 8_388_606.5, 8_388_607.4, -8_388_608.4}) {
            assertThat(Scale.COUNTS.count(value)).isEqualTo((int) Math.rint(value));
        }
        assertThat(Scale.COUNTS.count(1e300)).isEqualTo(Scale.MAX_COUNT);
        assertThat(Scale.COUNTS.count(Double.NEGATIVE_INFINITY)).isEqualTo(Scale.MIN_COUNT);
        assertThat(Scale.COUNTS.count(Double.NaN)).isZero();
    }
}
