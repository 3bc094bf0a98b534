package dev.myogate.runtime.learn;

import static dev.myogate.drivers.support.InputException.quote;

import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.InputException;
import dev.myogate.kernels.quality.ChannelQuality;
import dev.myogate.kernels.quality.Quality;
import dev.myogate.runtime.pipeline.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Looks at each take of a calibration as it ends, so that a person does not go on in vain. */
final class TakeCheck {
    /** No channel at this many times its rest is no effort. */
    private static final double LEAST_EFFORT = 1.5;

    private static final Set<Quality> UNUSABLE =
            Set.of(Quality.FLAT, Quality.SATURATED, Quality.LEAD_OFF);

    private final Plan plan;
    private final StreamFormat format;
    private double[] rest = {};

    TakeCheck(Plan plan, StreamFormat format) {
        this.plan = plan;
        this.format = format;
    }

    /** Takes the rest at the start. It refuses a dead electrode, and returns what else is amiss. */
    List<String> checkElectrodes(List<double[]> frames, boolean raw) {
        List<String> doubts = new ArrayList<>();
        for (int channel = 0; channel < format.width(); channel++) {
            ChannelQuality quality = new ChannelQuality(format.rateHz(), raw, true, Set.of());
            for (double[] frame : frames) {
                quality.accept(
                        StreamFormat.isMeasured(frame[channel]) ? frame[channel] : Double.NaN);
            }
            Quality state = quality.state();
            String place = "channel " + quote(format.names().get(channel));
            if (UNUSABLE.contains(state)) {
                throw new InputException(
                        place, state.cause(), state.remedy() + "; or leave it out of [source]");
            } else if (state != Quality.GOOD) {
                doubts.add(place + ": " + state.cause() + "; " + state.remedy());
            }
        }
        rest = medians(frames, 0, Double.POSITIVE_INFINITY);
        return doubts;
    }

    /** Returns whether any channel rose clearly over rest, between two times. */
    boolean showsEffort(List<double[]> frames, double from, double to) {
        double[] held = medians(frames, from, to);
        return IntStream.range(0, rest.length)
                .anyMatch(channel -> held[channel] > LEAST_EFFORT * rest[channel]);
    }

    private double[] medians(List<double[]> frames, double from, double to) {
        Magnitudes magnitudes = new Magnitudes(plan, format);
        frames.forEach(magnitudes.pipeline::frame);
        magnitudes.pipeline.finish();
        return IntStream.range(0, format.width())
                .mapToDouble(channel -> magnitudes.median(channel, from, to))
                .toArray();
    }
}
