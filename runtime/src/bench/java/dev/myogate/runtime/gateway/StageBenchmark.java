package dev.myogate.runtime.gateway;

import dev.myogate.Recordings;
import dev.myogate.kernels.envelope.Hankel;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.pipeline.Observer;
import dev.myogate.runtime.pipeline.Pipeline;
import dev.myogate.runtime.pipeline.Plan;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * One stage with its defaults, in a pipeline of 8 channels at 2 kHz that is flushed every 10 ms. An
 * operation is one second of signal, so the score is the multiple of real time.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.Throughput)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(2)
public class StageBenchmark {
    private static final int RATE = 2000;

    @Param({
        "hilbert",
        "ckf",
        "makima_median",
        "bayes",
        "hankel",
        "frozen",
        "wiener",
        "vmd",
        "vmd,averages=5",
        "vmd,block=1000",
        "cwt",
        "cwt,threshold=0.1",
        "wavelet",
        "emd",
        "nlm",
        "tv",
        "graph",
        "graph,penalty='tv'",
        "graph,penalty='spectral'"
    })
    public String stage;

    private final double[][] frames = Recordings.bursts(RATE, 6, 8, 1);
    private Pipeline pipeline;
    private int next;

    @Setup
    public void build() {
        double[] rectified =
                Arrays.stream(frames).mapToDouble(frame -> Math.abs(frame[0] - 512)).toArray();
        String keys =
                stage.equals("frozen")
                        ? "'hankel', taps = "
                                + Arrays.toString(
                                        new Hankel(100, 5, Double.NaN, 0.1, 0.6, 2048)
                                                .freeze(rectified))
                        : stage.replaceFirst("\\w+", "'$0'");
        Plan plan = Config.parse("stage = [{type = " + keys + "}]", stage).plan(RATE);
        pipeline = new Pipeline(plan, Recordings.format(RATE, 8), new Observer() {});
    }

    @Benchmark
    public void second() {
        for (int i = 1; i <= RATE; i++) {
            pipeline.frame(frames[next++]);
            if (i % 20 == 0) {
                pipeline.flush();
            }
        }
        next %= frames.length;
    }
}
