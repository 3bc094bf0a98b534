package dev.myogate.runtime.gateway;

import static dev.myogate.kernels.dsp.PlainNumber.plain;

import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.InputException;
import dev.myogate.kernels.quality.Quality;
import dev.myogate.runtime.pipeline.Observer;
import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.pipeline.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Lays out levels and states as lines of text. Each bar spans the 40 dB below its channel's recent
 * peak.
 */
final class LevelBars implements Observer {
    private static final int MAX_ROWS = 16;
    private static final int MAX_NAME = 16;
    private static final int BAR = 30;
    private static final double RANGE_DB = 40;
    private static final double PEAK_KEPT_PER_FRAME = 0.999;

    private final StreamFormat format;
    private final AtomicLongArray levels;
    private boolean losing;
    private GatewayStatus.@Nullable StreamStatus before;
    private final Supplier<Plan> plans;
    private final double[] peaks;
    private final boolean unicode;

    LevelBars(StreamFormat format, Supplier<Plan> plans) {
        this(
                format,
                plans,
                "UTF-8"
                        .equals(
                                System.getProperty(
                                        "myogate.terminal",
                                        System.getProperty("native.encoding"))));
    }

    LevelBars(StreamFormat format, Supplier<Plan> plans, boolean unicode) {
        this.format = format;
        this.plans = plans;
        this.unicode = unicode;
        peaks = new double[Math.min(format.width(), MAX_ROWS)];
        levels = new AtomicLongArray(peaks.length);
    }

    /** Takes the RMS of each block, on the pipeline's thread. */
    @Override
    public void signal(long first, double[][] block, int frames) {
        for (int channel = 0; frames > 0 && channel < peaks.length; channel++) {
            double squares = 0;
            for (int i = 0; i < frames; i++) {
                squares += block[channel][i] * block[channel][i];
            }
            levels.setRelease(channel, Double.doubleToRawLongBits(Math.sqrt(squares / frames)));
        }
    }

    List<String> lines(GatewayStatus.StreamStatus now) {
        if (before != null && now.samples() > before.samples()) {
            losing = now.lost() - before.lost() >= now.samples() - before.samples();
        }
        before = now;
        List<String> lines = new ArrayList<>();
        lines.add(
                String.format(
                        Locale.ROOT,
                        "%.1f s at %s Hz%s, %d samples lost. Ctrl-C stops.",
                        now.samples() / format.rateHz(),
                        plain(format.rateHz()),
                        Double.isNaN(now.measuredHz())
                                ? ""
                                : String.format(Locale.ROOT, " (measured %.1f)", now.measuredHz()),
                        now.lost()));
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
                            reading(channel, now.channels().get(channel))
                                    + fault(now.channels().get(channel).quality())));
        }
        if (format.width() > peaks.length) {
            lines.add("and " + (format.width() - peaks.length) + " more channels");
        }
        now.values()
                .forEach(
                        (name, level) ->
                                lines.add(String.format(Locale.ROOT, "%s: %5.2f", name, level)));
        if (!now.gesture().isEmpty()) {
            lines.add("gesture: " + InputException.printable(now.gesture()));
        }
        return lines;
    }

    private String reading(int channel, GatewayStatus.ChannelStatus state) {
        double level = Double.longBitsToDouble(levels.getAcquire(channel));
        if (losing || Double.isNaN(level)) {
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
        if (plan.detection() == null || !(plan.detection().task() instanceof Plan.Activations)) {
            return reading;
        }
        return reading
                + (state.active() ? "  ACTIVE  " : "  rest    ")
                + state.activations()
                + " so far";
    }

    private static String fault(@Nullable Quality quality) {
        return (quality == null || quality == Quality.GOOD)
                ? ""
                : "  " + quality.key().toUpperCase(Locale.ROOT);
    }

    private String bar(double share) {
        int filled = (int) Math.round(BAR * Math.max(0, share));
        return (unicode ? "█" : "#").repeat(filled) + (unicode ? "·" : ".").repeat(BAR - filled);
    }
}
