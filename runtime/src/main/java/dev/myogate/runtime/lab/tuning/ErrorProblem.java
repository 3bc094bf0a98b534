package dev.myogate.runtime.lab.tuning;

import static java.util.Objects.requireNonNull;

import dev.myogate.kernels.dsp.Stage;
import dev.myogate.models.optimise.Front;
import dev.myogate.models.optimise.Optimiser;
import dev.myogate.models.optimise.Parameter;
import dev.myogate.models.optimise.Trial;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;

/**
 * The search for the least error against the true envelope, and the least delay. Both scores are in
 * decibels, so that a tenth less of either counts alike all along the front.
 *
 * <p>It begins with a usual chain of each kind, explores the whole front, spends most of its trials
 * at the delay that is wanted, and ends by trying the best of those at other delays.
 */
final class ErrorProblem implements TuningProblem {
    private static final double LONGEST_MS = 500;

    /** What the shortest chain gets beyond the delay of the cleaning. */
    private static final double SHORTEST_MS = 4;

    private static final double SHARE_EXPLORING = 0.3;
    private static final int OTHER_DELAYS = 9;

    /** A longer delay must lower the error by this much, about 1%, to be worth it. */
    private static final double TIE_DB = 0.09;

    /** Scores are stored rounded. */
    private static final double ROUNDING_DB = 1e-3;

    private final ErrorYardstick yardstick;
    private final Preference preference;
    private final TuningSignal material;
    private final Parameter delay;
    private final ChainSpace chains;

    ErrorProblem(TuningRequest request, TuningSignal material) {
        this.material = material;
        yardstick = new ErrorYardstick(material, request.seed());
        preference = requireNonNull(request.preference());
        double longest = Math.floor(10 * Math.min(LONGEST_MS, request.maxDelayMs())) / 10;
        delay =
                Parameter.log(
                        "delay_ms",
                        Math.min(longest, Math.ceil(toMs(material.cleaningDelay) + SHORTEST_MS)),
                        longest);
        chains = new ChainSpace(request, material, delay, yardstick.hasRest());
    }

    private double toMs(double samples) {
        return 1000 * samples / material.rateHz;
    }

    /** Returns the score of an error or a delay. */
    private static double score(double cost) {
        return -20 * StrictMath.log10(cost);
    }

    /** Returns the error, or the delay in ms, that a score stands for. */
    static double cost(double score) {
        return StrictMath.pow(10, -score / 20);
    }

    ErrorYardstick yardstick() {
        return yardstick;
    }

    @Override
    public List<String> objectives() {
        return List.of("accuracy_db", "speed_db");
    }

    @Override
    public List<Parameter> space() {
        return chains.parameters;
    }

    @Override
    public List<Map<String, Object>> stages(List<Double> values) {
        return chains.stages(values);
    }

    @Override
    public double[] scores(List<Stage> stages) {
        return new double[] {
            score(yardstick.errorOf(stages)),
            score(toMs(material.cleaningDelay + TuningProblem.delayOf(stages)))
        };
    }

    @Override
    public List<Trial> search(Optimiser optimiser, int evaluations, DoubleConsumer progress) {
        double wanted = wantedDelayMs();
        int others = Math.min(OTHER_DELAYS, evaluations / 4),
                exploring = (int) (SHARE_EXPLORING * evaluations);
        optimiser.attemptAll(chains.starts(wanted).stream().limit(evaluations - others).toList());
        optimiser.run(exploring, share -> progress.accept(share * SHARE_EXPLORING));
        List<Trial> trials =
                optimiser.refine(evaluations - others, ChainSpace.DELAY, wanted, progress);
        Optional<Trial> best =
                trials.stream()
                        .filter(
                                trial ->
                                        !trial.failed()
                                                && trial.values().get(ChainSpace.DELAY) == wanted)
                        .max(Comparator.comparingDouble(trial -> trial.score(0)));
        if (best.isEmpty()) {
            return trials;
        }
        List<List<Double>> ladder = new ArrayList<>();
        for (int step = 0; step < others; step++) {
            ladder.add(
                    chains.atDelay(
                            best.get().values(), delay.valueAt(step / Math.max(1.0, others - 1))));
        }
        return optimiser.attemptAll(ladder);
    }

    private double wantedDelayMs() {
        double wanted =
                switch (preference) {
                    case SPEED -> 2 * delay.low();
                    case CONTROL -> Math.max(delay.low(), Preference.CONTROL_MS);
                    case ACCURACY -> delay.high();
                };
        return Math.min(delay.high(), wanted);
    }

    /** Along the front, accuracy and delay both rise. */
    @Override
    public int choose(Front front) {
        List<Trial> points = front.points();
        int slowest = points.size() - 1;
        while (preference == Preference.CONTROL
                && slowest > 0
                && points.get(slowest).score(1) < score(Preference.CONTROL_MS) - ROUNDING_DB) {
            slowest--;
        }
        double enough = points.get(slowest).score(0) - TIE_DB;
        if (preference == Preference.SPEED) {
            enough = Math.min(enough, score(yardstick.errorOf(StandardEnvelope.RMS)));
        }
        int chosen = 0;
        while (points.get(chosen).score(0) < enough) {
            chosen++;
        }
        return chosen;
    }
}
