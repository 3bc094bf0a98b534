package dev.myogate.kernels.envelope;

import dev.myogate.kernels.TestSignals;
import dev.myogate.kernels.dsp.WholeRecord;
import java.util.concurrent.TimeUnit;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The fit of 20,000 samples with d = 100, against a compact SVD of the Hankel matrix that skips V.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(2)
public class HankelBenchmark {
    private final double[] record =
            WholeRecord.run(new Rectify(), TestSignals.noise(1, 1, 20_000)[0]);
    private final HankelFit fit = new HankelFit(new Hankel(100, 5, 0.01, 0.1, 0.6, record.length));
    private final DMatrixRMaj matrix = HankelTest.matrixOf(record, 100);

    @Benchmark
    public boolean fit() {
        return fit.fit(record, record.length);
    }

    @Benchmark
    public boolean svd() {
        return DecompositionFactory_DDRM.svd(matrix.numRows, matrix.numCols, true, false, true)
                .decompose(matrix.copy());
    }
}
