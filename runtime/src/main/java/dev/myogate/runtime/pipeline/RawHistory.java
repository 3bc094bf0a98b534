package dev.myogate.runtime.pipeline;

/** The source's recent samples, by index, for as long as their output may still be on its way. */
final class RawHistory {
    private final double[][] values;
    private final boolean[][] absent;
    private final int mask;

    RawHistory(int channels, int lookAhead) {
        int size = 2 * Integer.highestOneBit(Blocks.FRAMES + lookAhead - 1);
        values = new double[channels][size];
        absent = new boolean[channels][size];
        mask = size - 1;
    }

    void put(int channel, long index, double value, boolean isAbsent) {
        values[channel][(int) index & mask] = value;
        absent[channel][(int) index & mask] = isAbsent;
    }

    /** Returns what the source gave, or NaN if it gave nothing. */
    double value(int channel, long index) {
        return values[channel][(int) index & mask];
    }

    /** Returns whether the sample was lost and could not be bridged. */
    boolean isAbsent(int channel, long index) {
        return absent[channel][(int) index & mask];
    }
}
