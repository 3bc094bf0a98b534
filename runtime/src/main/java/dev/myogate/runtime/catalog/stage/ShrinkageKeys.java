package dev.myogate.runtime.catalog.stage;

import dev.myogate.kernels.denoise.Shrinkage;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;

/** The keys of the denoisers that split a signal into modes and threshold each. */
final class ShrinkageKeys {
    static final Key<Integer> AVERAGES =
            Key.whole(
                            "averages",
                            Shrinkage.AVERAGES_RANGE,
                            "Above 1, thresholding is iterative: the highest mode is shuffled that many times, less one")
                    .byDefault(1);

    private static final Key<Shrinkage.Rule> RULE =
            Key.choice(
                    "rule",
                    Shrinkage.Rule.class,
                    "The thresholding rule. `\"pooled\"` is Wiener's gain for the mode's amplitude over some 30 ms; the others act on each stretch between zero crossings");
    private static final Key<Double> SCALE =
            Key.number(
                    "scale",
                    Shrinkage.SCALE_RANGE,
                    "The threshold is `scale σ √(2 ln N)` for a block of N samples");

    private ShrinkageKeys() {}

    static Keys withDefaults(String rule, double scale) {
        return Keys.of(
                RULE.byDefault(rule),
                SCALE.byDefault(scale),
                DenoiserKeys.NOISE,
                DenoiserKeys.BLOCK);
    }

    static Shrinkage shrinkage(Table keys) {
        return new Shrinkage(keys.get(RULE), keys.get(DenoiserKeys.NOISE), keys.get(SCALE));
    }
}
