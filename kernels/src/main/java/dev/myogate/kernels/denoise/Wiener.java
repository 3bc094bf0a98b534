package dev.myogate.kernels.denoise;

import dev.myogate.kernels.dsp.Blockwise;
import dev.myogate.kernels.dsp.Kernel;
import dev.myogate.kernels.dsp.Lane;
import dev.myogate.kernels.dsp.Lanes;
import dev.myogate.kernels.dsp.ParameterException;
import dev.myogate.kernels.dsp.Range;
import dev.myogate.kernels.dsp.Stage;
import dev.myogate.kernels.math.ShortSpectrum;
import java.util.Arrays;

/**
 * A short-time Wiener filter: each bin of each frame is scaled by {@code S / (S + strength N)},
 * with N from a {@link NoiseMeter} and S from {@link SignalPower}. Frames overlap by three quarters
 * under a sine taper, on the way in and out. The frames' means go through a {@link Baseline}.
 *
 * <p>Units: unchanged. Delay: none, after a frame of look-ahead, or a block if that is longer.
 * Cost: ten FFTs a frame's length.
 *
 * @param frame a power of two
 * @param block how far ahead the noise is measured, so that a record no longer is seen whole first
 */
public record Wiener(int frame, double strength, NoiseModel noise, int block, double rateHz)
        implements Stage {
    public static final Range FRAME_RANGE = new Range(Blockwise.MIN_BLOCK, 1 << 14);
    public static final Range STRENGTH_RANGE = new Range(0, 100);
    public static final Range BLOCK_RANGE = new Range(0, Blockwise.MAX_BLOCK);

    private static final int OVERLAP = 4;

    public Wiener {
        FRAME_RANGE.require("frame", frame);
        if (Integer.bitCount(frame) != 1) {
            throw new ParameterException(
                    "frame",
                    frame + " is not a power of two",
                    "use " + Integer.highestOneBit(frame));
        }
        STRENGTH_RANGE.require("strength", strength);
        BLOCK_RANGE.require("block", block);
        noise = noise.requireSpectrum();
    }

    @Override
    public Kernel<double[][]> floatKernel(int channels) {
        ShortSpectrum shared = new ShortSpectrum(frame, 1);
        return Lanes.ofFloat(channels, lookAhead(), () -> new WienerLane(this, shared));
    }

    @Override
    public double delay() {
        return 0;
    }

    @Override
    public int lookAhead() {
        return Math.max(frame, block) - 1;
    }

    private static final class WienerLane implements Lane<double[]> {
        private final double strength;
        private final int hop;
        private final ShortSpectrum spectrum;
        private final NoiseMeter meter;
        private final SignalPower signal;
        private final Baseline baseline = new Baseline();

        /** The samples that the meter has seen and the filter has not, with the newest. */
        private final double[] waiting;

        private final double[] input;
        private final double[] output;
        private final double[] power;
        private final double[] noise;
        private final double[] gains;
        private int newestWaiting;
        private int oldest;

        WienerLane(Wiener design, ShortSpectrum spectrum) {
            this.spectrum = spectrum;
            strength = design.strength();
            hop = design.frame() / OVERLAP;
            int bins = design.frame() / 2 + 1;
            meter = new NoiseMeter(design.noise(), design.rateHz());
            signal = new SignalPower(bins, hop / design.rateHz());
            waiting = new double[design.lookAhead() - design.frame() + 2];
            input = new double[design.frame()];
            output = new double[design.frame()];
            power = new double[bins];
            noise = new double[bins];
            gains = new double[bins];
        }

        @Override
        public void start(double[] samples) {
            meter.forget();
            signal.forget();
            baseline.reset(samples[0]);
            Arrays.fill(waiting, samples[0]);
            Arrays.fill(input, samples[0]);
            Arrays.fill(output, 0);
            oldest = 0;
        }

        @Override
        public void filter(double[] samples, int frames) {
            for (int i = 0; i < frames; i++) {
                meter.accept(samples[i]);
                samples[i] = next(samples[i]);
            }
        }

        @Override
        public void finish(double[] samples, int frames) {
            for (int i = 0; i < frames; i++) {
                samples[i] = next(waiting[newestWaiting]);
            }
        }

        private double next(double sample) {
            newestWaiting = following(newestWaiting);
            waiting[newestWaiting] = sample;
            input[oldest] = waiting[following(newestWaiting)];
            oldest = (oldest + 1) & (input.length - 1);
            if ((oldest & (hop - 1)) == 0) {
                filterFrame();
            }
            double finished = output[oldest];
            output[oldest] = 0;
            return finished;
        }

        private int following(int place) {
            return place + 1 == waiting.length ? 0 : place + 1;
        }

        private void filterFrame() {
            spectrum.analyse(input, oldest, power);
            double binWidth = 1.0 / input.length;
            for (int k = 0; k < noise.length; k++) {
                noise[k] = strength * meter.at(k * binWidth);
            }
            signal.gains(power, noise, gains);
            spectrum.addFiltered(
                    gains,
                    baseline.next(spectrum.mean(), noise[1] / input.length),
                    hop,
                    output,
                    oldest);
        }
    }
}
