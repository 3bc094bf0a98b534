package dev.myogate.runtime.catalog.stage;

import dev.myogate.kernels.dsp.Stage;
import dev.myogate.kernels.envelope.MovingAverage;
import dev.myogate.runtime.catalog.PartSpec;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Length;
import dev.myogate.runtime.settings.Table;

/** The {@code moving_average} stage. */
final class MovingAverageStage implements StageType {
    private static final Key<Length> WINDOW =
            Key.length("window", MovingAverage.WINDOW_RANGE, "The length of the window")
                    .byDefault("100 ms");

    @Override
    public PartSpec spec() {
        return new PartSpec("moving_average", "The mean over a trailing window", Keys.of(WINDOW));
    }

    @Override
    public Stage make(Table keys, double rateHz) {
        return new MovingAverage(keys.get(WINDOW).samplesAt(rateHz));
    }
}
