package dev.myogate.kernels.detect;

/** Whether a row of features can be decided on. */
public enum RowState {
    /** It describes the signal. */
    READY,
    /** Too little was measured in this step to say anything new. */
    SKIPPED,
    /** The channel is flat or missing, or its resting level is not known yet. */
    DEAD
}
