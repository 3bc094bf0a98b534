package dev.myogate.kernels.features;

import static dev.myogate.kernels.ParameterException.plain;

import dev.myogate.kernels.ParameterException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * The validated choice of features: a row after the first {@code window} samples, and one more
 * every {@code step}.
 */
public record FeatureSet(List<String> use, int window, int step, double rateHz) {
    /** The name of the group of {@link Activity} features. */
    public static final String ACTIVITY = "activity";

    public static final int MAX_WINDOW = 1 << 17;

    public FeatureSet {
        use = List.copyOf(use);
        if (use.isEmpty() || Set.copyOf(use).size() < use.size() || !names().containsAll(use)) {
            throw new ParameterException(
                    "use",
                    use + " is not a list of different, known features",
                    "choose from " + String.join(", ", names()));
        }
        ParameterException.requireRange("step", step, 1, MAX_WINDOW);
        ParameterException.requireRange("window", window, 1, MAX_WINDOW);
        if (use.contains(ACTIVITY) && (rateHz < Activity.MIN_RATE_HZ || step > 0.025 * rateHz)) {
            throw new ParameterException(
                    "step",
                    "the activity features cannot be taken every "
                            + plain(1000 * step / rateHz)
                            + " ms at "
                            + plain(rateHz)
                            + " Hz",
                    "use a step of at most 25 ms, and sample at "
                            + Activity.MIN_RATE_HZ
                            + " Hz or more");
        }
    }

    /** Returns every name that {@code use} may hold. */
    public static List<String> names() {
        List<String> names = new ArrayList<>();
        for (WindowFeature feature : WindowFeature.values()) {
            names.add(feature.key());
        }
        names.add(ACTIVITY);
        return names;
    }

    /** Returns how many numbers one channel's row holds. */
    public int width() {
        return use.size() + (use.contains(ACTIVITY) ? Activity.WIDTH - 1 : 0);
    }
}
