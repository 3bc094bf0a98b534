package dev.myogate.runtime.output;

import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.runtime.event.EventSink;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Supplier;

/** An output. It runs from before the source opens; the pipeline's thread gives it events. */
public interface Output extends EventSink {
    /**
     * What an output may know of its gateway.
     *
     * @param run letters and digits that tell this run from others
     * @param folder where it may keep files
     * @param status gives the gateway's state
     * @param features gives the newest row, or nothing if there is none
     */
    record OutputSite(
            String run,
            Path folder,
            Supplier<Map<String, Object>> status,
            Supplier<Map<String, Object>> features) {}

    /** Tells the stream's format, before the first event. */
    void begin(StreamFormat format);

    /**
     * Tells when the newest sample that has been decided on arrived, by {@code System.nanoTime}.
     */
    default void decidedUpTo(long arrivedNanos) {}

    /** Waits a bounded while for the events so far to be on its own disk, if it keeps any. */
    default void awaitStored() {}

    /** Returns whether its last attempt worked. Any thread may ask. */
    boolean isUp();

    /** Returns how many events it could not pass on. Any thread may ask. */
    long dropped();

    /** Passes on what it can in a moment, and ends. */
    void close();
}
