package dev.myogate.runtime.output;

import dev.myogate.drivers.emit.actuator.Drive;
import dev.myogate.kernels.dsp.PlainNumber;
import java.util.List;
import org.tinylog.Logger;

/** Stands in for a drive, and says when each level would start, turn and stop. */
final class DryRun implements Drive {
    private final String output;
    private final List<String> names;
    private final double[] signs;

    DryRun(String output, List<String> names) {
        this.output = output;
        this.names = names;
        signs = new double[names.size()];
    }

    @Override
    public void connect() {
        Logger.info("dry run: {} is not opened", output);
    }

    @Override
    public void follow(double[] levels, long nanos) {
        for (int i = 0; i < signs.length; i++) {
            boolean safe = Double.isNaN(levels[i]);
            double sign = safe ? 0 : Math.signum(levels[i]);
            if (sign != signs[i]) {
                signs[i] = sign;
                Logger.info(
                        "dry run: {}: {} {}",
                        output,
                        names.get(i),
                        safe
                                ? "would go safe"
                                : sign == 0
                                        ? "would stop"
                                        : "would start, at " + PlainNumber.plain(levels[i]));
            }
        }
    }

    @Override
    public void disconnect() {}
}
