package dev.myogate.runtime.config;

import dev.myogate.kernels.dsp.Range;
import dev.myogate.kernels.features.FeatureSet;
import dev.myogate.kernels.features.FeatureType;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Length;
import dev.myogate.runtime.settings.Table;
import dev.myogate.runtime.settings.ValueType;
import java.util.List;

/** Reads a {@code [features]} table. */
final class FeatureConfig {
    /** What {@code features} writes when it is not told. */
    static final List<String> CLASSIC =
            List.of("iemg", "mav", "rms", "wl", "std", "zc", "ssc", "wamp", "mnf", "mdf", "wcm");

    private static final String ACTIVITY_STEP = "5 ms";

    private static final Key<String> INPUT =
            Key.text("input", "A stage's name, or `\"source\"`")
                    .optional("the last stage, or `\"clean\"` in the default chain");
    private static final Key<List<FeatureType>> USE =
            Key.of(
                            "use",
                            new ValueType.ChoiceList<>(
                                    new ValueType.NamedChoice<>(FeatureType.class),
                                    "is not a feature"),
                            "The features, in the model's order")
                    .byDefault(List.of(FeatureType.ACTIVITY.key()));
    private static final Key<Length> WINDOW =
            Key.length(
                            "window",
                            FeatureSet.WINDOW_RANGE,
                            "The length that each row describes. For `activity` or `bands` alone, the default is `\""
                                    + ACTIVITY_STEP
                                    + "\"`")
                    .byDefault("200 ms");
    private static final Key<Length> STEP =
            Key.length(
                            "step",
                            FeatureSet.STEP_RANGE,
                            "The length between rows. With `activity` or `bands`, the default is `\""
                                    + ACTIVITY_STEP
                                    + "\"`")
                    .byDefault("50 ms");
    private static final Key<Double> WAMP_THRESHOLD =
            Key.number(
                            "wamp_threshold",
                            FeatureSet.WAMP_THRESHOLD_RANGE,
                            "The difference that `wamp` counts, in the signal's unit. `\"auto\"` follows rest: three times the RMS difference between neighbours there")
                    .or(Key.AUTO)
                    .implying(Key.AUTO);

    private static final Key<Double> SCALE =
            Key.number("scale", new Range(1e-30, 1e30), "What `samples` are multiplied by")
                    .implying(1);
    private static final Key<AxisOrder> ORDER =
            Key.choice(
                            "order",
                            AxisOrder.class,
                            "Whether a row of `samples` is [channels, time], as PyTorch's convolutions take it, or [time, channels]")
                    .implying("channels_first");

    static final Keys KEYS = Keys.of(INPUT, USE, WINDOW, STEP, WAMP_THRESHOLD, SCALE, ORDER);

    /** Which axis of a raw window changes more slowly. */
    enum AxisOrder {
        CHANNELS_FIRST,
        TIME_FIRST
    }

    private FeatureConfig() {}

    /**
     * Fills in the defaults: short steps for the activity features, and a usual window for the
     * rest.
     */
    static Table complete(Table table) {
        List<FeatureType> use = table.get(USE);
        Keys keys = KEYS;
        if (use.stream().anyMatch(FeatureType::followsFloor)) {
            keys = keys.and(STEP.byDefault(ACTIVITY_STEP));
        }
        if (use.stream().allMatch(FeatureType::followsFloor)) {
            keys = keys.and(WINDOW.byDefault(ACTIVITY_STEP));
        }
        if (use.contains(FeatureType.WAMP)) {
            keys = keys.and(WAMP_THRESHOLD.byDefault(Key.AUTO));
        }
        return table.expect(keys);
    }

    static boolean lists(Table table, FeatureType type) {
        return table.get(USE).contains(type);
    }

    /** Gives a table that names no features those that tell gestures apart best. */
    static Table forGestures(Table table) {
        return table.has(USE)
                ? table
                : table.with("use", List.of("logmav", "logcov"))
                        .with("window", table.values().getOrDefault("window", "250 ms"));
    }

    /** The same for an envelope, whose channels have no covariance to speak of. */
    static Table forEnvelopeGestures(Table table) {
        return table.has(USE) ? table : forGestures(table).with("use", List.of("mav", "logmav"));
    }

    static FeatureSet read(Table table, double rateHz) {
        Table keys = complete(table);
        for (Key<?> key : List.of(SCALE, ORDER)) {
            if (keys.has(key) && !lists(keys, FeatureType.SAMPLES)) {
                throw keys.error(
                        key, "it is for raw windows", "remove it, or set use = [\"samples\"]");
            }
        }
        return keys.build(
                () ->
                        new FeatureSet(
                                keys.get(USE),
                                keys.get(WINDOW).samplesAt(rateHz),
                                keys.get(STEP).samplesAt(rateHz),
                                keys.get(WAMP_THRESHOLD, Double.NaN),
                                keys.get(SCALE),
                                keys.get(ORDER) == AxisOrder.TIME_FIRST,
                                rateHz));
    }
}
