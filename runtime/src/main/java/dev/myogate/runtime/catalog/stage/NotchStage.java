package dev.myogate.runtime.catalog.stage;

import dev.myogate.kernels.dsp.Range;
import dev.myogate.kernels.dsp.Stage;
import dev.myogate.kernels.filter.Notch;
import dev.myogate.runtime.catalog.PartSpec;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;

/** The {@code notch} stage. */
final class NotchStage implements StageType {
    private static final Key<Double> FREQUENCY =
            Key.number(
                            "frequency",
                            Range.ANY,
                            "The mains frequency. `\"auto\"` leaves a channel alone until it finds 50 or 60 Hz on it, since a notch rings after strong bursts")
                    .in("Hz")
                    .limitedTo("above 0, and below half the rate")
                    .autoByDefault();
    private static final Key<Double> Q =
            Key.number("q", Notch.Q_RANGE, "Each notch's frequency divided by its width")
                    .byDefault(30);
    private static final Key<Integer> HARMONICS =
            Key.whole(
                            "harmonics",
                            Notch.HARMONICS_RANGE,
                            "How many multiples get a notch, counting the frequency itself. Only those below half the rate do")
                    .byDefault(3);

    @Override
    public PartSpec spec() {
        return new PartSpec(
                "notch",
                "SciPy's `iirnotch` at the mains frequency and its multiples",
                Keys.of(FREQUENCY, Q, HARMONICS));
    }

    @Override
    public Stage make(Table keys, double rateHz) {
        double q = keys.get(Q);
        int harmonics = keys.get(HARMONICS);
        return keys.isAuto(FREQUENCY)
                ? Notch.auto(q, harmonics, rateHz)
                : Notch.at(keys.get(FREQUENCY), q, harmonics, rateHz);
    }
}
