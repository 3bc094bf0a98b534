package dev.myogate.runtime.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.myogate.Allocation;
import dev.myogate.kernels.dsp.Kernel;
import dev.myogate.kernels.dsp.Stage;
import dev.myogate.kernels.dsp.WholeRecord;
import dev.myogate.kernels.filter.Butterworth;
import dev.myogate.kernels.metrics.Scores;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What holds for each stage that fits itself to the signal, as a config without other keys gives
 * it.
 */
class DenoiserDefaultsTest {
    static Stream<String> denoisers() {
        return Stream.of(
                "'wiener'",
                "'vmd'",
                "'emd'",
                "'wavelet'",
                "'cwt'",
                "'nlm'",
                "'tv'",
                "'graph'",
                "'graph', penalty = 'tv'",
                "'graph', penalty = 'spectral'");
    }

    static Stream<String> all() {
        return Stream.concat(
                denoisers(),
                Stream.of(
                        "'hankel'",
                        "'wiener', noise = 'rest', block = 700",
                        "'vmd', noise = 'median', averages = 3",
                        "'emd', averages = 2",
                        "'wavelet', noise = 'median'",
                        "'cwt', threshold = 0.1"));
    }

    private static Stage stage(String keys, double rateHz) {
        return Config.parse("stage = [{type = " + keys + "}]", "test")
                .plan(rateHz)
                .output()
                .stage();
    }

    private static double[] of(int length, IntToDoubleFunction sample) {
        return IntStream.range(0, length).mapToDouble(sample).toArray();
    }

    /** Bursts of 0.3 s in every second, in the band of surface EMG. */
    private static double[] bursts(double rateHz, double seconds) {
        Random random = new Random(1);
        double[] white =
                of((int) (seconds * rateHz), i -> i / rateHz % 1 > 0.7 ? random.nextGaussian() : 0);
        return WholeRecord.run(
                Butterworth.bandpass(20, Math.min(150, 0.3 * rateHz), 2, rateHz), white);
    }

    private static double[] at5Db(double[] clean) {
        Random random = new Random(2);
        double sigma = Scores.rmse(clean, new double[clean.length]) * Math.pow(10, -0.25);
        return of(clean.length, i -> clean[i] + sigma * random.nextGaussian());
    }

    @ParameterizedTest
    @MethodSource("denoisers")
    void itHelpsAtAnyRate(String keys) {
        for (double rateHz : new double[] {200, 1000, 8000, 48_000}) {
            double[] clean = bursts(rateHz, rateHz < 8000 ? 8 : 1);
            assertThat(Scores.snr(WholeRecord.run(stage(keys, rateHz), at5Db(clean)), clean))
                    .as("at " + rateHz)
                    .isGreaterThan(7);
        }
    }

    @ParameterizedTest
    @MethodSource("denoisers")
    void cleanInputAndOffsetsPass(String keys) {
        double[] clean = bursts(1000, 3);
        double[] quiet = at5Db(clean);
        double[] output =
                WholeRecord.run(
                        stage(keys, 1000),
                        of(clean.length, i -> clean[i] + 1e-3 * quiet[i] + 4000));
        assertThat(Scores.snr(of(clean.length, i -> output[i] - 4000), clean)).isGreaterThan(45);
    }

    @ParameterizedTest
    @MethodSource("all")
    void theUnitDoesNotMatter(String keys) {
        double[] noisy = at5Db(bursts(1000, 3));
        double[] expected = WholeRecord.run(stage(keys, 1000), noisy);
        for (double unit : new double[] {0x1p-40, 0x1p40}) {
            double[] output =
                    WholeRecord.run(stage(keys, 1000), of(noisy.length, i -> unit * noisy[i]));
            assertThat(of(noisy.length, i -> output[i] / unit))
                    .containsExactly(expected, within(1e-9));
        }
    }

