package dev.myogate.runtime.report;

import dev.myogate.runtime.files.Escaping;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;

/**
 * Lines, bands and points on two axes, as SVG. On a narrow page it gets narrower, but its text
 * keeps its size, and its legend wraps.
 */
public final class Plot {
    /** A plot's greatest width and its height, in pixels. */
    public record Size(int width, int height) {}

    public static final Size HALF = new Size(480, 320);
    public static final Size STRIP = new Size(960, 150);

    /** What captions and labels take of the height. */
    private static final int TEXT_HEIGHT = 60;

    private static final int TOP = 8;
    private static final int TICK_HEIGHT = 18;

    /** The least width of a plot on a phone, and of one that page.css takes for wide. */
    private static final int NARROW = 300, WIDE = 610;

    private static final List<String> COLOURS =
            List.of(
                    "#5b7c99", "#d55e00", "#009e73", "#8e44ad", "#c99700", "#1c2530", "#cc79a7",
                    "#2aa7e0");

    private static final String PALE = "#ccd3db";

    /** Once the colours are used up, lines differ by these: as CSS names them, and as SVG does. */
    private static final List<String> BORDERS = List.of("solid", "dashed", "dotted");

    private static final List<String> DASHES = List.of("none", "7 3", "2 2");

    private enum Mark {
        LINE,
        DOT,
        RING
    }

    private static final class PlotSeries {
        final String name;
        final Mark mark;
        final double[] x;
        final double[] y;

        /** How far a band reaches on each side of a line; empty without one. */
        double[] spread = {};

        /** Whether it is drawn pale, and leaves the scale to the others. */
        boolean backdrop;

        /** Whether it is drawn bold. */
        boolean main;

        PlotSeries(String name, Mark mark, double[] x, double[] y) {
            this.name = name;
            this.mark = mark;
            this.x = x;
            this.y = y;
        }

        DoubleStream heights() {
            if (backdrop) {
                return DoubleStream.empty();
            }
            DoubleStream.Builder edges = DoubleStream.builder();
            for (int i = 0; i < spread.length; i++) {
                edges.add(y[i] - spread[i]).add(y[i] + spread[i]);
            }
            return DoubleStream.concat(Arrays.stream(y), edges.build());
        }
    }

