package dev.myogate.drivers.stream;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A live stream. One thread opens, streams and closes it; {@code stopped} is polled throughout.
 *
 * <p>An {@link dev.myogate.drivers.support.InputException} ends the run. After the first samples,
 * nothing that a device sends causes one.
 *
 * <p>After any other exception from {@link #open} or {@link #stream}, either may be called again.
 * The format stays the same, no frame comes twice, and time stays true: a sensor is stopped and set
 * up again, with the time between as a gap, and a recording or simulation goes on from where it was
 * and catches up with its original timeline. A frame or gap at which the sink threw counts as
 * delivered.
 */
public interface Source extends AutoCloseable {
    /** Returns the sample rate, or the likeliest one if only opening can tell. */
    double rateHz();

    /** Returns the format that opening will give, or null if only the sensor can tell. */
    default @Nullable StreamFormat expectedFormat() {
        return null;
    }

    /** Waits until the format is known. Returns null if stopped before that. */
    @Nullable StreamFormat open(BooleanSupplier stopped);

    /** Delivers frames until stopped, or until the stream ends. */
    void stream(SampleSink sink, BooleanSupplier stopped);

    /** Returns the rate at which samples really come, or NaN if unknown. Any thread may ask. */
    default double measuredHz() {
        return Double.NaN;
    }

    /** Returns what else a user should know of how it went; or nothing. Any thread may ask. */
    default String remarks() {
        return "";
    }

    @Override
    void close();
}
