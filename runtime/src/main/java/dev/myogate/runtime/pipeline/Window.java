package dev.myogate.runtime.pipeline;

import dev.myogate.kernels.detect.RowState;

/**
 * Turns a signal into the rows of numbers that a model takes: one row for each channel, or one for
 * all of them together.
 */
interface Window {
    /** Takes a frame of a block, and returns whether a window ends with it. */
    boolean accept(double[][] block, int frame, long index);

    /**
     * Fills the rows that are due, of the window that has just ended, and shows all to an observer.
     */
    void fill(long last, boolean[] due, Observer observer);

    int rows();

    double[] row(int row);

    /** Tells whether a row can be decided on, was mostly lost, or has no live signal behind it. */
    RowState state(int row);

    /** Returns its length in samples. */
    int length();

    /** Returns the samples from one window to the next. */
    int step();

    /** Returns the samples by which its input trails the source. */
    double delay();

    /**
     * Dates a change that a decoder has seen in a row, in samples before now.
     *
     * @param seen for how long the decoder has seen it
     * @param limit how far back it can lie
     */
    double samplesSinceChange(int row, boolean onset, long seen, long limit);

    /** Returns a channel's latest energy, or 0 if it measures none. */
    double energy(int channel);

    /** Returns that energy at rest, or 0 while it is not known. */
    double restingEnergy(int channel);

    /** Returns whether a row's newest step is known to be no louder than rest often is. */
    boolean isQuiet(int row);

    /** Returns whether a row's signal is known to be little above rest. */
    boolean isFaint(int row);

    /** Tells once how many samples ago a contraction ended that a row began in; else negative. */
    long takeActiveStart(int row);

    /** Returns whether a row's signal is as strong as it was a moment ago, and far above rest. */
    boolean isUndiminished(int row);

    /**
     * Returns whether its floor holds through a contraction and pays no heed to hum. What builds on
     * such a floor is left out for other windows, whose events must stay as they were.
     */
    boolean hasSteadyFloor();

    /** Returns what a channel's floor counts as rest. It allocates. */
    double[][] rest(int channel);

    void assumeRest(int channel, double[][] blocks);

    /** Has a channel count as dead, or no longer. */
    void mute(int channel, boolean muted);

    void relearnRest(int channel);

    /** Forgets the signal, but not what it has learnt of rest. */
    void reset();
}
