package dev.myogate;

import static dev.myogate.kernels.dsp.PlainNumber.plain;

import dev.myogate.drivers.stream.Channel;
import dev.myogate.drivers.stream.StreamFormat;
import java.util.List;

/** The checks of what a program says about its samples. */
final class Arguments {
    private Arguments() {}

    static void requireStream(double rateHz, String... channels) {
        if (!(rateHz >= StreamFormat.MIN_RATE_HZ && rateHz <= StreamFormat.MAX_RATE_HZ)) {
            throw new IllegalArgumentException(
                    "a rate of "
                            + rateHz
                            + " Hz is out of range: give one from "
                            + plain(StreamFormat.MIN_RATE_HZ)
                            + " to "
                            + plain(StreamFormat.MAX_RATE_HZ));
        }
        if (channels.length == 0 || !Channel.areUsableNames(List.of(channels))) {
            throw new IllegalArgumentException("each channel needs a name: " + Channel.NAMING_RULE);
        }
    }

    static void requireFullScale(double magnitude) {
        if (!(magnitude >= 1 / StreamFormat.MAX_MAGNITUDE
                && magnitude <= StreamFormat.MAX_MAGNITUDE)) {
            throw new IllegalArgumentException(
                    "a full scale of "
                            + magnitude
                            + " is out of range: give the largest magnitude of a sample");
        }
    }

    static void requireFrame(double[] frame, StreamFormat format) {
        if (frame.length != format.width()) {
            throw new IllegalArgumentException(
                    "the frame has "
                            + frame.length
                            + " values: give one for each of "
                            + format.names());
        }
    }

    static void requireGap(int frames) {
        if (frames < 0) {
            throw new IllegalArgumentException("a gap cannot be " + frames + " frames long");
        }
    }
}
