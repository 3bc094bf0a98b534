package dev.myogate.runtime.report.analysis;

import dev.myogate.drivers.stream.FrameReader;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.kernels.dsp.FixedPoint;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Passes frames on, and notices a channel whose usual changes are lost in fixed point's rounding.
 */
final class ResolutionWatch implements FrameReader {
    /** A change of fewer fixed-point steps than this has lost a few percent. */
    private static final double FEW_STEPS = 8;

    private final FrameReader frames;
    private final StreamFormat format;
    private final double[] smallest;
    private final double[] previous;

    /** Small changes less large ones. */
    private final long[] balance;

    ResolutionWatch(FrameReader frames, StreamFormat format) {
        this.frames = frames;
        this.format = format;
        smallest =
                format.channels().stream()
                        .mapToDouble(
                                channel ->
                                        Math.scalb(
                                                FEW_STEPS,
                                                FixedPoint.exponentFor(channel.fullScale())))
                        .toArray();
        previous = new double[format.width()];
        balance = new long[format.width()];
    }

    @Override
    public StreamFormat format() {
        return format;
    }

    @Override
    public boolean read(double[] frame) {
        boolean more = frames.read(frame);
        for (int channel = 0; more && channel < previous.length; channel++) {
            double change = Math.abs(frame[channel] - previous[channel]);
            if (change > 0) {
                balance[channel] += change < smallest[channel] ? 1 : -1;
            }
            previous[channel] = frame[channel];
        }
        return more;
    }

    List<String> coarseChannels() {
        return IntStream.range(0, balance.length)
                .filter(channel -> balance[channel] > 0)
                .mapToObj(format.names()::get)
                .toList();
    }

    @Override
    public void close() {
        frames.close();
    }
}
