package dev.myogate.runtime.lab.tuning;

import dev.myogate.drivers.support.InputException;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;

/**
 * What to tune, and how.
 *
 * @param maxDelayMs a hard limit on the whole chain's delay and look-ahead
 */
public record TuningRequest(
        TuningMethod method, boolean perChannel, double maxDelayMs, int evaluations, long seed) {
    public static final double DEFAULT_DELAY_MS = 500;
    public static final int DEFAULT_EVALUATIONS = 40;

    public static TuningRequest of(TuningMethod method, long seed) {
        return new TuningRequest(method, false, DEFAULT_DELAY_MS, DEFAULT_EVALUATIONS, seed);
    }

    Map<String, Object> toTable() {
        return Map.of(
                "method",
                method.key(),
                "per_channel",
                perChannel,
                "max_delay_ms",
                maxDelayMs,
                "evaluations",
                (long) evaluations,
                "seed",
                seed);
    }

    /** Reads it back from a profile's provenance. */
    public static TuningRequest of(Map<String, Object> provenance, String place) {
        Optional<TuningMethod> method =
                Arrays.stream(TuningMethod.values())
                        .filter(each -> each.key().equals(provenance.get("method")))
                        .findFirst();
        if (method.isPresent()
                && provenance.get("per_channel") instanceof Boolean perChannel
                && provenance.get("max_delay_ms") instanceof Number delay
                && provenance.get("evaluations") instanceof Long evaluations
                && provenance.get("seed") instanceof Long seed) {
            return new TuningRequest(
                    method.get(), perChannel, delay.doubleValue(), evaluations.intValue(), seed);
        }
        throw notFromTune(place);
    }

    static InputException notFromTune(String place) {
        return new InputException(
                place, "its [provenance] is not as tune wrote it", "tune again, without --from");
    }
}
