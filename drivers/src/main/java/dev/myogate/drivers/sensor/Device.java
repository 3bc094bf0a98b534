package dev.myogate.drivers.sensor;

import dev.myogate.drivers.stream.SampleSink;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.DeviceException;
import dev.myogate.drivers.support.Waiter;
import org.jspecify.annotations.Nullable;

/**
 * A sensor, as a {@link Supervisor} runs it on one thread. A fault that may pass is a {@link
 * DeviceException}; {@link dev.myogate.drivers.stream.Source} says what follows any other. After
 * any exception the device is stopped, and may be started again.
 */
public interface Device {
    /** Names its port or address, for messages. */
    String name();

    /** Returns the rate, or the likeliest one if only the device can tell. */
    double rateHz();

    /** Returns the format that starting will give, or null if only the sensor can tell. */
    default @Nullable StreamFormat expectedFormat() {
        return null;
    }

    /** Connects, and does the whole set-up, as if for the first time. */
    StreamFormat start(Waiter waiter);

    /** Delivers what has arrived. It may wait a few milliseconds, but no longer. */
    void poll(SampleSink sink);

    /**
     * Returns what finds the losses within the present connection; null if the device reports them
     * all itself.
     */
    default @Nullable Sequencer sequencer() {
        return null;
    }

    /** Delivers what it has read and held back, since it is about to be stopped. */
    default void finish(SampleSink sink) {
        Sequencer sequencer = sequencer();
        if (sequencer != null) {
            sequencer.finish(sink);
        }
    }

    /** Stops the device if it can be reached, and releases everything. It never fails. */
    void stop();

    /** Returns what the device knows of its own timing, for people; or nothing. */
    default String timing() {
        return "";
    }
}
