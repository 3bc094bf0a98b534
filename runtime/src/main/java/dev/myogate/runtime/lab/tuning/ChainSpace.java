package dev.myogate.runtime.lab.tuning;

import static java.util.Objects.requireNonNull;

import dev.myogate.kernels.dsp.Blockwise;
import dev.myogate.kernels.envelope.Hankel;
import dev.myogate.models.optimise.Parameter;
import dev.myogate.runtime.files.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The envelopes that a search for the least error may try, and the stages for each. A chain is a
 * smoother, a Bayesian envelope or a blend of the two; perhaps a short average; and the subtraction
 * of the floor. Every length is cut to fit the trial's delay, so none is wasted on being too slow.
 */
final class ChainSpace {
    /** The place of {@code delay_ms} among the parameters. */
    static final int DELAY = 0;

    private static final List<TuningMethod> SMOOTHERS =
            List.of(
                    TuningMethod.MOVING_AVERAGE,
                    TuningMethod.HANKEL,
                    TuningMethod.CUFIR,
                    TuningMethod.CKF);

    /** Where a search starts, and what holds for a parameter that it does not have. */
    private static final Map<String, Double> USUAL =
            Map.ofEntries(
                    Map.entry("smoother", 0.0),
                    Map.entry("length_ms", 110.0),
                    Map.entry("states", 1.0),
                    Map.entry("psi", 0.0),
                    Map.entry("rank", 1.0),
                    Map.entry("weight", 1.0),
                    Map.entry("bayes", 0.0),
                    Map.entry("evidence", 400.0),
                    Map.entry("drift", 6.0),
                    Map.entry("jumps", 1.0),
                    Map.entry("finish", 0.15),
                    Map.entry("margin", 1.1));

    /** A part with less than this share of a blend is not worth its cost. */
    private static final double LEAST_SHARE = 0.05;

    private static final double FRAME_SECONDS = 0.01;
    private static final double MOST_FINISH_GAINED_MS = 20;
    private static final int MOST_LAG = 14;
    private static final int MOST_DIMENSION_AT_2_KHZ = 150;
    private static final int MOST_HORIZON_OF_3_STATES = 2900;
    private static final double HANKEL_FIT_SECONDS = 10;

    final List<Parameter> parameters = new ArrayList<>();

    private final TuningMethod method;
    private final boolean perChannel;
    private final boolean hasRest;
    private final TuningSignal material;
    private final double rateHz;

    ChainSpace(TuningRequest request, TuningSignal material, Parameter delayMs, boolean hasRest) {
        method = request.method();
        perChannel = request.perChannel();
        this.material = material;
        this.hasRest = hasRest;
        rateHz = material.rateHz;
        Parameter length = Parameter.log("length_ms", 25, 400),
                psi = Parameter.linear("psi", 0, 0.9);
        Parameter evidence = Parameter.log("evidence", 100, 1000),
                drift = Parameter.log("drift", 1.5, 20);
        parameters.add(delayMs);
        parameters.addAll(
                switch (method) {
                    case BEST ->
                            List.of(
                                    Parameter.linear("smoother", 0, SMOOTHERS.size() - 1).rounded(),
                                    length,
                                    Parameter.linear("bayes", 0, 1),
                                    evidence,
                                    drift);
                    case BAYES -> List.of(evidence, drift, Parameter.log("jumps", 0.1, 10));
                    case MOVING_AVERAGE -> List.of(length);
                    case CUFIR -> List.of(length, Parameter.linear("states", 1, 3).rounded(), psi);
                    case CKF -> List.of(length, psi);
                    case HANKEL ->
                            List.of(
                                    length,
                                    Parameter.linear("rank", 1, 5).rounded(),
                                    Parameter.linear("weight", 0, 1));
                    case VMD, WIENER, GRAPH ->
                            throw new IllegalArgumentException(method + " is no envelope");
                });
        // Channels that shared out the delay differently would each wait for the others at each
        // stage.
        if (!perChannel) {
            boolean lagless = method == TuningMethod.CUFIR || method == TuningMethod.CKF;
            parameters.add(Parameter.linear("finish", 0, lagless ? 1 : 0.5));
        }
        if (hasRest) {
            parameters.add(Parameter.linear("margin", 0.8, 1.4));
        }
    }

    /** Returns sensible points at a delay: for a search among chains, one of each kind. */
    List<List<Double>> starts(double delayMs) {
        List<Map<String, Double>> changes = new ArrayList<>();
        if (method == TuningMethod.BEST) {
            changes.add(Map.of("bayes", 0.7, "drift", 3.0));
            changes.add(Map.of("bayes", 0.5, "drift", 16.0));
            changes.add(Map.of("bayes", 1.0));
            IntStream.range(1, SMOOTHERS.size())
                    .forEach(i -> changes.add(Map.of("smoother", (double) i, "bayes", 0.4)));
        }
        changes.add(Map.of("finish", 0.0));
        changes.add(Map.of("finish", 0.3));
        return changes.stream()
                .map(
                        change ->
                                parameters.stream()
                                        .map(Parameter::name)
                                        .map(
                                                name ->
                                                        change.getOrDefault(
                                                                name,
                                                                USUAL.getOrDefault(name, delayMs)))
                                        .toList())
                .toList();
    }

