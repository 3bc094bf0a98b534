package dev.myogate.drivers.sensor.lsl;

import dev.myogate.drivers.stream.Channel;
import dev.myogate.drivers.stream.StreamFormat;
import java.util.function.BiConsumer;

/**
 * Warns of values that do not suit a recording's steps, as when a stream says microvolts and sends
 * volts. It judges every two seconds.
 */
final class ScaleWatch {
    private static final double FEW_STEPS = 4, SECONDS = 2;

    private final BiConsumer<String, String> warning;
    private long frames;
    private double largestSteps;
    private boolean rounded;
    private boolean beyond;

    /** Takes what is to be given each cause and its remedy. */
    ScaleWatch(BiConsumer<String, String> warning) {
        this.warning = warning;
    }

    void look(StreamFormat format, double[] values) {
        for (int i = 0; i < values.length; i++) {
            if (StreamFormat.isMeasured(values[i])) {
                Channel channel = format.channels().get(i);
                double steps = Math.abs(channel.scale().counts(values[i]));
                largestSteps = Math.max(largestSteps, steps);
                rounded |= steps != Math.rint(steps);
                beyond |= Math.abs(values[i]) > channel.fullScale();
            }
        }
        if ((double) ++frames >= SECONDS * format.rateHz()) {
            judge();
        }
    }

    private void judge() {
        if (beyond) {
            warning.accept(
                    "values are beyond full scale, and may be cut off",
                    "give the source its true unit, or a higher full_scale");
        } else if (rounded && largestSteps < FEW_STEPS) {
            warning.accept(
                    "values are so small that rounding leaves almost nothing of them",
                    "give the source its true unit, or a lower full_scale");
        }
        frames = 0;
        largestSteps = 0;
        rounded = false;
        beyond = false;
    }
}
