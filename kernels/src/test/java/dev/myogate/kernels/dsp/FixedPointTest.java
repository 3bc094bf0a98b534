package dev.myogate.kernels.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.myogate.kernels.envelope.Cufir;
import dev.myogate.kernels.envelope.Hankel;
import dev.myogate.kernels.envelope.Tkeo;
import dev.myogate.kernels.envelope.Tracker;
import dev.myogate.kernels.filter.Butterworth;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class FixedPointTest {
    @ParameterizedTest
    @CsvSource({"1, -27", "1.001, -26", "1023, -17", "1024, -17", "0.0033, -35"})
    void fullScaleRoundsUpToAPowerOfTwo(double fullScale, int exponent) {
        assertThat(FixedPoint.exponentFor(fullScale)).isEqualTo(exponent);
    }

    @Test
    void clampsSymmetricallyAndCounts() {
        FixedPoint format = new FixedPoint();
        assertThat(format.round(-2.6)).isEqualTo(-3);
        assertThat(format.saturate(Integer.MAX_VALUE)).isEqualTo(Integer.MAX_VALUE);
        assertThat(format.saturations()).isZero();
        assertThat(format.saturate(Integer.MIN_VALUE)).isEqualTo(-Integer.MAX_VALUE);
        assertThat(format.round(1e300)).isEqualTo(Integer.MAX_VALUE);
        assertThat(format.saturations()).isEqualTo(2);
    }

    static Stream<FixedStage> overshooting() {
        return Stream.of(
                Butterworth.lowpass(100, 4, 1000),
                Butterworth.lowpass(2, 2, 1000),
                new Cufir(40, 0.65, 2),
                Tracker.kalman(0.65, 100, 0.05, 1000),
                Hankel.frozen(2, new double[] {0, 1.5, 0, 0, -0.5}));
    }

    @ParameterizedTest
    @MethodSource("overshooting")
    void anOvershootSaturatesAndNeverWraps(FixedStage stage) {
        int[][] block = new int[3][3000];
        for (int[] samples : block) {
            Arrays.fill(samples, 1, samples.length, FixedPoint.MAX);
        }
        Kernel<int[][]> kernel = stage.fixedKernel(3);
        kernel.process(block, 3000);
        assertThat(kernel.saturations()).isPositive();
        for (int[] samples : block) {
            assertThat(Arrays.stream(samples).min().orElseThrow()).isZero();
            assertThat(samples[2999]).isCloseTo(FixedPoint.MAX, withinPercentage(0.01));
        }
    }

    @Test
    void tkeoSaturatesBeyondTwiceFullScale() {
        int[][] block = {{0, 1 << 30, 0}};
        Kernel<int[][]> kernel = new Tkeo().fixedKernel(1);
        kernel.process(block, 3);
        assertThat(block[0][1]).isEqualTo(FixedPoint.MAX);
        assertThat(kernel.saturations()).isEqualTo(1);
    }
}
