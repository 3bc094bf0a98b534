package dev.myogate.drivers.sensor.lines;

import dev.myogate.drivers.sensor.Sequencer;
import dev.myogate.drivers.stream.SampleSink;
import dev.myogate.drivers.stream.Scale;
import dev.myogate.drivers.support.LogThrottle;

/** Turns printed values into the channels' unit, in place, on their way to a sequencer. */
final class RowScaler implements SampleSink {
    private final Scale printed;
    private final Scale wanted;
    private final boolean same;
    private final double fullScale;
    private final LogThrottle warnings;
    private final Sequencer out;

    RowScaler(LinesDevice.LinesSettings settings, LogThrottle warnings, Sequencer out) {
        printed = settings.printed().scale();
        wanted = settings.channel().scale();
        same = printed.equals(wanted);
        fullScale = settings.printed().fullScale();
        this.warnings = warnings;
        this.out = out;
    }

    @Override
    public void frame(double[] values) {
        boolean beyond = false;
        for (int channel = 0; channel < values.length; channel++) {
            beyond |= Math.abs(values[channel]) > fullScale;
            if (!same) {
                values[channel] = printed.counts(values[channel]) * wanted.step() + wanted.offset();
            }
        }
        if (beyond) {
            warnings.warn(
                    "a value was beyond full scale", "", "raise source.bits or source.full_scale");
        }
        out.frame(values);
    }

    @Override
    public void gap(long frames) {
        out.lost((int) frames);
    }

    @Override
    public void flush() {}
}
