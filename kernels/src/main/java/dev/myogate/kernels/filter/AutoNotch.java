package dev.myogate.kernels.filter;

import dev.myogate.kernels.dsp.FixedStage;
import dev.myogate.kernels.dsp.Kernel;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Passes each channel untouched until {@link HumFinder} finds 50 or 60 Hz on it, and notches that
 * from then on. A notch rings after every strong burst, so a channel without hum is better off
 * without one.
 *
 * <p>Units: unchanged. Delay: that of the 50 Hz notch. Cost: a notch and a hum finder.
 */
record AutoNotch(Cascade at50, Cascade at60, double rateHz) implements FixedStage {
    @Override
    public Kernel<double[][]> floatKernel(int channels) {
        return new SwitchingNotch<double[]>(
                this,
                channels,
                new double[1][HumFinder.CHUNK],
                cascade -> cascade.floatKernel(1),
                (samples, i) -> samples[i]);
    }

    @Override
    public Kernel<int[][]> fixedKernel(int channels) {
        return new SwitchingNotch<int[]>(
                this,
                channels,
                new int[1][HumFinder.CHUNK],
                cascade -> cascade.fixedKernel(1),
                (samples, i) -> samples[i]);
    }

    @Override
    public double delay() {
        return at50.delay();
    }

    private interface SampleReader<A> {
        double read(A samples, int index);
    }

    /** Routes each channel, an array of type {@code A}, through the notch that its finder chose. */
    private static final class SwitchingNotch<A> implements Kernel<A[]> {
        private final HumFinder[] finders;
        private final List<Kernel<A[]>> notches = new ArrayList<>();
        private final A[] chunk;
        private final SampleReader<A> reader;

        SwitchingNotch(
                AutoNotch design,
                int channels,
                A[] chunk,
                Function<Cascade, Kernel<A[]>> kernelOf,
                SampleReader<A> reader) {
            this.chunk = chunk;
            this.reader = reader;
            finders = new HumFinder[channels];
            for (int channel = 0; channel < channels; channel++) {
                finders[channel] = new HumFinder(design.rateHz());
                notches.add(kernelOf.apply(design.at50()));
                notches.add(kernelOf.apply(design.at60()));
            }
        }

        @Override
        public int process(A[] block, int frames) {
            for (int channel = 0; channel < finders.length; channel++) {
                for (int from = 0; from < frames; ) {
                    int count = Math.min(frames - from, finders[channel].samplesToNextVerdict());
                    count = Math.min(count, HumFinder.CHUNK);
                    route(channel, block[channel], from, count);
                    from += count;
                }
            }
            return frames;
        }

        private void route(int channel, A samples, int from, int count) {
            HumFinder finder = finders[channel];
            int mainsHz = finder.mainsHz();
            for (int i = from; i < from + count; i++) {
                finder.accept(reader.read(samples, i));
            }
            if (mainsHz != 0) {
                Kernel<A[]> notch = notches.get(2 * channel + (mainsHz == 50 ? 0 : 1));
                System.arraycopy(samples, from, chunk[0], 0, count);
                notch.process(chunk, count);
                System.arraycopy(chunk[0], 0, samples, from, count);
                if (finder.mainsHz() != mainsHz) {
                    notch.reset();
                }
            }
        }

        @Override
        public void reset() {
            for (HumFinder finder : finders) {
                finder.reset();
            }
            for (int i = 0; i < notches.size(); i++) {
                notches.get(i).reset();
            }
        }

        @Override
        public long saturations() {
            long total = 0;
            for (int i = 0; i < notches.size(); i++) {
                total += notches.get(i).saturations();
            }
            return total;
        }
    }
}
