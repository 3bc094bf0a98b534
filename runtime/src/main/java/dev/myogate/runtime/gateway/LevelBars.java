package dev.myogate.runtime.gateway;

import static dev.myogate.kernels.dsp.PlainNumber.plain;

import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.InputException;
import dev.myogate.kernels.quality.Quality;
import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.pipeline.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/**
 * Lays out the meters as lines of text. Each bar spans the 40 dB below its channel's recent peak.
 */
final class LevelBars {
    private static final int MAX_ROWS = 16;
    private static final int MAX_NAME = 16;
    private static final int BAR = 30;
    private static final double RANGE_DB = 40;
    private static final double PEAK_KEPT_PER_FRAME = 0.999;

    private final StreamFormat format;
    private final Meters meters;
    private final Supplier<Plan> plans;
    private final double[] peaks;
    private final boolean unicode;

    LevelBars(StreamFormat format, Supplier<Plan> plans, Meters meters, boolean unicode) {
        this.format = format;
        this.plans = plans;
        this.meters = meters;
        this.unicode = unicode;
        peaks = new double[Math.min(format.width(), MAX_ROWS)];
    }

    List<String> lines() {
        List<String> lines = new ArrayList<>();
        lines.add(
                String.format(
                        Locale.ROOT,
                        "%.1f s at %s Hz%s, %d samples lost. Ctrl-C stops.",
                        meters.position() / format.rateHz(),
                        plain(format.rateHz()),
                        Double.isNaN(meters.measuredHz())
                                ? ""
                                : String.format(
                                        Locale.ROOT, " (measured %.1f)", meters.measuredHz()),
                        meters.lost()));
        int nameWidth =
                Math.min(
                        MAX_NAME, format.names().stream().mapToInt(String::length).max().orElse(1));
        for (int channel = 0; channel < peaks.length; channel++) {
            String name = InputException.printable(format.channels().get(channel).name());
            lines.add(
                    String.format(
                            Locale.ROOT,
                            "%-" + nameWidth + "." + nameWidth + "s  %s",
                            name,
                            reading(channel) + fault(channel)));
        }
        if (format.width() > peaks.length) {
            lines.add("and " + (format.width() - peaks.length) + " more channels");
        }
        if (!meters.gesture().isEmpty()) {
            lines.add("gesture: " + InputException.printable(meters.gesture()));
        }
        return lines;
    }

    private String reading(int channel) {
        double level = meters.level(channel);
        if (Double.isNaN(level)) {
            return bar(0) + "  no signal";
        }
        // Room above a resting level, so that rest does not fill the bar before the first effort.
        double peak = peaks[channel] > 0 ? peaks[channel] * PEAK_KEPT_PER_FRAME : 30 * level;
        peaks[channel] = Math.max(level, peak);
        Plan plan = plans.get();
        int degree = Step.degreeOf(plan.output());
        double decibels = level > 0 ? 20 * Math.log10(level / peaks[channel]) / degree : -RANGE_DB;
        String unit = InputException.printable(format.channels().get(channel).unit());
        String reading =
                String.format(
                        Locale.ROOT,
                        "%s %9.3g %s",
                        bar(1 + decibels / RANGE_DB),
                        level,
                        degree == 1 || unit.isEmpty() ? unit : unit + "^" + degree);
        if (plan.detection() == null || plan.detection().task() instanceof Plan.Gestures) {
            return reading;
        }
        return reading
                + (meters.isActive(channel) ? "  ACTIVE  " : "  rest    ")
                + meters.activations(channel)
                + " so far";
    }

    private String fault(int channel) {
        Quality quality = meters.reading(channel).quality();
        return (quality == null || quality == Quality.GOOD)
                ? ""
                : "  " + quality.key().toUpperCase(Locale.ROOT);
    }

    private String bar(double share) {
        int filled = (int) Math.round(BAR * Math.max(0, share));
        return (unicode ? "█" : "#").repeat(filled) + (unicode ? "·" : ".").repeat(BAR - filled);
    }
}
