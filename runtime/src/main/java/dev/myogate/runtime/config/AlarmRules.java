package dev.myogate.runtime.config;

import dev.myogate.kernels.dsp.Range;
import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import dev.myogate.runtime.settings.ValueType;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A checked {@code [alarms]} table. Times are in seconds, and a rule that is off is NaN.
 *
 * @param lowDiskBytes the room under which the disk counts as low
 */
public record AlarmRules(
        double sensorLost, double badElectrode, double lowDiskBytes, double noActivity) {
    public static final String OFF = "off";

    private static final Key<Integer> SENSOR_LOST =
            time("sensor_lost", "For how long a sensor may send nothing").byDefault("15 s");
    private static final Key<Integer> BAD_ELECTRODE =
            time("bad_electrode", "For how long a channel may be flat, saturated or off")
                    .byDefault("30 s");
    private static final Key<Double> LOW_DISK =
            Key.number("low_disk", new Range(1, 1e6), "The least room that the disk must have left")
                    .in("MB")
                    .or(OFF)
                    .byDefault(200);
    private static final Key<Integer> NO_ACTIVITY =
            time("no_activity", "For how long every muscle may rest").byDefault(OFF);

    static final Keys KEYS = Keys.of(SENSOR_LOST, BAD_ELECTRODE, LOW_DISK, NO_ACTIVITY);

    /** The page offers the detector's key of this name among the alarms, and as one of them. */
    static final Key<Integer> LONG_ACTIVATION =
            time("long_activation", "For how long a muscle may stay active");

    private static Key<Integer> time(String name, String help) {
        return Key.of(name, new ValueType.Milliseconds(new Range(1, 86_400)), help).or(OFF);
    }

    static AlarmRules read(Table table) {
        Table keys = table.expect(KEYS);
        return new AlarmRules(
                seconds(keys, SENSOR_LOST),
                seconds(keys, BAD_ELECTRODE),
                1e6 * keys.get(LOW_DISK, Double.NaN),
                seconds(keys, NO_ACTIVITY));
    }

    static double seconds(Table keys, Key<Integer> key) {
        return keys.holds(key, OFF) ? Double.NaN : keys.get(key) / 1000.0;
    }

    /** Returns the keys that the page offers. Only a detector of activations times them. */
    public static Keys formKeys(Plan plan) {
        return longAfter(plan) < 0 ? KEYS : KEYS.and(LONG_ACTIVATION);
    }

    /** Returns the rules as a form shows them: in seconds or MB, or as off. */
    public Map<String, Object> formValues(Plan plan) {
        Map<String, Object> values = new LinkedHashMap<>();
        values.put(SENSOR_LOST.name(), shown(sensorLost));
        values.put(BAD_ELECTRODE.name(), shown(badElectrode));
        values.put(LOW_DISK.name(), shown(lowDiskBytes / 1e6));
        values.put(NO_ACTIVITY.name(), shown(noActivity));
        if (longAfter(plan) >= 0) {
            values.put(LONG_ACTIVATION.name(), shown(longAfter(plan) / plan.rateHz()));
        }
        return values;
    }

    private static int longAfter(Plan plan) {
        Plan.Detection detection = plan.detection();
        return (detection != null && detection.task() instanceof Plan.Activations task)
                ? task.longAfter()
                : -1;
    }

    private static Object shown(double limit) {
        return limit > 0 ? (Object) limit : OFF;
    }
}
