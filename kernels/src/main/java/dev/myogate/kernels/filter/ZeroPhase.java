package dev.myogate.kernels.filter;

import dev.myogate.kernels.dsp.PerChannel;
import dev.myogate.kernels.dsp.Stage;

/** Trades a stage's delay for look-ahead, which a file can afford. */
public final class ZeroPhase {
    private ZeroPhase() {}

    /**
     * Returns a recursive filter run {@linkplain BothWays forwards and backwards}, any other stage
     * that has a delay {@linkplain Centred centred}, and the rest as they are.
     */
    public static Stage of(Stage stage) {
        if (stage instanceof PerChannel each) {
            return each.map(ZeroPhase::of);
        }
        if (stage instanceof Cascade cascade) {
            return BothWays.of(cascade);
        }
        if (stage instanceof AutoNotch notch) {
            return BothWays.of(notch);
        }
        return stage.delay() >= 1 ? Centred.of(stage) : stage;
    }
}
