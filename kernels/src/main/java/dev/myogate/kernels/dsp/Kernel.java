package dev.myogate.kernels.dsp;

/**
 * A running {@link Stage}. It allocates nothing, belongs to one thread, takes finite input only,
 * and gives the same output however that input is cut into blocks.
 *
 * @param <B> a block, indexed {@code [channel][frame]}
 */
public interface Kernel<B> {
    /**
     * Replaces the first {@code frames} frames of the block with output.
     *
     * @return the frames written: fewer than were given while the look-ahead fills
     */
    int process(B block, int frames);

    /**
     * At the end of the input, writes output that the look-ahead held back.
     *
     * @return the frames written; call again until this is 0
     */
    default int drain(B block) {
        return 0;
    }

    /** Forgets all input, so that the next sample counts as the first. */
    void reset();

    /** Returns how many values did not fit and were clamped. A reset does not clear the count. */
    default long saturations() {
        return 0;
    }
}
