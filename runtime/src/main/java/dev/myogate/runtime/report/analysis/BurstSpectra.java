package dev.myogate.runtime.report.analysis;

import dev.myogate.kernels.math.Vectors;
import dev.myogate.kernels.math.Welch;
import java.util.List;

/** Takes the spectrum of each activation, as a whole and in epochs of one to two seconds. */
final class BurstSpectra {
    /** The median and mean frequency of some samples; NaN if they are too few, or lost. */
    record Frequencies(SampleSpan span, double medianHz, double meanHz) {}

    static final double MIN_RATE_HZ = 200;

    private static final double LOW_HZ = 10;
    private static final double HIGH_HZ = 500;
    private static final double SEGMENT_SECONDS = 0.25;
    private static final double SHORTEST_SECONDS = 0.05;

    private final SignalSpool signal;
    private final double rateHz;
    private final Welch welch;
    private final double[] segment;

    BurstSpectra(SignalSpool signal, double rateHz) {
        this.signal = signal;
        this.rateHz = rateHz;
        segment =
                new double
                        [2 * Integer.highestOneBit((int) Math.ceil(SEGMENT_SECONDS * rateHz) - 1)];
        welch = new Welch(segment.length, rateHz, LOW_HZ, HIGH_HZ);
    }

    /** Returns an activation's frequencies, and adds those of its epochs to a list. */
    Frequencies of(int channel, SampleSpan burst, List<Frequencies> epochs) {
        double[] whole = new double[welch.bins()];
        if (burst.length() >= SHORTEST_SECONDS * rateHz) {
            int length = (int) Math.min(segment.length, burst.length());
            long count = Math.max(1, (long) (burst.length() / rateHz));
            long next = burst.from();
            for (long epoch = 0; epoch < count; epoch++) {
                SampleSpan span =
                        new SampleSpan(
                                burst.from() + burst.length() * epoch / count,
                                burst.from() + burst.length() * (epoch + 1) / count);
                double[] power = new double[whole.length];
                // A segment belongs to the epoch that holds its middle.
                while (next + length <= burst.to() && next + length / 2 < span.to()) {
                    for (int i = 0; i < length; i++) {
                        segment[i] = signal.at(channel, next + i);
                    }
                    welch.add(segment, length, power);
                    next += segment.length / 2;
                }
                Vectors.addScaled(whole, 1, power, whole.length);
                epochs.add(frequencies(span, power));
            }
        }
        return frequencies(burst, whole);
    }

    private Frequencies frequencies(SampleSpan span, double[] power) {
        return new Frequencies(span, welch.medianHz(power), welch.meanHz(power));
    }
}
