package dev.myogate.runtime.event;

/** Takes events as plain values, so that reporting one allocates nothing. */
public interface EventSink {
    /** The channel number of an event that concerns several channels together. */
    int ALL = -1;

    /**
     * Takes an event.
     *
     * @param at the sample at which it happened
     * @param decided the last sample that was needed to know
     * @param value a confidence, an effort, the samples lost in a gap, or a reload's number
     * @param name a gesture or a state of quality, or empty
     */
    void event(EventKind kind, int channel, long at, long decided, double value, String name);

    /** Returns the channel number for what concerns a whole stream of this width. */
    static int together(int width) {
        return width == 1 ? 0 : ALL;
    }
}
