package dev.myogate.runtime.catalog.stage;

import dev.myogate.kernels.dsp.Range;
import dev.myogate.kernels.dsp.Stage;
import dev.myogate.kernels.filter.Butterworth;
import dev.myogate.runtime.catalog.PartSpec;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;

/** The {@code bandpass} stage. */
final class BandpassStage implements StageType {
    private static final Key<Double> LOW =
            Key.number("low", Range.ANY, "The lower edge")
                    .in("Hz")
                    .limitedTo("above 0, and below `high`")
                    .byDefault(20);
    private static final Key<Double> HIGH =
            Key.number(
                            "high",
                            Range.ANY,
                            "The upper edge. `\"auto\"` is 450 Hz, or 0.45 of the rate if that is less")
                    .in("Hz")
                    .limitedTo("below half the rate")
                    .autoByDefault();
    private static final Key<Integer> ORDER =
            Key.whole(
                            "order",
                            Butterworth.ORDER_RANGE,
                            "Counted as in SciPy: order 4 is four biquads")
                    .byDefault(4);

    @Override
    public PartSpec spec() {
        return new PartSpec(
                "bandpass", "A Butterworth band-pass filter", Keys.of(LOW, HIGH, ORDER));
    }

    @Override
    public Stage make(Table keys, double rateHz) {
        return Butterworth.bandpass(
                keys.get(LOW),
                keys.get(HIGH, Math.min(450, 0.45 * rateHz)),
                keys.get(ORDER),
                rateHz);
    }
}
