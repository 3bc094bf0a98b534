package dev.myogate.models.onnx;

import java.util.BitSet;
import java.util.function.Function;

/** A step that can leave out the results that nothing reads. */
interface PrunableStep extends Runnable {
    double[] output();

    /** From now on, computes little more than these places of its output. */
    void keep(BitSet wanted);

    /** Marks the places that it reads, in the set that each input has. */
    void markInputs(Function<double[], BitSet> wanted);

    /** Returns the multiplies of one run, as it now stands. */
    long cost();
}
