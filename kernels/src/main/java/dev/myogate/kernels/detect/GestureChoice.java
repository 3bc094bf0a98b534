package dev.myogate.kernels.detect;

/** Turns each window's class into a steady gesture. */
public interface GestureChoice {
    int REST = -1;

    /**
     * Takes a window's class, or {@link #REST} for doubt, and returns whether the gesture changed.
     *
     * @param familiar whether the signal is like what that class was trained on
     */
    boolean accept(int label, boolean familiar);

    int gesture();

    /** Returns how many rows before the latest change its first sign came, at the least. */
    int rowsSinceChange();

    void reset();
}
