package dev.myogate.runtime.pipeline;

import dev.myogate.kernels.features.ChannelFeatures;
import dev.myogate.runtime.event.EventSink;

/** Turns rows of features into events. Every onset gets its offset. */
interface Decoder {
    /**
     * Takes the rows of the window that ends with sample {@code last}: one for each channel, or one
     * for all.
     */
    void accept(long last, long decided, ChannelFeatures[] channels, double[][] rows);

    /** Ends whatever is active at sample {@code at} at the latest, with a confidence of 0. */
    void release(long at, long decided);

    /** Tells the state of a channel, or of {@link EventSink#ALL}. */
    boolean isActive(int channel);
}
