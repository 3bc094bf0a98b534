package dev.myogate.runtime.catalog.stage;

import dev.myogate.kernels.dsp.Stage;
import dev.myogate.kernels.envelope.Rms;
import dev.myogate.runtime.catalog.PartSpec;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Length;
import dev.myogate.runtime.settings.Table;

/** The {@code rms} stage. */
final class RmsStage implements StageType {
    private static final Key<Length> WINDOW =
            Key.length("window", Rms.WINDOW_RANGE, "The length of the window").byDefault("100 ms");

    @Override
    public PartSpec spec() {
        return new PartSpec("rms", "The root mean square over a trailing window", Keys.of(WINDOW));
    }

    @Override
    public Stage make(Table keys, double rateHz) {
        return new Rms(keys.get(WINDOW).samplesAt(rateHz));
    }
}
