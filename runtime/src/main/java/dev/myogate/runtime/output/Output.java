package dev.myogate.runtime.output;

import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.time.Timeline;
import dev.myogate.runtime.event.Alarm;
import dev.myogate.runtime.pipeline.Observer;
import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.worker.Workers;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * An output. It runs from before the source opens, and the pipeline's thread then shows it whatever
 * it observes. It must never make that thread wait.
 */
public interface Output extends Observer {
    /**
     * What an output may know of its gateway.
     *
     * @param run letters and digits that tell this run from others
     * @param folder where it may keep files
     * @param gate the only source of levels for whatever moves
     * @param status gives the gateway's state, as JSON
     * @param plan gives the plan in force, once the stream has begun
     * @param timeline tells when any recent sample was taken, by the monotonic clock and in UTC
     * @param marker marks this moment in the recording, if there is one, without waiting for the
     *     disk
     */
    record OutputSite(
            String run,
            Path folder,
            Workers workers,
            SafetyGate gate,
            Supplier<Map<String, Object>> status,
            Supplier<Plan> plan,
            Timeline timeline,
            Consumer<String> marker) {}

    /** Tells the stream's format, before the first event. */
    default void begin(StreamFormat format) {}

    /** Tells of an alarm before the stream has begun, on the thread that will begin it. */
    default void earlyAlarm(Alarm alarm) {}

    /** Waits a bounded while for the events so far to be on its own disk, if it keeps any. */
    default void awaitStored() {}

    /** Returns whether its last attempt worked. Any thread may ask. */
    boolean isUp();

    /** Returns how many events it could not pass on. Any thread may ask. */
    long dropped();

    /**
     * Returns the levels of whatever it moves, by what they follow; NaN for safe. Any thread may
     * ask.
     */
    default Map<String, Double> levels() {
        return Map.of();
    }

    /** Passes on what it can in a moment, and ends. */
    void close();
}
