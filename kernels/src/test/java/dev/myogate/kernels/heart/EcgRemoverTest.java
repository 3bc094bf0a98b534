package dev.myogate.kernels.heart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.myogate.kernels.TestSignals;
import dev.myogate.kernels.dsp.Kernel;
import dev.myogate.kernels.dsp.WholeRecord;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EcgRemoverTest {
    private static final int SECONDS = 30;

    /** Noise of unit power, ten times as strong for one second in five. */
    private static double[] muscle(double rateHz) {
        Random random = new Random(1);
        return TestSignals.of(
                (int) (SECONDS * rateHz),
                i -> random.nextGaussian() * ((int) (i / rateHz) % 5 == 4 ? 10 : 1));
    }

    private static double bump(double seconds, double width) {
        return Math.exp(-seconds * seconds / (2 * width * width));
    }

    /** Adds R, S and T waves, at intervals that vary by a twentieth, up to a time. */
    private static double[] withHeart(double[] x, double rateHz, double period, double until) {
        double[] sum = x.clone();
        Random random = new Random(2);
        for (double at = 0.5; at < until - 0.6; at += period * (0.95 + 0.1 * random.nextDouble())) {
            for (int i = (int) ((at - 0.1) * rateHz); i < (at + 0.5) * rateHz; i++) {
                double t = i / rateHz - at;
                sum[i] +=
                        100 * bump(t, 0.009)
                                - 40 * bump(t - 0.022, 0.008)
                                + 20 * bump(t - 0.2, 0.03);
            }
        }
        return sum;
    }

    private static double errorFrom(int first, double[] actual, double[] expected) {
        return TestSignals.rms(TestSignals.of(actual.length, i -> actual[i] - expected[i]), first);
    }

    @ParameterizedTest
    @CsvSource({
        "200, 0.8, 1, 0",
        "250, 1.4, 1e-6, 0",
        "1000, 0.45, -3, 500",
        "1259.3, 0.9, 1, 1e6",
        "8000, 1, 1e4, 0"
    })
    void leavesUnderASixthOfAHeartAtAnyRateAndInAnyUnit(
            double rateHz, double period, double gain, double offset) {
        double[] clean = muscle(rateHz), spoilt = withHeart(clean, rateHz, period, SECONDS);
        double[] out =
                WholeRecord.run(
                        new EcgRemover(rateHz),
                        Arrays.stream(spoilt).map(x -> gain * x + offset).toArray());
        Arrays.setAll(out, i -> (out[i] - offset) / gain);
        int first = (int) (15 * rateHz);
        assertThat(errorFrom(first, out, clean)).isLessThan(errorFrom(first, spoilt, clean) / 6);
    }

    @Test
    void leavesAMuscleAndItsRegularSpikesAlone() {
        for (int interval : new int[] {100, 250, 800}) {
            double[] x = muscle(1000);
            Arrays.setAll(
                    x,
                    i ->
                            x[i]
                                    + 300
                                            * (bump(i % interval - 20, 1.5)
                                                    - bump(i % interval - 24, 1.5)));
            assertThat(WholeRecord.run(new EcgRemover(1000), x)).isEqualTo(x);
        }
    }

    @Test
    void stopsSubtractingWhenTheHeartIsGone() {
        double[] x = withHeart(muscle(1000), 1000, 0.8, 15);
        double[] out = WholeRecord.run(new EcgRemover(1000), x);
        assertThat(out).isNotEqualTo(x);
        assertThat(errorFrom(16_000, out, x)).isZero();
    }

    @Test
    void isIndependentOfBlockSizeAndOfOtherChannels() {
        double[][] x = {withHeart(muscle(1000), 1000, 0.7, SECONDS), muscle(1000)};
        Random random = new Random(3);
        double[][] out = TestSignals.run(new EcgRemover(1000), false, x, () -> random.nextInt(90));
        assertThat(out[0]).isEqualTo(WholeRecord.run(new EcgRemover(1000), x[0]));
        assertThat(out[1]).isEqualTo(x[1]);
    }

    @Test
    void aResetForgetsTheHeartAndNothingIsAllocated() {
        double[] x = withHeart(muscle(1000), 1000, 0.7, SECONDS);
        Kernel<double[][]> kernel = new EcgRemover(1000).floatKernel(1);
        double[][] first = {x.clone()}, again = {x.clone()};
        kernel.process(first, x.length);
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        long least = Long.MAX_VALUE;
        for (int round = 0; round < 5; round++) {
            System.arraycopy(x, 0, again[0], 0, x.length);
            long before = threads.getCurrentThreadAllocatedBytes();
            kernel.reset();
            kernel.process(again, x.length);
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        assertThat(again).isDeepEqualTo(first);
        assertThat(least).isZero();
    }

    @Test
    void refusesARateThatCannotShowABeat() {
        assertThatThrownBy(() -> new EcgRemover(100)).hasMessageContaining("100 Hz");
    }
}
