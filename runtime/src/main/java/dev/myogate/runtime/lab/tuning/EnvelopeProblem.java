package dev.myogate.runtime.lab.tuning;

import dev.myogate.kernels.dsp.Stage;
import dev.myogate.kernels.dsp.WholeRecord;
import dev.myogate.kernels.envelope.MovingAverage;
import dev.myogate.kernels.math.Vectors;
import dev.myogate.models.optimise.Parameter;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Scores a causal envelope against one made with hindsight: a centred 100 ms average, taken twice.
 * One score is for the quarter of the time in which that changes fastest, and one for the rest. Lag
 * loses the first and noise the second; doing nothing, or flattening everything, loses both.
 */
final class EnvelopeProblem implements TuningProblem {
    private final String type;
    private final List<Parameter> space;
    private final TuningSignal material;
    private final double[] reference;
    private final BitSet changing = new BitSet();

    private EnvelopeProblem(String type, TuningSignal material, Parameter... space) {
        this.type = type;
        this.space = List.of(space);
        this.material = material;
        reference = WholeRecord.bothWays(new MovingAverage(material.window()), material.rectified);
        double[] slopes =
                IntStream.range(0, reference.length)
                        .mapToDouble(i -> Math.abs(reference[i] - reference[Math.max(0, i - 1)]))
                        .toArray();
        double fast = Vectors.select(slopes.clone(), slopes.length, 3 * (slopes.length / 4));
        IntStream.range(0, slopes.length).filter(i -> slopes[i] >= fast).forEach(changing::set);
    }

    static TuningProblem cufir(TuningSignal material) {
        double shortest = Math.rint(0.02 * material.rateHz),
                longest = Math.min(Math.rint(0.6 * material.rateHz), 30_000);
        return new EnvelopeProblem(
                "cufir",
                material,
                Parameter.log("horizon", shortest, longest).rounded(),
                Parameter.linear("psi", 0, 0.95));
    }

    /** The gains depend on the ratio of the two deviations alone, so one of them stays. */
    static TuningProblem ckf(TuningSignal material) {
        return new EnvelopeProblem(
                "ckf",
                material,
                Parameter.log("sigma_w", 0.3, 3000),
                Parameter.linear("psi", 0, 0.95));
    }

    @Override
    public List<String> objectives() {
        return List.of("snr_changing_db", "snr_steady_db");
    }

    @Override
    public List<Parameter> space() {
        return space;
    }

    @Override
    public List<Map<String, Object>> stages(List<Double> values) {
        return List.of(TuningProblem.tableOf(type, space, values));
    }

    @Override
    public List<Map<String, Object>> ending(List<Stage> stages, double budget) {
        return List.of(NEVER_NEGATIVE);
    }

    @Override
    public double[] scores(List<Stage> stages) {
        double[] output = TuningProblem.through(stages, material.rectified);
        double[] signal = new double[2], error = new double[2];
        for (int i = 0; i < output.length; i++) {
            int part = changing.get(i) ? 0 : 1;
            signal[part] += reference[i] * reference[i];
            error[part] += (output[i] - reference[i]) * (output[i] - reference[i]);
        }
        return new double[] {
            10 * StrictMath.log10(signal[0] / error[0]), 10 * StrictMath.log10(signal[1] / error[1])
        };
    }
}
