package dev.myogate.kernels.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class LogarithmTest {
    @Test
    void agreesWithTheJdk() {
        Random random = new Random(1);
        for (int i = 0; i < 200_000; i++) {
            double x = 1 + Math.scalb(random.nextDouble(), random.nextInt(90) - 50),
                    expected = StrictMath.log(x);
            assertThat(Logarithm.of(x)).isCloseTo(expected, within(3 * Math.ulp(expected)));
        }
        for (double x : new double[] {1, 2, 0.5, 0, -1, Double.NaN, Double.POSITIVE_INFINITY}) {
            assertThat((Object) Logarithm.of(x)).isEqualTo(StrictMath.log(x));
        }
    }
}
