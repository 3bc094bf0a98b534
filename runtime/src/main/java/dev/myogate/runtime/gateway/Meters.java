package dev.myogate.runtime.gateway;

import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.pipeline.Observer;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLongArray;

/** Each channel's level and state, written by the pipeline's thread and read by any other. */
final class Meters implements Observer {
    private static final long NO_SIGNAL = Double.doubleToRawLongBits(Double.NaN);

    private final AtomicLongArray levels;

    /** Onsets and offsets so far, so an odd count means active. */
    private final AtomicIntegerArray changes;

    private volatile String gesture = "";
    private final ChannelGauges[] readings;
    private volatile boolean together;
    private volatile long position;
    private volatile long lost;
    private volatile double measuredHz = Double.NaN;

    Meters(int channels) {
        readings = new ChannelGauges[channels];
        Arrays.setAll(readings, channel -> new ChannelGauges());
        levels = new AtomicLongArray(channels);
        changes = new AtomicIntegerArray(channels);
    }

    @Override
    public void signal(long first, double[][] block, int frames) {
        for (int channel = 0; frames > 0 && channel < block.length; channel++) {
            double squares = 0;
            for (int i = 0; i < frames; i++) {
                squares += block[channel][i] * block[channel][i];
            }
            levels.setRelease(channel, Double.doubleToRawLongBits(Math.sqrt(squares / frames)));
        }
    }

    @Override
    public void event(
            EventKind kind, int channel, long at, long decided, double value, String name) {
        if ((kind == EventKind.ONSET || kind == EventKind.OFFSET) && channel != ALL) {
            changes.incrementAndGet(channel);
        } else if (kind == EventKind.ONSET || kind == EventKind.OFFSET) {
            together = kind == EventKind.ONSET;
        } else if (kind == EventKind.GESTURE) {
            gesture = name;
        } else if (kind == EventKind.RELOAD) {
            gesture = "";
        }
    }

    void progress(long newPosition, long newLost) {
        boolean onlyLoss = newLost > lost && newLost - lost == newPosition - position;
        for (int channel = 0; onlyLoss && channel < levels.length(); channel++) {
            levels.setRelease(channel, NO_SIGNAL);
        }
        position = newPosition;
        lost = newLost;
    }

    /** Returns the RMS of the latest block of output, or NaN while there is none. */
    double level(int channel) {
        return Double.longBitsToDouble(levels.getAcquire(channel));
    }

    boolean isActive(int channel) {
        return changes.get(channel) % 2 != 0;
    }

    int activations(int channel) {
        return (changes.get(channel) + 1) / 2;
    }

    /** Returns the latest gesture, or an empty string before the first. */
    String gesture() {
        return gesture;
    }

    boolean isInGesture() {
        return together && !gesture.isEmpty();
    }

    ChannelGauges reading(int channel) {
        return readings[channel];
    }

    void measured(double rateHz) {
        measuredHz = rateHz;
    }

    double measuredHz() {
        return measuredHz;
    }

    long position() {
        return position;
    }

    long lost() {
        return lost;
    }
}
