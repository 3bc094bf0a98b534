package dev.myogate.drivers.sensor.adc;

/** What says that a sample is due. */
public interface Pacer {
    void start(Buses buses);

    /**
     * Waits for a sample, until a moment at most. Returns how many fell due: all but one are
     * missed.
     */
    int await(long untilNanos);

    /** Returns more on its timing, for people, beginning with a comma; or nothing. */
    default String timing() {
        return "";
    }
}
