package dev.myogate.kernels.filter;

import dev.myogate.kernels.dsp.FixedStage;
import dev.myogate.kernels.dsp.Kernel;
import dev.myogate.kernels.dsp.Stage;
import java.lang.reflect.Array;
import java.util.function.IntFunction;

/**
 * {@code y[n] = stage(x)[n + d]}, where d is the stage's delay rounded down, and the last sample is
 * repeated beyond the end. A trailing window so becomes that of SciPy's {@code uniform_filter1d}
 * with {@code mode="nearest"}.
 *
 * <p>Units and cost: the stage's. Delay: under one sample. Look-ahead: d more than the stage's.
 */
class Centred implements Stage {
    private final Stage stage;
    final int shift;

    private Centred(Stage stage) {
        this.stage = stage;
        shift = (int) stage.delay();
    }

    static Stage of(Stage stage) {
        return stage instanceof FixedStage fixed ? new FixedCentred(fixed) : new Centred(stage);
    }

    @Override
    public Kernel<double[][]> floatKernel(int channels) {
        return new ShiftingKernel<>(stage.floatKernel(channels), shift, channels, double[]::new);
    }

    @Override
    public double delay() {
        return stage.delay() - shift;
    }

    @Override
    public int lookAhead() {
        return stage.lookAhead() + shift;
    }

    @Override
    public int degree() {
        return stage.degree();
    }

    private static final class FixedCentred extends Centred implements FixedStage {
        private final FixedStage fixed;

        FixedCentred(FixedStage fixed) {
            super(fixed);
            this.fixed = fixed;
        }

        @Override
        public Kernel<int[][]> fixedKernel(int channels) {
            return new ShiftingKernel<>(fixed.fixedKernel(channels), shift, channels, int[]::new);
        }

        @Override
        public int outputExponent(int inputExponent) {
            return fixed.outputExponent(inputExponent);
        }
    }

    /** Drops a kernel's first outputs, and draws as many more from it at the end. */
    private static final class ShiftingKernel<A> implements Kernel<A[]> {
        private final Kernel<A[]> kernel;
        private final int shift;
        private final A lastFrame;
        private int toDrop;
        private int toRepeat;

        ShiftingKernel(Kernel<A[]> kernel, int shift, int channels, IntFunction<A> arrays) {
            this.kernel = kernel;
            this.shift = shift;
            lastFrame = arrays.apply(channels);
            toDrop = shift;
        }

        @Override
        public int process(A[] block, int frames) {
            if (frames == 0) {
                return 0;
            }
            for (int channel = 0; channel < block.length; channel++) {
                System.arraycopy(block[channel], frames - 1, lastFrame, channel, 1);
            }
            toRepeat = shift;
            return dropEarly(block, kernel.process(block, frames));
        }

        @Override
        public int drain(A[] block) {
            while (toRepeat > 0) {
                int frames = Math.min(toRepeat, Array.getLength(block[0]));
                for (int channel = 0; channel < block.length; channel++) {
                    for (int i = 0; i < frames; i++) {
                        System.arraycopy(lastFrame, channel, block[channel], i, 1);
                    }
                }
                toRepeat -= frames;
                int written = dropEarly(block, kernel.process(block, frames));
                if (written > 0) {
                    return written;
                }
            }
            for (int frames = kernel.drain(block); frames > 0; frames = kernel.drain(block)) {
                int written = dropEarly(block, frames);
                if (written > 0) {
                    return written;
                }
            }
            return 0;
        }

        private int dropEarly(A[] block, int frames) {
            int dropped = Math.min(toDrop, frames);
            if (dropped > 0) {
                for (A samples : block) {
                    System.arraycopy(samples, dropped, samples, 0, frames - dropped);
                }
                toDrop -= dropped;
            }
            return frames - dropped;
        }

        @Override
        public void reset() {
            kernel.reset();
            toDrop = shift;
            toRepeat = 0;
        }

        @Override
        public long saturations() {
            return kernel.saturations();
        }
    }
}