    private final String title;
    private final String xLabel;
    private final String yLabel;
    private final Size size;
    private final List<PlotSeries> series = new ArrayList<>();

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
        series.add(new PlotSeries(name, Mark.LINE, x, y));
        return this;
    }

    /** Adds a pale line behind those that follow. Its peaks may be cut off. */
    public Plot backdrop(String name, double[] x, double[] y) {
        line(name, x, y);
        series.get(series.size() - 1).backdrop = true;
        return this;
    }

    /** Adds a bold line. */
    public Plot mainLine(String name, double[] x, double[] y) {
        line(name, x, y);
        series.get(series.size() - 1).main = true;
        return this;
    }

    /** Adds a line with a band that reaches {@code spread} above and below it. */
    public Plot band(String name, double[] x, double[] y, double[] spread) {
        line(name, x, y);
        series.get(series.size() - 1).spread = spread;
        return this;
    }

    public Plot dots(String name, double[] x, double[] y) {
        series.add(new PlotSeries(name, Mark.DOT, x, y));
        return this;
    }

    public Plot rings(String name, double[] x, double[] y) {
        series.add(new PlotSeries(name, Mark.RING, x, y));
        return this;
    }

    /** Returns a figure for a page that has page.css. */
    String svg() {
        int floor = floor();
        Axis across =
                new Axis(
                        series.stream().flatMapToDouble(each -> Arrays.stream(each.x)),
                        0,
                        size.width());
        Axis up = new Axis(series.stream().flatMapToDouble(PlotSeries::heights), floor, TOP);
        int right = across.labelWidth() / 2;
        int left = Math.max(Math.max(36, right), up.labelWidth() + 6);
        StringBuilder svg = new StringBuilder();
        add(
                svg,
                "<figure class='%s' style='width:%dpx'>",
                size.width() <= HALF.width() ? "half" : "whole",
                size.width());
        legend(svg);
        add(svg, "<div>%s</div>", Escaping.html(yLabel));
        add(
                svg,
                "<svg role='img' aria-label='%s' height='%d' style='margin-left:%dpx;width:calc(100%% - %dpx)'>",
                Escaping.html((title + " " + yLabel + " against " + xLabel).strip()),
                floor + TICK_HEIGHT,
                left,
                left + right);
        grid(svg, across, up, floor, left + right);
        for (int i = 0; i < series.size(); i++) {
            if (series.get(i).mark == Mark.LINE) {
                add(
                        svg,
                        "<svg viewBox='0 0 %d %d' height='%<d' preserveAspectRatio='none'>",
                        size.width(),
                        floor);
                band(svg, i, across, up);
                line(svg, i, across, up);
                svg.append("</svg>");
            } else {
                points(svg, i, across, up);
            }
        }
        add(svg, "</svg><div>%s</div></figure>", Escaping.html(xLabel));
        return svg.append('\n').toString();
    }

    private int floor() {
        return TOP + size.height() - TEXT_HEIGHT;
    }

    private void legend(StringBuilder svg) {
        svg.append("<figcaption>");
        if (!title.isEmpty()) {
            add(svg, "<b>%s</b>", Escaping.html(title));
        }
        for (int i = 0; i < series.size(); i++) {
            PlotSeries each = series.get(i);
            if (!each.name.isEmpty()) {
                add(
                        svg,
                        "<span><i class='%s' style='color:%s;border-top-style:%s'></i>%s</span>",
                        each.mark.name().toLowerCase(Locale.ROOT),
                        colour(i),
                        BORDERS.get(each.mark == Mark.LINE ? dash(i) : 0),
                        Escaping.html(each.name));
            }
        }
        svg.append("</figcaption>");
    }

    private void grid(StringBuilder svg, Axis across, Axis up, int floor, int margins) {
        double[] ticks = across.ticks();
        double needed = (across.labelWidth() + 8.0) * (ticks.length + 1);
        int everyIfWide = (int) Math.ceil(needed / (Math.min(WIDE, size.width()) - margins));
        int everyIfNarrow =
                everyIfWide * (int) Math.ceil(needed / everyIfWide / (NARROW - margins));
        for (int i = 0; i < ticks.length; i++) {
            double share = percent(across, ticks[i]);
            add(svg, "<line x1='%.2f%%' x2='%<.2f%%' y1='%d' y2='%d'/>", share, TOP, floor);
            if (i % everyIfWide == 0) {
                add(
                        svg,
                        "<text%s x='%.2f%%' y='%d' text-anchor='middle'>%s</text>",
                        i % everyIfNarrow == 0 ? "" : " class='wide'",
                        share,
                        floor + 15,
                        Axis.label(ticks[i]));
            }
        }
        for (double tick : up.ticks()) {
            add(svg, "<line x2='100%%' y1='%.1f' y2='%<.1f'/>", up.pixel(tick));
            add(
                    svg,
                    "<text x='-5' y='%.1f' text-anchor='end'>%s</text>",
                    up.pixel(tick) + 4,
                    Axis.label(tick));
        }
    }

    private void line(StringBuilder svg, int index, Axis across, Axis up) {
        PlotSeries line = series.get(index);
        svg.append("<path d='");
        char command = 'M';
        for (int from = 0, to; from < line.x.length; from = to) {
            long column = Math.round(across.pixel(line.x[from]));
            to = from + 1;
            while (to < line.x.length && Math.round(across.pixel(line.x[to])) == column) {
                to++;
            }
            DoubleSummaryStatistics heights =
                    Arrays.stream(line.y, from, to)
                            .filter(Double::isFinite)
                            .map(y -> Math.max(TOP, Math.min(floor(), up.pixel(y))))
                            .summaryStatistics();
            if (heights.getCount() > 0) {
                vertex(svg.append(command), across.pixel(line.x[from]), heights.getMin());
            }
            if (heights.getCount() > 1) {
                svg.append('V').append(tenths(heights.getMax()));
            }
            command = heights.getCount() > 0 ? 'L' : 'M';
        }
        add(
                svg,
                "' fill='none' stroke='%s' stroke-dasharray='%s' stroke-width='%s'/>",
                colour(index),
                DASHES.get(dash(index)),
                line.main ? "2.5" : line.x.length > size.width() ? "1" : "1.5");
    }

    private void band(StringBuilder svg, int index, Axis across, Axis up) {
        PlotSeries line = series.get(index);
        int count = line.spread.length;
        StringBuilder outline = new StringBuilder();
        for (int step = 0; step < 2 * count; step++) {
            int i = step < count ? step : 2 * count - 1 - step;
            double edge = line.y[i] + (step < count ? line.spread[i] : -line.spread[i]);
            if (Double.isFinite(edge)) {
                outline.append(outline.isEmpty() ? 'M' : 'L');
                vertex(outline, across.pixel(line.x[i]), up.pixel(edge));
            }
        }
        if (!outline.isEmpty()) {
            add(svg, "<path d='%sZ' fill='%s' fill-opacity='.22'/>", outline, colour(index));
        }
    }

    private void points(StringBuilder svg, int index, Axis across, Axis up) {
        PlotSeries points = series.get(index);
        for (int i = 0; i < points.x.length; i++) {
            if (Double.isFinite(points.x[i] + points.y[i])) {
                add(
                        svg,
                        "<circle cx='%.2f%%' cy='%.1f' %s='%s'/>",
                        percent(across, points.x[i]),
                        up.pixel(points.y[i]),
                        points.mark == Mark.RING
                                ? "r='8' fill='none' stroke-width='2' stroke"
                                : "r='3' fill",
                        colour(index));
            }
        }
    }

    private double percent(Axis across, double x) {
        return 100 * across.pixel(x) / size.width();
    }

    private String colour(int index) {
        return series.get(index).backdrop ? PALE : COLOURS.get(index % COLOURS.size());
    }

    private static int dash(int index) {
        return index / COLOURS.size() % DASHES.size();
    }

    private static void vertex(StringBuilder path, double x, double y) {
        path.append(tenths(x)).append(' ').append(tenths(y));
    }

    private static double tenths(double pixels) {
        return Math.round(10 * pixels) / 10.0;
    }

    @SuppressWarnings("AnnotateFormatMethod") // Its annotation would be a dependency.
    private static void add(StringBuilder svg, String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values));
    }
}
