package dev.myogate.kernels.dsp;

/**
 * One channel of a kernel. It gives a sample out for each one in, late by the stage's look-ahead,
 * which {@link Lanes} takes out again.
 *
 * @param <A> the array type of the samples
 */
public interface Lane<A> {
    /** Forgets all input. The stream is about to begin with {@code samples[0]}. */
    void start(A samples);

    /** Replaces the first {@code frames} samples with output. */
    void filter(A samples, int frames);

    /** After the last input, writes the next {@code frames} of the output that was held back. */
    default void finish(A samples, int frames) {}

    default long saturations() {
        return 0;
    }
}