    /**
     * Returns a point moved to another delay. A length that the old delay had cut short was never
     * tried whole, so it stays short, and a short average at the end takes some of the time gained.
     */
    List<Double> atDelay(List<Double> values, double delayMs) {
        List<Double> moved = new ArrayList<>(values);
        moved.set(DELAY, delayMs);
        for (int i = 0; i < moved.size() && delayMs > values.get(DELAY); i++) {
            Parameter parameter = parameters.get(i);
            double value =
                    switch (parameter.name()) {
                        case "length_ms" -> Math.min(values.get(i), 2 * values.get(DELAY));
                        case "finish" ->
                                (values.get(i) * values.get(DELAY)
                                                + Math.min(
                                                        MOST_FINISH_GAINED_MS,
                                                        (delayMs - values.get(DELAY)) / 2))
                                        / delayMs;
                        default -> moved.get(i);
                    };
            moved.set(
                    i,
                    Math.max(
                            parameter.low(),
                            Math.min(parameter.high(), Numbers.toDigits(value, 4))));
        }
        return moved;
    }

    /** Returns the stages that follow {@code rectify}. */
    List<Map<String, Object>> stages(List<Double> values) {
        Map<String, Double> given = new HashMap<>(USUAL);
        IntStream.range(0, values.size())
                .forEach(i -> given.put(parameters.get(i).name(), values.get(i)));
        ToDoubleFunction<String> point = name -> requireNonNull(given.get(name));
        double budget = Math.max(0, values.get(DELAY) * rateHz / 1000 - material.cleaningDelay);
        long finish = (long) (point.applyAsDouble("finish") * budget);
        int left = (int) (budget - finish);

        List<Map<String, Object>> stages = new ArrayList<>(List.of(envelope(point, left)));
        if (finish > 0 || perChannel) {
            stages.add(Map.of("type", "moving_average", "window", 2 * finish + 1));
        }
        stages.add(
                Map.of(
                        "type",
                        "subtract_floor",
                        "margin",
                        hasRest ? point.applyAsDouble("margin") : 0.0));
        return stages;
    }

    private Map<String, Object> envelope(ToDoubleFunction<String> point, int samples) {
        double share =
                method == TuningMethod.BAYES
                        ? 1
                        : Math.rint(100 * point.applyAsDouble("bayes")) / 100;
        List<Map<String, Object>> parts = new ArrayList<>();
        if (share >= LEAST_SHARE) {
            parts.add(bayes(point, samples));
        }
        if (share <= 1 - LEAST_SHARE) {
            parts.add(smoother(point, samples));
        }
        // Every channel's stage must be of one type, which a blend of one part allows.
        if (parts.size() == 1 && !perChannel) {
            return parts.get(0);
        }
        return Map.of(
                "type",
                "blend",
                "parts",
                parts,
                "weights",
                parts.size() == 1 ? List.of(1.0) : List.of(share, Numbers.toDigits(1 - share, 4)));
    }

    /** Takes frames of 10 ms at most, so that a whole number of them fills the look-ahead. */
    private Map<String, Object> bayes(ToDoubleFunction<String> point, int samples) {
        long longest = Math.round(FRAME_SECONDS * rateHz);
        long lag =
                (long) Math.max(0, Math.min(MOST_LAG, Math.ceil((samples + 1.5) / longest - 1.5)));
        long frame = Math.min(longest, (long) ((samples + 1.5) / (lag + 1.5)));
        return Map.of(
                "type",
                "bayes",
                "frame",
                frame,
                "lag",
                lag * frame,
                "evidence",
                point.applyAsDouble("evidence"),
                "drift",
                point.applyAsDouble("drift"),
                "jumps",
                point.applyAsDouble("jumps"));
    }

    /** Each kind is sized to average about as much as a window of {@code length_ms} does. */
    private Map<String, Object> smoother(ToDoubleFunction<String> point, int samples) {
        double seconds = point.applyAsDouble("length_ms") / 1000, psi = point.applyAsDouble("psi");
        long length = Math.round(seconds * rateHz), window = Math.min(length | 1, 2L * samples + 1);
        TuningMethod kind =
                method == TuningMethod.BEST
                        ? SMOOTHERS.get((int) point.applyAsDouble("smoother"))
                        : method;
        return switch (kind) {
            case HANKEL -> hankel(point, Math.min(Math.round(0.7 * length), samples));
            case CUFIR -> {
                // With one state it is all but the moving average, which that search has already.
                long states =
                        method == TuningMethod.BEST ? 2 : (long) point.applyAsDouble("states");
                long horizon =
                        states == 1
                                ? window
                                : states == 2
                                        ? 2 * length
                                        : Math.min(3 * length, MOST_HORIZON_OF_3_STATES);
                yield Map.of(
                        "type",
                        "cufir",
                        "horizon",
                        Math.max(states + 1, horizon),
                        "psi",
                        psi,
                        "states",
                        states);
            }
            case CKF ->
                    Map.of(
                            "type",
                            "ckf",
                            "psi",
                            psi,
                            "sigma_w",
                            Numbers.toDigits(2 / (seconds * seconds * (1 - psi)), 4),
                            "sigma_xi",
                            1.0);
            default -> Map.of("type", "moving_average", "window", window);
        };
    }

    private Map<String, Object> hankel(ToDoubleFunction<String> point, long wanted) {
        double most =
                Math.min(
                        Hankel.MAX_DIMENSION, MOST_DIMENSION_AT_2_KHZ * Math.max(1, rateHz / 2000));
        int dimension = (int) Math.max(2, Math.min((double) wanted, most));
        Hankel design =
                new Hankel(
                        dimension,
                        (int) Math.min(dimension, point.applyAsDouble("rank")),
                        1e-3,
                        1,
                        point.applyAsDouble("weight"),
                        Blockwise.MAX_BLOCK);
        double[] trace = material.lively.get(0);
        return HankelProblem.frozen(
                design,
                Arrays.stream(trace)
                        .limit((long) (HANKEL_FIT_SECONDS * rateHz))
                        .map(Math::abs)
                        .toArray(),
                material.power);
    }
}
