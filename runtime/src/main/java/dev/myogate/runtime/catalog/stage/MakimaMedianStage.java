package dev.myogate.runtime.catalog.stage;

import dev.myogate.kernels.dsp.Stage;
import dev.myogate.kernels.envelope.MakimaMedian;
import dev.myogate.runtime.catalog.PartSpec;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Length;
import dev.myogate.runtime.settings.Table;

/** The {@code makima_median} stage. */
final class MakimaMedianStage implements StageType {
    private static final Key<Length> WINDOW =
            Key.length("window", MakimaMedian.WINDOW_RANGE, "The length of each window")
                    .byDefault("50 ms");

    @Override
    public PartSpec spec() {
        return new PartSpec(
                "makima_median",
                "Medians of adjacent windows, joined by modified Akima cubics",
                Keys.of(WINDOW));
    }

    @Override
    public Stage make(Table keys, double rateHz) {
        return new MakimaMedian(keys.get(WINDOW).samplesAt(rateHz));
    }
}