    @ParameterizedTest
    @MethodSource("all")
    void awkwardInputGivesFiniteOutputOfTheSameLength(String keys) {
        Stage stage = stage(keys, 1000);
        List<IntToDoubleFunction> shapes =
                List.of(
                        i -> 0,
                        i -> 1,
                        i -> i % 2 * 2 - 1,
                        i -> i / 50 % 2 * 2 - 1,
                        i -> i == 700 ? 1 : 0,
                        i -> Math.pow(i / 1200.0 - 1, 2),
                        i -> Math.exp(-i / 2.0) * Math.cos(i));
        for (int length : new int[] {1, 2, 3, 17, 101, 511, 513, 2401}) {
            for (IntToDoubleFunction shape : shapes) {
                for (double scale :
                        length == 513 ? new double[] {1e-160, 1e120} : new double[] {1}) {
                    double[] output =
                            WholeRecord.run(stage, of(length, i -> scale * shape.applyAsDouble(i)));
                    assertThat(output).hasSize(length);
                    assertThat(Arrays.stream(output).map(Math::abs).max().orElseThrow())
                            .as(
                                    "length %d, shape %d, scale %s",
                                    length, shapes.indexOf(shape), scale)
                            .isLessThan(4 * scale);
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("all")
    void outputDependsNeitherOnCutsNorOnOtherChannelsNorOnWhatCameBeforeAReset(String keys) {
        double[] noisy = at5Db(bursts(1000, 3));
        Stage stage = stage(keys, 1000);
        Kernel<double[][]> kernel = stage.floatKernel(2);
        Random random = new Random(3);
        kernel.process(
                new double[][] {
                    of(2500, i -> 9 * random.nextGaussian()), of(2500, i -> random.nextGaussian())
                },
                2500);
        kernel.reset();
        double[][] block = new double[2][50];
        DoubleStream.Builder output = DoubleStream.builder();
        int written = 0;
        for (int read = 0; read < noisy.length; ) {
            int size = Math.min(noisy.length - read, random.nextInt(50));
            Arrays.setAll(block[0], i -> random.nextGaussian());
            System.arraycopy(noisy, read, block[1], 0, size);
            int frames = kernel.process(block, size);
            Arrays.stream(block[1], 0, frames).forEach(output);
            read += size;
            written += frames;
            assertThat(written)
                    .as("the stated look-ahead")
                    .isEqualTo(Math.max(0, read - stage.lookAhead()));
        }
        for (int frames = kernel.drain(block); frames > 0; frames = kernel.drain(block)) {
            Arrays.stream(block[1], 0, frames).forEach(output);
        }
        assertThat(output.build().toArray()).isEqualTo(WholeRecord.run(stage, noisy));
    }

    @ParameterizedTest
    @ValueSource(strings = {"'vmd'", "'emd'", "'wavelet'", "'cwt'", "'nlm'", "'tv'", "'graph'"})
    void theErrorIsNoLargerWhereBlocksMeet(String keys) {
        double[] clean = of(60_000, i -> Math.sin(0.21 * i) + Math.sin(0.47 * i));
        double[] output = WholeRecord.run(stage(keys + ", block = 64", 1000), at5Db(clean));
        double[] errors = new double[48];
        IntStream.range(0, clean.length)
                .forEach(i -> errors[i % 48] += Math.pow(output[i] - clean[i], 2));
        assertThat(Arrays.stream(errors).max().orElseThrow())
                .isLessThan(1.3 * Arrays.stream(errors, 16, 48).average().orElseThrow());
    }

    @ParameterizedTest
    @MethodSource("all")
    void streamingAllocatesNothing(String keys) {
        double[] noisy = at5Db(bursts(1000, 2.5));
        Kernel<double[][]> kernel = stage(keys, 1000).floatKernel(1);
        double[][] block = new double[1][noisy.length];
        assertThat(
                        Allocation.leastOf(
                                6,
                                () -> {
                                    System.arraycopy(noisy, 0, block[0], 0, noisy.length);
                                    kernel.process(block, noisy.length);
                                }))
                .isZero();
    }
}
