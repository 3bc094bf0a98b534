package dev.myogate.drivers.stream;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A live stream. One thread opens, streams and closes it; {@code stopped} is polled throughout. */
public interface Source extends AutoCloseable {
    /** Returns the sample rate, or the likeliest one if only opening can tell. */
    double rateHz();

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
