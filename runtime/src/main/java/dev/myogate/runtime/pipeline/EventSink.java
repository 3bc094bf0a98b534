package dev.myogate.runtime.pipeline;

/** Takes events as plain numbers, so that reporting one allocates nothing. */
public interface EventSink {
    /** The channel number of an event that concerns several channels together. */
    int ALL = -1;

    /**
     * Takes an event.
     *
     * @param at the sample at which it happened
     * @param decided the last sample that was needed to know
     * @param value a confidence, or the samples lost in a gap
     */
    void event(EventKind kind, int channel, long at, long decided, double value);
}
