package dev.myogate.drivers.sensor.lines;

import dev.myogate.drivers.support.Decimals;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/**
 * One line of a sketch's output, as the Arduino serial plotter takes it: numbers between commas,
 * semicolons, tabs or spaces, each perhaps after a label, as in {@code left:512,right:498}.
 */
final class PrintedLine {
    private static final Pattern FIELD =
            Pattern.compile("\\G[\\s,;>]*+(?:([A-Za-z_][\\w .()-]{0,40}+)[:=]\\s*+)?([^\\s,;]++)");
    private static final Pattern WORD = Pattern.compile("[A-Za-z]{3}");

    /** What an Arduino prints for a float that is none. */
    private static final Set<String> MISSING = Set.of("nan", "inf", "-inf", "ovf");

    final String text;

    /** A label for each value, empty where it has none. No labels at all if the line is no row. */
    final List<String> labels = new ArrayList<>();

    final double[] values;

    PrintedLine(String text) {
        this.text = text;
        DoubleStream.Builder numbers = DoubleStream.builder();
        for (Matcher field = FIELD.matcher(text); field.find(); ) {
            double value = Decimals.parse(field.group(2));
            if (Double.isNaN(value) && !MISSING.contains(field.group(2).toLowerCase(Locale.ROOT))) {
                labels.clear();
                break;
            }
            labels.add(field.group(1) == null ? "" : field.group(1).strip());
            numbers.add(value);
        }
        values = numbers.build().toArray();
    }

    /**
     * Returns whether this is a message from the sketch, rather than a damaged row of the layout.
     */
    boolean isMessage(List<String> layout) {
        return WORD.matcher(text).find()
                && layout.stream().noneMatch(label -> !label.isEmpty() && text.contains(label));
    }
}
