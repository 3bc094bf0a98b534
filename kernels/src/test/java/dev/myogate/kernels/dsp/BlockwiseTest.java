package dev.myogate.kernels.dsp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.kernels.TestSignals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BlockwiseTest {
    private static Stage stage(int block, Supplier<Blockwise.BlockMethod> method) {
        return new Stage() {
            @Override
            public Kernel<double[][]> floatKernel(int channels) {
                return Blockwise.kernel(channels, block, method);
            }

            @Override
            public double delay() {
                return 0;
            }
        };
    }

    @ParameterizedTest
    @ValueSource(ints = {16, 17, 31})
    void everySampleComesOutInItsPlace(int block) {
        for (int length = 1; length < 4 * block; length++) {
            double[] input = TestSignals.noise(length, 1, length)[0];
            List<Integer> lengths = new ArrayList<>();
            assertThat(WholeRecord.run(stage(block, () -> (x, n) -> lengths.add(n)), input))
                    .isEqualTo(input);
            assertThat(lengths).containsOnly(Math.min(block, length));
            assertThat(lengths.size() == 1).as("done whole").isEqualTo(length <= block);
        }
    }

    @Test
    void blocksThatDisagreeAreJoinedWithoutAStep() {
        for (int length = 401; length < 1100; length += 7) {
            int[] blocks = {0};
            double[] output =
                    WholeRecord.run(
                            stage(400, () -> (x, n) -> Arrays.fill(x, 0, n, blocks[0]++)),
                            new double[length]);
            assertThat(output[0]).isZero();
            assertThat(output[length - 1]).isEqualTo(blocks[0] - 1);
            for (int i = 1; i < length; i++) {
                // The steepest slope of sin^2 over 100 samples, and twice that where two fades
                // meet.
                assertThat(output[i] - output[i - 1]).isBetween(0.0, Math.PI / 100);
            }
        }
    }
}
