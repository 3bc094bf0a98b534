package dev.myogate.runtime.catalog;

import dev.myogate.kernels.dsp.Stage;
import dev.myogate.kernels.filter.Butterworth;
import dev.myogate.kernels.filter.Notch;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import dev.myogate.runtime.settings.TypeTable;

/**
 * Every type of stage. A new one is a {@link Stage} class and a line here, in {@link EnvelopeTypes}
 * or in {@link DenoiserTypes}.
 */
public final class StageTypes {
    public interface Factory {
        Stage make(Table keys, double rateHz);
    }

    private static final Keys CUTOFF = Keys.of("cutoff").with("order", 4L);

    public static final TypeTable<Factory> TABLE =
            DenoiserTypes.addTo(EnvelopeTypes.addTo(filters()));

    private StageTypes() {}

    private static TypeTable<Factory> filters() {
        return new TypeTable<Factory>(Keys.of("name", "input", "per_channel"))
                .add(
                        "bandpass",
                        Keys.of().with("low", 20L).with("high", "auto").with("order", 4L),
                        StageTypes::bandpass)
                .add(
                        "highpass",
                        CUTOFF,
                        (keys, rate) ->
                                Butterworth.highpass(
                                        keys.number("cutoff"), keys.integer("order"), rate))
                .add(
                        "lowpass",
                        CUTOFF,
                        (keys, rate) ->
                                Butterworth.lowpass(
                                        keys.number("cutoff"), keys.integer("order"), rate))
                .add(
                        "notch",
                        Keys.of().with("frequency", "auto").with("q", 30L).with("harmonics", 3L),
                        StageTypes::notch);
    }

    private static Stage bandpass(Table keys, double rateHz) {
        double high = keys.isAuto("high") ? Math.min(450, 0.45 * rateHz) : keys.number("high");
        return Butterworth.bandpass(keys.number("low"), high, keys.integer("order"), rateHz);
    }

    private static Stage notch(Table keys, double rateHz) {
        double q = keys.number("q");
        int harmonics = keys.integer("harmonics");
        return keys.isAuto("frequency")
                ? Notch.auto(q, harmonics, rateHz)
                : Notch.at(keys.number("frequency"), q, harmonics, rateHz);
    }
}
