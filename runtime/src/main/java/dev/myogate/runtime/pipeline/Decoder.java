package dev.myogate.runtime.pipeline;

import dev.myogate.runtime.event.EventSlot;

/** Turns a model's scores into events. Every onset gets its offset. */
interface Decoder {
    static Decoder of(
            Plan plan,
            Plan.Detection detection,
            Window window,
            EffortGate gate,
            int width,
            Observer observer) {
        if (detection.task() instanceof Plan.Values values) {
            return new ValueDecoder(plan, detection, values, window, width, observer);
        }
        return detection.task() instanceof Plan.Gestures gestures
                ? new GestureDecoder(plan, detection, gestures, window, gate, width, observer)
                : new ActivationDecoder(
                        plan,
                        detection,
                        (Plan.Activations) detection.task(),
                        window,
                        gate,
                        observer);
    }

    /** Takes the scores of the window that ends with sample {@code last}. */
    void accept(long last, long decided, ModelScores scores);

    /** Ends whatever is active at sample {@code at} at the latest, with a confidence of 0. */
    void release(long at, long decided);

    /** Tells the state of a channel, or of {@link EventSlot#ALL}. */
    boolean isActive(int channel);

    /** Returns what makes a share of the common full effort one of the gesture under way. */
    default double effortGain() {
        return 1;
    }

    /** Is asked once a window whether a row must be scored anew, or its last scores will do. */
    default boolean needs(int row) {
        return true;
    }
}
