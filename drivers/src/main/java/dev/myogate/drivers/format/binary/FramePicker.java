package dev.myogate.drivers.format.binary;

import java.util.function.IntToDoubleFunction;

/** Reads a known number of frames that hold every signal of a file, and keeps the chosen ones. */
final class FramePicker {
    private final IntToDoubleFunction nextOfSignal;
    private final double[] all;
    private final int[] chosen;
    private long left;

    FramePicker(IntToDoubleFunction nextOfSignal, int signals, int[] chosen, long frames) {
        this.nextOfSignal = nextOfSignal;
        this.chosen = chosen;
        all = new double[signals];
        left = frames;
    }

    boolean read(double[] frame) {
        if (left == 0) {
            return false;
        }
        left--;
        for (int i = 0; i < all.length; i++) {
            all[i] = nextOfSignal.applyAsDouble(i);
        }
        for (int i = 0; i < chosen.length; i++) {
            frame[i] = all[chosen[i]];
        }
        return true;
    }
}
