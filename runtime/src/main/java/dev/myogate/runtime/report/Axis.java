package dev.myogate.runtime.report;

import dev.myogate.runtime.files.Numbers;
import java.math.BigDecimal;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** Maps a range of values onto a run of pixels, with ticks at round numbers. */
final class Axis {
    private static final double PIXELS_PER_TICK = 45;

    /** No common font has wider digits at the plots' size. */
    private static final double PIXELS_PER_DIGIT = 7.7;

    private final double low;
    private final double high;
    private final double from;
    private final double to;

    Axis(DoubleStream values, double from, double to) {
        DoubleSummaryStatistics extent = values.filter(Double::isFinite).summaryStatistics();
        double least = extent.getCount() == 0 ? 0 : extent.getMin(),
                most = extent.getCount() == 0 ? 1 : extent.getMax();
        double margin = Math.max(0.03 * (most - least), 1e-7 * Math.abs(most));
        if (most == least) {
            margin = most == 0 ? 1 : 0.1 * Math.abs(most);
        }
        low = least - margin;
        high = most + margin;
        this.from = from;
        this.to = to;
    }

    double pixel(double value) {
        return from + (value - low) / (high - low) * (to - from);
    }

    double[] ticks() {
        double wanted =
                (high - low) / Math.max(3, Math.min(10, Math.abs(to - from) / PIXELS_PER_TICK));
        double power = StrictMath.pow(10, Math.floor(StrictMath.log10(wanted)));
        double step =
                power
                        * (wanted > 7 * power
                                ? 10
                                : wanted > 3 * power ? 5 : wanted > 1.4 * power ? 2 : 1);
        return LongStream.rangeClosed((long) Math.ceil(low / step), (long) Math.floor(high / step))
                .mapToDouble(i -> i * step)
                .toArray();
    }

    /** Returns the pixels that the longest of the ticks' labels needs. */
    int labelWidth() {
        int digits =
                DoubleStream.of(ticks()).mapToInt(tick -> label(tick).length()).max().orElse(1);
        return (int) Math.ceil(PIXELS_PER_DIGIT * digits);
    }

    static String label(double tick) {
        String text = Numbers.value(new StringBuilder(), tick).toString();
        return text.matches(".*e-\\d") ? new BigDecimal(text).toPlainString() : text;
    }
}
