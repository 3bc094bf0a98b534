package dev.myogate.runtime.catalog.stage;

import dev.myogate.runtime.catalog.PartList;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import java.util.List;

/** Every type of stage. A new one is a {@link StageType} class and a line here. */
public final class StageCatalog {
    public static final Key<String> NAME =
            Key.text("name", "What an `input` calls this stage").optional();
    public static final Key<String> INPUT =
            Key.text("input", "An earlier stage's name, or `\"source\"`")
                    .optional("the stage before");
    public static final Key<List<Table>> PER_CHANNEL =
            Key.tables(
                            "per_channel",
                            "Keys of its own for each channel, as in `[{window = 50}, {window = 80}]`")
                    .optional();

    public static final PartList<StageType> TYPES =
            new PartList<StageType>(Keys.of(NAME, INPUT, PER_CHANNEL))
                    .add("bandpass", () -> new BandpassStage())
                    .add("highpass", () -> CutoffStage.highpass())
                    .add("lowpass", () -> CutoffStage.lowpass())
                    .add("notch", () -> new NotchStage())
                    .add("remove_ecg", () -> new RemoveEcgStage())
                    .add("rectify", () -> new RectifyStage())
                    .add("moving_average", () -> new MovingAverageStage())
                    .add("rms", () -> new RmsStage())
                    .add("tkeo", () -> new TkeoStage())
                    .add("hilbert", () -> new HilbertStage())
                    .add("cufir", () -> new CufirStage())
                    .add("ckf", () -> TrackerStage.kalman())
                    .add("chinf", () -> TrackerStage.minimax())
                    .add("makima_median", () -> new MakimaMedianStage())
                    .add("hankel", () -> new HankelStage())
                    .add("bayes", () -> new BayesStage())
                    .add("blend", () -> new BlendStage())
                    .add("subtract_floor", () -> new SubtractFloorStage())
                    .add("wiener", () -> new WienerStage())
                    .add("vmd", () -> new VmdStage())
                    .add("emd", () -> new EmdStage())
                    .add("wavelet", () -> new WaveletStage())
                    .add("cwt", () -> new CwtStage())
                    .add("nlm", () -> new NlmStage())
                    .add("tv", () -> new TotalVariationStage())
                    .add("graph", () -> new GraphStage());

    private StageCatalog() {}
}
