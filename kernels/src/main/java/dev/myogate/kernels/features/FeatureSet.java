package dev.myogate.kernels.features;

import static dev.myogate.kernels.dsp.PlainNumber.plain;

import dev.myogate.kernels.dsp.ParameterException;
import dev.myogate.kernels.dsp.Range;
import java.util.List;
import java.util.Set;

/**
 * The validated choice of features: a row after the first {@code window} samples, and one more
 * every {@code step}.
 *
 * @param wampThreshold in the signal's unit; NaN to set it from rest
 * @param scale what {@code samples} are multiplied by
 * @param timeFirst whether a joint row of {@code samples} goes frame by frame, and not channel by
 *     channel
 */
public record FeatureSet(
        List<FeatureType> use,
        int window,
        int step,
        double wampThreshold,
        double scale,
        boolean timeFirst,
        double rateHz) {
    public static final int MAX_WINDOW = 1 << 17;
    public static final Range WINDOW_RANGE = new Range(1, MAX_WINDOW);
    public static final Range STEP_RANGE = new Range(1, MAX_WINDOW);
    public static final Range WAMP_THRESHOLD_RANGE = new Range(0, 1e30);

    public FeatureSet {
        use = List.copyOf(use);
        if (use.isEmpty() || Set.copyOf(use).size() < use.size()) {
            throw new ParameterException(
                    "use",
                    use.stream().map(FeatureType::key).toList()
                            + " is not a list of different features",
                    "name at least one, and each only once");
        }
        if (use.contains(FeatureType.SAMPLES) && use.size() > 1) {
            throw new ParameterException(
                    "use", "samples cannot share a row with features", "name it alone");
        }
        STEP_RANGE.require("step", step);
        WINDOW_RANGE.require("window", window);
        if (!Double.isNaN(wampThreshold)) {
            WAMP_THRESHOLD_RANGE.require("wamp_threshold", wampThreshold);
        }
        if (use.stream().filter(FeatureType::followsFloor).count() > 1) {
            throw new ParameterException(
                    "use",
                    "activity and bands each have a noise floor of their own",
                    "name one of them");
        }
        if (use.stream().anyMatch(FeatureType::followsFloor)
                && (rateHz < Activity.MIN_RATE_HZ || step > 0.025 * rateHz)) {
            throw new ParameterException(
                    "step",
                    "these features cannot be taken every "
                            + plain(1000 * step / rateHz)
                            + " ms at "
                            + plain(rateHz)
                            + " Hz",
                    "use a step of at most 25 ms, and sample at "
                            + Activity.MIN_RATE_HZ
                            + " Hz or more");
        }
    }

    public FeatureSet(
            List<FeatureType> use, int window, int step, double wampThreshold, double rateHz) {
        this(use, window, step, wampThreshold, 1, false, rateHz);
    }

    public FeatureSet(List<FeatureType> use, int window, int step, double rateHz) {
        this(use, window, step, Double.NaN, rateHz);
    }

    public boolean has(FeatureType type) {
        return use.contains(type);
    }

    /** Returns whether any of them is measured against a noise floor. */
    public boolean followsFloor() {
        return use.stream().anyMatch(FeatureType::followsFloor);
    }

    /** Returns the features' names in a config. */
    public List<String> keys() {
        return use.stream().map(FeatureType::key).toList();
    }

    /** Returns how many numbers one channel's row holds. */
    public int width() {
        return use.stream().mapToInt(type -> type.width(window)).sum();
    }
}
