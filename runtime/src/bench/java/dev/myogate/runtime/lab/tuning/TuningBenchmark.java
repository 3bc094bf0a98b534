package dev.myogate.runtime.lab.tuning;

import dev.myogate.Recordings;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The default tuning of a minute at 2 kHz, against that of {@code hankel}, and one compact SVD of
 * its Hankel matrix.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 0)
@Measurement(iterations = 3)
public class TuningBenchmark {
    private static final int DIMENSION = 100;

    private final double[] trace =
            Arrays.stream(Recordings.bursts(2000, 60, 1, 1))
                    .mapToDouble(frame -> frame[0])
                    .toArray();

    @Benchmark
    public String best() {
        return tune(TuningMethod.BEST);
    }

    @Benchmark
    public String hankel() {
        return tune(TuningMethod.HANKEL);
    }

    private String tune(TuningMethod method) {
        LoadedRecording minute =
                new LoadedRecording("minute", Recordings.format(2000, 1), new double[][] {trace});
        return new Tuner(TuningRequest.of(method, 1), List.of(minute))
                .search(share -> {})
                .profile();
    }

    @Benchmark
    public boolean svd() {
        DMatrixRMaj matrix = new DMatrixRMaj(DIMENSION, trace.length - DIMENSION + 1);
        for (int row = 0; row < DIMENSION; row++) {
            for (int column = 0; column < matrix.numCols; column++) {
                matrix.set(row, column, Math.abs(trace[row + column] - 512));
            }
        }
        return DecompositionFactory_DDRM.svd(matrix.numRows, matrix.numCols, true, true, true)
                .decompose(matrix);
    }
}
