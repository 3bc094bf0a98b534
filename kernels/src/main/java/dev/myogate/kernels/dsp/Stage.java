package dev.myogate.kernels.dsp;

/** The validated, immutable design of one processing step, from which running kernels are made. */
public interface Stage {
    /** Makes a kernel on doubles, in the signal's own unit. */
    Kernel<double[][]> floatKernel(int channels);

    /** Returns by how many samples the output trails a change in the input, look-ahead apart. */
    double delay();

    /** Returns how many later samples are needed before a sample's output is known. */
    default int lookAhead() {
        return 0;
    }

    /** Returns the power to which the stage raises the signal's unit. */
    default int degree() {
        return 1;
    }
}
