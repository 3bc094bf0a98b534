package dev.myogate.runtime.pipeline;

import dev.myogate.kernels.quality.MuscleGauges;
import dev.myogate.kernels.quality.Quality;
import dev.myogate.runtime.event.EventSink;
import dev.myogate.runtime.event.EventSlot;

/** What a pipeline reports, on its own thread. The arrays are reused once a call returns. */
public interface Observer extends EventSink {
    /** The part of the work that takes samples in, checks their quality, and hands them on. */
    String HANDLING = "input and quality";

    @Override
    default void event(EventSlot event) {}

    /**
     * Takes the last stage's output, indexed [channel][frame]. NaN stands where a channel is lost.
     */
    default void signal(long first, double[][] block, int frames) {}

    /** Takes a run of samples that has no output, because it lies in a long gap. */
    default void lost(long first, long frames) {}

    /**
     * Takes the features of a live channel, for the window whose last sample is {@code last}. The
     * shipped detector repeats a row up to three times while nothing changes.
     */
    default void features(long last, int channel, double[] row) {}

    /**
     * Takes all channels' features together, where the plan asks for that, whatever their state.
     */
    default void window(long last, double[] row) {}

    /** Takes what the model gave for a live channel, or for {@link EventSlot#ALL} together. */
    default void scores(long last, int channel, double[] scores) {}

    /**
     * Takes a window's own class, before any debouncing; for activations, the likeliest channel's.
     */
    default void decision(long last, int label, double confidence) {}

    /** Takes a frame as it came, with NaN for a missing value. Lost frames are passed over. */
    default void frame(long index, double[] values) {}

    /** Takes a channel's quality, five times a second. */
    default void quality(long at, int channel, Quality state, MuscleGauges gauges) {}

    /** Notes that the work since the last such call was this part's. */
    default void finished(String part) {}
}
