package dev.myogate.runtime.catalog.stage;

import dev.myogate.kernels.dsp.Stage;
import dev.myogate.kernels.envelope.FloorSubtraction;
import dev.myogate.runtime.catalog.PartSpec;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Length;
import dev.myogate.runtime.settings.Table;

/** The {@code subtract_floor} stage. */
final class SubtractFloorStage implements StageType {
    private static final Key<Double> MARGIN =
            Key.number(
                            "margin",
                            FloorSubtraction.MARGIN_RANGE,
                            "Multiplies the resting level. At 0 nothing is subtracted, and values below zero still become zero")
                    .byDefault(1.1);
    private static final Key<Length> HOLD =
            Key.period(
                            "hold",
                            FloorSubtraction.HOLD_RANGE,
                            "For how long a steady level above rest counts as a contraction. After that it becomes the floor")
                    .byDefault("5 min");

    @Override
    public PartSpec spec() {
        return new PartSpec(
                "subtract_floor",
                "An envelope less the power of rest, which it follows as it changes",
                Keys.of(MARGIN, HOLD));
    }

    @Override
    public Stage make(Table keys, double rateHz) {
        return new FloorSubtraction(
                keys.get(MARGIN), keys.get(HOLD).samplesAt(rateHz) / rateHz, rateHz);
    }
}
