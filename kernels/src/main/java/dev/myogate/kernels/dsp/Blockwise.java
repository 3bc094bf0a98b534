package dev.myogate.kernels.dsp;

import java.util.Arrays;
import java.util.function.Supplier;

/**
 * Runs a method that needs a whole record on an endless stream, in fixed memory.
 *
 * <p>A record no longer than {@code block} is done in one piece. A longer one is done in blocks
 * that overlap by a quarter, where one fades into the next by {@code sin^2}; the last block is the
 * last {@code block} samples. Look-ahead: {@code block - 1} samples. Cost: 4/3 of the method's.
 */
public final class Blockwise implements Lane<double[]> {
    public static final int MIN_BLOCK = 16;
    public static final int MAX_BLOCK = 1 << 17;
    public static final Range BLOCK_RANGE = new Range(Blockwise.MIN_BLOCK, Blockwise.MAX_BLOCK);

    /** One channel's treatment of blocks. */
    public interface BlockMethod {
        /** Replaces the first {@code n} samples with the result. */
        void apply(double[] x, int n);

        /** Sees every sample once, before the first block that holds it. */
        default void see(double sample) {}

        /** Forgets the samples seen. */
        default void forget() {}
    }

    private final BlockMethod method;
    private final int block;
    private final int hop;
    private final double[] fade;
    private final double[] work;

    /** The newest samples, as a ring. */
    private final double[] input;

    private final double[] output;
    private int oldest;
    private int fresh;
    private int next;
    private boolean continuing;

    private Blockwise(BlockMethod method, double[] fade, double[] work) {
        this.method = method;
        this.fade = fade;
        this.work = work;
        block = work.length;
        hop = block - fade.length;
        input = new double[block];
        output = new double[block];
    }

    public static Kernel<double[][]> kernel(int channels, int block, Supplier<BlockMethod> method) {
        double[] fade = new double[block / 4];
        Arrays.setAll(fade, i -> 0.5 - 0.5 * StrictMath.cos(Math.PI * (i + 0.5) / fade.length));
        double[] work = new double[block];
        return Lanes.ofFloat(channels, block - 1, () -> new Blockwise(method.get(), fade, work));
    }

    /**
     * Returns the power of two that is nearest to a time. FFTs of such lengths allocate nothing.
     */
    public static int near(double seconds, double rateHz) {
        int samples = (int) Math.min(MAX_BLOCK, Math.sqrt(2) * seconds * rateHz);
        return Math.max(MIN_BLOCK, Integer.highestOneBit(samples));
    }

    @Override
    public void start(double[] samples) {
        method.forget();
        oldest = 0;
        fresh = 0;
        next = 0;
        continuing = false;
    }

    @Override
    public void filter(double[] samples, int frames) {
        for (int i = 0; i < frames; i++) {
            method.see(samples[i]);
            input[oldest] = samples[i];
            oldest = oldest + 1 == block ? 0 : oldest + 1;
            if (++fresh == (continuing ? hop : block)) {
                runBlock();
                next = 0;
            }
            samples[i] = output[next++];
        }
    }

    private void runBlock() {
        System.arraycopy(input, oldest, work, 0, block - oldest);
        System.arraycopy(input, 0, work, block - oldest, oldest);
        method.apply(work, block);
        for (int old = fresh; continuing && old < block; old++) {
            double share = old < hop ? 0 : fade[old - hop];
            work[old - fresh] = output[old] + share * (work[old - fresh] - output[old]);
        }
        System.arraycopy(work, 0, output, 0, block);
        continuing = true;
        fresh = 0;
    }

    @Override
    public void finish(double[] samples, int frames) {
        if (fresh > 0) {
            if (continuing) {
                runBlock();
            } else {
                method.apply(input, fresh);
                System.arraycopy(input, 0, output, block - fresh, fresh);
                fresh = 0;
            }
            next = 1;
        }
        System.arraycopy(output, next, samples, 0, frames);
        next += frames;
    }
}
