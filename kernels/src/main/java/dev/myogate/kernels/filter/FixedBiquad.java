package dev.myogate.kernels.filter;

import dev.myogate.kernels.dsp.FixedPoint;

/**
 * One section in transposed direct form II, on 32-bit samples with exact 64-bit partial sums.
 *
 * <p>Coefficients have 28 fraction bits and magnitudes that add up to less than 16, so the
 * accumulator cannot overflow. The bits that each output drops are carried into the next, which
 * keeps rounding noise away from 0 Hz, where the poles would amplify it. The output saturates.
 *
 * <p>Most sections have {@code b0 = b2}, which saves a multiply. The general form, at twice the
 * cost, adds a second word to each coefficient: poles close to the unit circle, as of a 2 Hz
 * low-pass at 48 kHz, need more than 28 bits.
 */
final class FixedBiquad {
    private static final int BITS = 28;
    private static final long FRACTION = (1L << BITS) - 1;

    /** Below this size a quantity held in one word is off by more than about 1 in 100,000. */
    private static final double SMALL = 2e-4;

    /** The partial sums of the next two outputs, then the same from the second words. */
    private static final int STATE = 4;

    private final long b0, b1, b2, a1, a2;
    private final long fineB0, fineB1, fineB2, fineA1, fineA2;
    private final boolean twoWords;
    private final boolean passesDc;
    private final long[] state;
    private final FixedPoint format;

    FixedBiquad(Biquad design, int channels, FixedPoint format) {
        this.format = format;
        state = new long[STATE * channels];
        passesDc = design.passesDc();
        twoWords =
                design.b0() != design.b2()
                        || design.b0() < SMALL
                        || 1 - design.a2() < SMALL
                        || 1 + design.a2() - Math.abs(design.a1()) < SMALL;
        long wideB0 = widen(design.b0());
        long wideB2 = widen(design.b2());
        long wideA1 = widen(design.a1());
        long wideA2 = widen(design.a2());
        b0 = wideB0 >> BITS;
        b2 = wideB2 >> BITS;
        a1 = wideA1 >> BITS;
        a2 = wideA2 >> BITS;
        fineB0 = wideB0 & FRACTION;
        fineB2 = wideB2 & FRACTION;
        fineA1 = wideA1 & FRACTION;
        fineA2 = wideA2 & FRACTION;
        // b1 takes up the rounding, so that an offset passes exactly or vanishes exactly.
        long wideB1 = (passesDc ? (1L << (2 * BITS)) + wideA1 + wideA2 : 0) - wideB0 - wideB2;
        b1 = wideB1 >> BITS;
        fineB1 = wideB1 & FRACTION;
    }

    /** Returns a coefficient with 56 fraction bits, of which one word fills the upper 28. */
    private long widen(double coefficient) {
        return twoWords
                ? Math.round(Math.scalb(coefficient, 2 * BITS))
                : Math.round(Math.scalb(coefficient, BITS)) << BITS;
    }

    void start(int channel, int x) {
        long y = passesDc ? x : 0;
        int at = STATE * channel;
        state[at + 1] = b2 * x - a2 * y;
        state[at] = b1 * x - a1 * y + state[at + 1] + (1L << (BITS - 1));
        state[at + 3] = fineB2 * x - fineA2 * y;
        state[at + 2] = fineB1 * x - fineA1 * y + state[at + 3];
    }

    void filter(int[][] block, int channels, int frames) {
        int channel = 0;
        for (; !twoWords && channel + 1 < channels; channel += 2) {
            filterPair(STATE * channel, block[channel], block[channel + 1], frames);
        }
        for (; channel < channels; channel++) {
            filterGeneral(STATE * channel, block[channel], frames);
        }
    }

    /** Two channels in one loop: each one's arithmetic fills the other's feedback latency. */
    private void filterPair(int at, int[] left, int[] right, int frames) {
        long s1 = state[at], s2 = state[at + 1];
        long t1 = state[at + STATE], t2 = state[at + STATE + 1];
        for (int i = 0; i < frames; i++) {
            long x = left[i];
            long scaled = b0 * x;
            long sum = scaled + s1;
            long y = format.saturate(sum >> BITS);
            s1 = b1 * x + s2 + (sum & FRACTION) - a1 * y;
            s2 = scaled - a2 * y;
            left[i] = (int) y;

            x = right[i];
            scaled = b0 * x;
            sum = scaled + t1;
            y = format.saturate(sum >> BITS);
            t1 = b1 * x + t2 + (sum & FRACTION) - a1 * y;
            t2 = scaled - a2 * y;
            right[i] = (int) y;
        }
        state[at] = s1;
        state[at + 1] = s2;
        state[at + STATE] = t1;
        state[at + STATE + 1] = t2;
    }

    private void filterGeneral(int at, int[] samples, int frames) {
        long s1 = state[at], s2 = state[at + 1], fine1 = state[at + 2], fine2 = state[at + 3];
        for (int i = 0; i < frames; i++) {
            long x = samples[i];
            long sum = b0 * x + s1 + ((fineB0 * x + fine1) >> BITS);
            long y = format.saturate(sum >> BITS);
            s1 = b1 * x + s2 + (sum & FRACTION) - a1 * y;
            s2 = b2 * x - a2 * y;
            fine1 = fineB1 * x + fine2 - fineA1 * y;
            fine2 = fineB2 * x - fineA2 * y;
            samples[i] = (int) y;
        }
        state[at] = s1;
        state[at + 1] = s2;
        state[at + 2] = fine1;
        state[at + 3] = fine2;
    }
}
