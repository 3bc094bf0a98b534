package dev.myogate.drivers;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A live stream. One thread opens, streams and closes it; {@code stopped} is polled throughout. */
public interface Source extends AutoCloseable {
    /** Returns the sample rate, which is known without opening. */
    double rateHz();

    /** Waits until the format is known. Returns null if stopped before that. */
    @Nullable StreamFormat open(BooleanSupplier stopped);

    /** Delivers frames until stopped, or until the stream ends. */
    void stream(SampleSink sink, BooleanSupplier stopped);

    @Override
    void close();
}
