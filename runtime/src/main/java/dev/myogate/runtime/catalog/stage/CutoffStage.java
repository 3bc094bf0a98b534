package dev.myogate.runtime.catalog.stage;

import dev.myogate.kernels.dsp.Range;
import dev.myogate.kernels.dsp.Stage;
import dev.myogate.kernels.filter.Butterworth;
import dev.myogate.runtime.catalog.PartSpec;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;

/** The {@code highpass} and {@code lowpass} stages. */
final class CutoffStage implements StageType {
    private static final Key<Double> CUTOFF =
            Key.number("cutoff", Range.ANY, "The edge")
                    .in("Hz")
                    .limitedTo("above 0, and below half the rate");
    private static final Key<Integer> ORDER =
            Key.whole("order", Butterworth.ORDER_RANGE, "Counted as in SciPy").byDefault(4);

    private final boolean high;

    private CutoffStage(boolean high) {
        this.high = high;
    }

    static StageType highpass() {
        return new CutoffStage(true);
    }

    static StageType lowpass() {
        return new CutoffStage(false);
    }

    @Override
    public PartSpec spec() {
        return new PartSpec(
                high ? "highpass" : "lowpass",
                "A Butterworth " + (high ? "high" : "low") + "-pass filter",
                Keys.of(CUTOFF, ORDER));
    }

    @Override
    public Stage make(Table keys, double rateHz) {
        return high
                ? Butterworth.highpass(keys.get(CUTOFF), keys.get(ORDER), rateHz)
                : Butterworth.lowpass(keys.get(CUTOFF), keys.get(ORDER), rateHz);
    }
}
