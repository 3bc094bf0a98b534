package dev.myogate.kernels.heart;

import static dev.myogate.kernels.dsp.PlainNumber.plain;

import dev.myogate.kernels.dsp.Kernel;
import dev.myogate.kernels.dsp.Lane;
import dev.myogate.kernels.dsp.Lanes;
import dev.myogate.kernels.dsp.ParameterException;
import dev.myogate.kernels.dsp.Stage;

/**
 * Takes heartbeats out of raw EMG: {@code y[n] = x[n] - sum_k a_k T(n - t_k)}, where a {@link
 * BeatFinder} gives each beat's time t and size a, and T is the mean of about the last 20 beats.
 * Until a heart is found, which takes six beats, y is exactly x.
 *
 * <p>Units: unchanged. Delay: none, after half a second of look-ahead. Cost: about 30 multiplies a
 * sample while there is a heart, and a few adds while there is none; no allocation.
 */
public record EcgRemover(double rateHz) implements Stage {
    public EcgRemover {
        if (!(rateHz >= BeatFinder.MIN_RATE_HZ)) {
            throw new ParameterException(
                    "type",
                    "heartbeats cannot be told from a muscle at " + plain(rateHz) + " Hz",
                    "sample at " + BeatFinder.MIN_RATE_HZ + " Hz or more, or leave this stage out");
        }
    }

    @Override
    public Kernel<double[][]> floatKernel(int channels) {
        return Lanes.ofFloat(channels, lookAhead(), () -> new HeartLane(rateHz, lookAhead()));
    }

    @Override
    public double delay() {
        return 0;
    }

    @Override
    public int lookAhead() {
        return (int)
                Math.ceil(
                        (BeatFinder.LATENCY_SECONDS + BeatTemplate.BEFORE_SECONDS + 0.01) * rateHz
                                - 1e-6);
    }

    private static final class HeartLane implements Lane<double[]> {
        private final int lookAhead;
        private final BeatFinder finder;
        private final BeatTemplate template;
        private final SignalPast input;
        private final SignalPast heart;
        private long next;

        /** The beat that joins the template once its T wave has come; NaN for none. */
        private double unlearnt;

        HeartLane(double rateHz, int lookAhead) {
            this.lookAhead = lookAhead;
            finder = new BeatFinder(rateHz);
            template = new BeatTemplate(rateHz);
            input = new SignalPast(lookAhead + template.reach());
            heart = new SignalPast(lookAhead + template.reach());
        }

        @Override
        public void start(double[] samples) {
            finder.reset();
            template.forget();
            input.fill(samples[0]);
            heart.fill(0);
            next = 0;
            unlearnt = Double.NaN;
        }

        @Override
        public void filter(double[] samples, int frames) {
            for (int i = 0; i < frames; i++) {
                take(samples[i]);
                samples[i] = give();
            }
        }

        @Override
        public void finish(double[] samples, int frames) {
            for (int i = 0; i < frames; i++) {
                take(input.get(next - 1));
                samples[i] = give();
            }
        }

        private void take(double sample) {
            input.set(next, sample);
            if ((double) next >= unlearnt + template.reach()) {
                template.learn(input, unlearnt);
                unlearnt = Double.NaN;
            }
            if (finder.accept(sample)) {
                unlearnt = finder.position();
                if (finder.isFirstBeat()) {
                    template.forget();
                } else if (finder.hasHeart()) {
                    template.addTo(heart, unlearnt, finder.size(), finder.periodSeconds());
                    template.fit(input, heart, unlearnt);
                }
            }
        }

        private double give() {
            long at = next++ - lookAhead;
            double cleaned = input.get(at) - heart.get(at);
            heart.set(at, 0);
            return cleaned;
        }
    }
}
