package dev.myogate.runtime.catalog.stage;

import dev.myogate.kernels.dsp.FixedStage;
import dev.myogate.kernels.dsp.Stage;
import dev.myogate.kernels.envelope.Blend;
import dev.myogate.runtime.catalog.PartList;
import dev.myogate.runtime.catalog.PartSpec;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import dev.myogate.runtime.settings.ValueType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The {@code blend} stage. */
final class BlendStage implements StageType {
    private static final Key<List<Table>> PARTS =
            Key.tables(
                    "parts",
                    "Up to "
                            + Blend.MAX_PARTS
                            + " stages that have a fixed-point form, as in `[{type = \"bayes\"}, {type = \"moving_average\"}]`");
    private static final Key<List<Double>> WEIGHTS =
            Key.of(
                            "weights",
                            new ValueType.NumberList(),
                            "Each part's share. They are scaled to a sum of 1")
                    .optional("equal shares");

    @Override
    public PartSpec spec() {
        return new PartSpec(
                "blend",
                "A weighted mean of envelopes, each with its delay taken out",
                Keys.of(PARTS, WEIGHTS));
    }

    @Override
    public Stage make(Table keys, double rateHz) {
        List<FixedStage> parts = new ArrayList<>();
        for (Table given : keys.get(PARTS)) {
            parts.add(part(given.named(keys.name() + ", part " + (parts.size() + 1)), rateHz));
        }
        return new Blend(
                parts,
                keys.get(WEIGHTS, Collections.nCopies(parts.size(), 1.0)).stream()
                        .mapToDouble(Double::doubleValue)
                        .toArray());
    }

    private static FixedStage part(Table given, double rateHz) {
        Table keys = StageCatalog.TYPES.complete(given);
        for (Key<?> key :
                List.of(StageCatalog.NAME, StageCatalog.INPUT, StageCatalog.PER_CHANNEL)) {
            if (keys.has(key)) {
                throw keys.error(key, "a part cannot have it", "move it to the blend's own table");
            }
        }
        Stage stage = keys.build(() -> StageCatalog.TYPES.typeOf(keys).make(keys, rateHz));
        if (stage instanceof FixedStage fixed && !(stage instanceof Blend) && stage.degree() == 1) {
            return fixed;
        }
        throw keys.error(
                PartList.TYPE,
                "this stage cannot be blended",
                "take bayes, moving_average, rms, cufir, ckf, a filter, or hankel with taps");
    }
}
