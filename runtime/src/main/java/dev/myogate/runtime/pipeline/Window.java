package dev.myogate.runtime.pipeline;

import dev.myogate.kernels.detect.RowState;

/**
 * Turns a signal into the rows of numbers that a model takes: one row for each channel, or one for
 * all of them together.
 */
interface Window {
    /** Takes a frame of a block, and returns whether a window ends with it. */
    boolean accept(double[][] block, int frame, long index);

    /** Fills the rows of the window that has just ended, and shows them to an observer. */
    void fill(long last, Observer observer);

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

    /** Returns the latest energy of all channels together. */
    double energy();

    /** Has a channel count as dead, or no longer. */
    void mute(int channel, boolean muted);

    void relearnRest(int channel);

    /** Forgets the signal, but not what it has learnt of rest. */
    void reset();
}
