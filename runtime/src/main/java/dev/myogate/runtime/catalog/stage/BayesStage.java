package dev.myogate.runtime.catalog.stage;

import dev.myogate.kernels.dsp.Range;
import dev.myogate.kernels.dsp.Stage;
import dev.myogate.kernels.envelope.BayesEnvelope;
import dev.myogate.runtime.catalog.PartSpec;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Length;
import dev.myogate.runtime.settings.Table;

/** The {@code bayes} stage. */
final class BayesStage implements StageType {
    private static final Key<Length> FRAME =
            Key.length(
                            "frame",
                            BayesEnvelope.FRAME_RANGE,
                            "The length over which magnitudes are summed")
                    .byDefault("10 ms");
    private static final Key<Length> LAG =
            Key.length(
                            "lag",
                            new Range(0, 1 << 20),
                            "How much later signal each frame's level may draw on. It is rounded to whole frames")
                    .limitedTo("up to " + BayesEnvelope.MAX_LAG + " frames")
                    .byDefault("30 ms");
    private static final Key<Double> EVIDENCE =
            Key.number(
                            "evidence",
                            BayesEnvelope.EVIDENCE_RANGE,
                            "How many independent values the input has in a second. More makes it trust each frame more")
                    .byDefault(350);
    private static final Key<Double> DRIFT =
            Key.number(
                            "drift",
                            BayesEnvelope.DRIFT_RANGE,
                            "How far the level wanders in a second, as a standard deviation. Less gives flatter tops")
                    .in("dB")
                    .byDefault(8);
    private static final Key<Double> JUMPS =
            Key.number(
                            "jumps",
                            BayesEnvelope.JUMPS_RANGE,
                            "How often in a second the level is expected to jump")
                    .byDefault(1);

    @Override
    public PartSpec spec() {
        return new PartSpec(
                "bayes",
                "The expected amplitude of a signal whose level drifts and jumps",
                Keys.of(FRAME, LAG, EVIDENCE, DRIFT, JUMPS));
    }

    @Override
    public Stage make(Table keys, double rateHz) {
        int frame = keys.get(FRAME).samplesAt(rateHz);
        return new BayesEnvelope(
                frame,
                (keys.get(LAG).samplesAt(rateHz) + frame / 2) / frame,
                keys.get(EVIDENCE),
                keys.get(DRIFT),
                keys.get(JUMPS),
                rateHz);
    }
}
