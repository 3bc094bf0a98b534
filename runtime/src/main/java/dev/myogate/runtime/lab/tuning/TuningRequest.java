package dev.myogate.runtime.lab.tuning;

import dev.myogate.drivers.support.InputException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What to tune, and how.
 *
 * @param preference where on the front of error against delay; null for the method's own objectives
 * @param maxDelayMs a hard limit on the whole chain's delay and look-ahead
 */
public record TuningRequest(
        TuningMethod method,
        @Nullable Preference preference,
        boolean perChannel,
        double maxDelayMs,
        int evaluations,
        long seed) {
    /** Returns what {@code tune --method} does when it is told no more. */
    public static TuningRequest of(TuningMethod method, long seed) {
        return method.hasOwnObjectives()
                ? new TuningRequest(method, null, false, 500, 40, seed)
                : forError(method, Preference.CONTROL, seed);
    }

    /** Returns the usual search for the least error. Past its 250 ms, waiting gains nothing. */
    public static TuningRequest forError(TuningMethod method, Preference preference, long seed) {
        return new TuningRequest(method, preference, false, 250, 70, seed);
    }

    boolean isForError() {
        return preference != null;
    }

    Map<String, Object> toTable() {
        Map<String, Object> table = new LinkedHashMap<>();
        table.put("method", method.key());
        if (preference != null) {
            table.put("objective", "error");
            table.put("prefer", preference.key());
        }
        table.put("per_channel", perChannel);
        table.put("max_delay_ms", maxDelayMs);
        table.put("evaluations", (long) evaluations);
        table.put("seed", seed);
        return table;
    }

    /** Reads it back from a profile's provenance. */
    public static TuningRequest of(Map<String, Object> provenance, String place) {
        Optional<TuningMethod> method =
                Arrays.stream(TuningMethod.values())
                        .filter(each -> each.key().equals(provenance.get("method")))
                        .findFirst();
        Optional<Preference> preference =
                Arrays.stream(Preference.values())
                        .filter(each -> each.key().equals(provenance.get("prefer")))
                        .findFirst();
        if (method.isPresent()
                && (preference.isPresent()
                        ? method.get().isEnvelope()
                        : method.get().hasOwnObjectives())
                && provenance.get("per_channel") instanceof Boolean perChannel
                && provenance.get("max_delay_ms") instanceof Number delay
                && provenance.get("evaluations") instanceof Long evaluations
                && provenance.get("seed") instanceof Long seed) {
            return new TuningRequest(
                    method.get(),
                    preference.orElse(null),
                    perChannel,
                    delay.doubleValue(),
                    evaluations.intValue(),
                    seed);
        }
        throw notFromTune(place);
    }

    static InputException notFromTune(String place) {
        return new InputException(
                place, "its [provenance] is not as tune wrote it", "tune again, without --from");
    }
}
