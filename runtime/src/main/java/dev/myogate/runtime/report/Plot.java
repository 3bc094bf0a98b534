package dev.myogate.runtime.report;

import dev.myogate.runtime.files.Escaping;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Lines and points on two axes, as SVG. */
public final class Plot {
    /** A plot's width and height, in pixels. */
    public record Size(int width, int height) {}

    public static final Size HALF = new Size(480, 320);
    public static final Size STRIP = new Size(960, 150);

    private static final int LEFT = 64;
    private static final int RIGHT = 14;
    private static final int TOP = 28;
    private static final int BOTTOM = 38;
    private static final List<String> COLOURS =
            List.of("#5b7c99", "#d55e00", "#009e73", "#8e44ad", "#c99700", "#1c2530");

    private enum Mark {
        LINE,
        DOT,
        RING
    }

    private static final class Series {
        final String name;
        final Mark mark;
        final double[] x;
        final double[] y;

        Series(String name, Mark mark, double[] x, double[] y) {
            this.name = name;
            this.mark = mark;
            this.x = x;
            this.y = y;
        }
    }

    private final String title;
    private final String xLabel;
    private final String yLabel;
    private final Size size;
    private final List<Series> series = new ArrayList<>();

    public Plot(String title, String xLabel, String yLabel, Size size) {
        this.title = title;
        this.xLabel = xLabel;
        this.yLabel = yLabel;
        this.size = size;
    }

    /**
     * Adds a line of rising x. However long it is, it keeps each pixel's lowest and highest point.
     */
    public Plot line(String name, double[] x, double[] y) {
        series.add(new Series(name, Mark.LINE, x, y));
        return this;
    }

    public Plot dots(String name, double[] x, double[] y) {
        series.add(new Series(name, Mark.DOT, x, y));
        return this;
    }

    public Plot rings(String name, double[] x, double[] y) {
        series.add(new Series(name, Mark.RING, x, y));
        return this;
    }

    String svg() {
        Axis across =
                new Axis(
                        series.stream().flatMapToDouble(each -> Arrays.stream(each.x)),
                        LEFT,
                        size.width() - RIGHT);
        Axis up =
                new Axis(
                        series.stream().flatMapToDouble(each -> Arrays.stream(each.y)),
                        size.height() - BOTTOM,
                        TOP);
        StringBuilder svg =
                new StringBuilder(
                        String.format(
                                Locale.ROOT,
                                "<svg role='img' width='%d' viewBox='0 0 %<d %d'>",
                                size.width(),
                                size.height()));
        frame(svg, across, up);
        for (int i = 0; i < series.size(); i++) {
            Series each = series.get(i);
            String colour = COLOURS.get(i % COLOURS.size());
            svg.append(
                    each.mark == Mark.LINE
                            ? line(each, across, up, colour)
                            : points(each, across, up, colour));
        }
        svg.append(
                String.format(
                        Locale.ROOT,
                        "<text x='%d' y='16'><tspan font-weight='600'>%s</tspan>",
                        LEFT,
                        Escaping.html(title)));
        for (int i = 0; i < series.size(); i++) {
            svg.append(
                    String.format(
                            Locale.ROOT,
                            "<tspan dx='10' fill='%s'>%s</tspan>",
                            COLOURS.get(i % COLOURS.size()),
                            Escaping.html(series.get(i).name)));
        }
        return svg.append("</text></svg>\n").toString();
    }

    private void frame(StringBuilder svg, Axis across, Axis up) {
        int floor = size.height() - BOTTOM;
        for (double tick : across.ticks()) {
            svg.append(
                    String.format(
                            Locale.ROOT,
                            "<path d='M%.1f %dV%d' stroke='#e1e5ea'/>",
                            across.pixel(tick),
                            TOP,
                            floor));
            svg.append(
                    String.format(
                            Locale.ROOT,
                            "<text x='%.1f' y='%d' text-anchor='middle'>%s</text>",
                            across.pixel(tick),
                            floor + 15,
                            Axis.label(tick)));
        }
        for (double tick : up.ticks()) {
            svg.append(
                    String.format(
                            Locale.ROOT,
                            "<path d='M%d %.1fH%d' stroke='#e1e5ea'/>",
                            LEFT,
                            up.pixel(tick),
                            size.width() - RIGHT));
            svg.append(
                    String.format(
                            Locale.ROOT,
                            "<text x='%d' y='%.1f' text-anchor='end'>%s</text>",
                            LEFT - 5,
                            up.pixel(tick) + 4,
                            Axis.label(tick)));
        }
        svg.append(
                String.format(
                        Locale.ROOT,
                        "<text x='%d' y='%d' text-anchor='middle'>%s</text>",
                        (LEFT + size.width()) / 2,
                        floor + 31,
                        Escaping.html(xLabel)));
        svg.append(
                String.format(
                        Locale.ROOT,
                        "<text transform='translate(12 %d) rotate(-90)' text-anchor='middle'>%s</text>",
                        (TOP + floor) / 2,
                        Escaping.html(yLabel)));
    }

    private static String line(Series line, Axis across, Axis up, String colour) {
        StringBuilder path = new StringBuilder();
        for (int from = 0, to; from < line.x.length; from = to) {
            long column = Math.round(across.pixel(line.x[from]));
            to = from + 1;
            while (to < line.x.length && Math.round(across.pixel(line.x[to])) == column) {
                to++;
            }
            DoubleSummaryStatistics heights =
                    Arrays.stream(line.y, from, to)
                            .filter(Double::isFinite)
                            .map(up::pixel)
                            .summaryStatistics();
            if (heights.getCount() > 0) {
                path.append(path.isEmpty() ? 'M' : 'L')
                        .append(column)
                        .append(' ')
                        .append(Math.round(10 * heights.getMin()) / 10.0);
                path.append('V').append(Math.round(10 * heights.getMax()) / 10.0);
            }
        }
        return String.format(
                Locale.ROOT,
                "<path d='%s' fill='none' stroke='%s' stroke-linejoin='round'/>",
                path,
                colour);
    }

    private static String points(Series points, Axis across, Axis up, String colour) {
        String style =
                points.mark == Mark.RING
                        ? "r='8' fill='none' stroke-width='2' stroke"
                        : "r='3' fill";
        return IntStream.range(0, points.x.length)
                .filter(i -> Double.isFinite(points.x[i] + points.y[i]))
                .mapToObj(
                        i ->
                                String.format(
                                        Locale.ROOT,
                                        "<circle cx='%.1f' cy='%.1f' %s='%s'/>",
                                        across.pixel(points.x[i]),
                                        up.pixel(points.y[i]),
                                        style,
                                        colour))
                .collect(Collectors.joining());
    }
}
