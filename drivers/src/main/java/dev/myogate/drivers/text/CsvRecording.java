package dev.myogate.drivers.text;

import dev.myogate.drivers.Channel;
import dev.myogate.drivers.FrameReader;
import dev.myogate.drivers.InputException;
import dev.myogate.drivers.StreamFormat;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.tinylog.Logger;

/**
 * A recording with a row for each sample and a column for each channel. Opening it reads it through
 * once, to find every fault and each channel's full scale before any work is done. Memory does not
 * grow with its length.
 */
public final class CsvRecording implements FrameReader {
    private final int[] columns;
    private final StreamFormat format;
    private final TextTable table;

    public CsvRecording(Path file, ReadOptions options) {
        if (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file)) {
            throw new InputException(
                    file.toString(),
                    "this is a pipe or a device, and a recording is read twice",
                    "save it to a file first");
        }
        try (TextTable firstPass = new TextTable(file)) {
            List<Heading> headings = headings(firstPass);
            columns = choose(file, headings, options.channels());
            int timeAt =
                    IntStream.range(0, headings.size())
                            .filter(i -> headings.get(i).isTime())
                            .findFirst()
                            .orElse(-1);
            TimeColumn times =
                    new TimeColumn(timeAt < 0 ? Double.NaN : headings.get(timeAt).secondsPerUnit());
            double[] peaks = scan(file, firstPass, timeAt, times);
            List<Channel> channels = new ArrayList<>();
            for (int i = 0; i < columns.length; i++) {
                Heading heading = headings.get(columns[i]);
                channels.add(
                        new Channel(heading.name(), heading.unit(), peaks[i] > 0 ? peaks[i] : 1));
            }
            format = new StreamFormat(settleRate(file, times, options), channels);
        }
        table = new TextTable(file);
    }

    private static List<Heading> headings(TextTable table) {
        return table.header().isEmpty()
                ? IntStream.range(0, table.width())
                        .mapToObj(i -> new Heading(Channel.defaultName(i), ""))
                        .toList()
                : table.header().stream().map(Heading::parse).toList();
    }

    private static int[] choose(Path file, List<Heading> headings, List<String> wanted) {
        List<String> all = headings.stream().map(Heading::name).toList();
        List<String> signals =
                headings.stream()
                        .filter(h -> !h.isTime() && !h.isCounter())
                        .map(Heading::name)
                        .toList();
        List<String> chosen = wanted.isEmpty() ? signals : wanted;
        if (chosen.isEmpty() || chosen.size() > StreamFormat.MAX_CHANNELS) {
            throw new InputException(
                    file.toString(),
                    "it has " + chosen.size() + " signal columns",
                    "give 1 to "
                            + StreamFormat.MAX_CHANNELS
                            + " channels, a column each, with a row for each sample");
        }
        for (String name : chosen) {
            if (!all.contains(name)) {
                throw new InputException(
                        file.toString(),
                        "there is no channel " + InputException.quote(name),
                        "choose from "
                                + signals.stream().limit(32).collect(Collectors.joining(", ")));
            }
            if (name.equals("*")
                    || Collections.frequency(all, name) > 1
                    || Collections.frequency(chosen, name) > 1) {
                throw new InputException(
                        file.toString(),
                        "the name "
                                + InputException.quote(name)
                                + " stands for more than one channel",
                        "give each channel a name of its own, other than *");
            }
        }
        return chosen.stream().mapToInt(all::indexOf).toArray();
    }

    private double[] scan(Path file, TextTable firstPass, int timeAt, TimeColumn times) {
        double[] peaks = new double[columns.length];
        boolean anyValue = false;
        for (List<String> row = firstPass.next(); row != null; row = firstPass.next()) {
            for (int i = 0; i < columns.length; i++) {
                double magnitude = Math.abs(firstPass.number(row, columns[i]));
                anyValue |= !Double.isNaN(magnitude);
                peaks[i] = magnitude > peaks[i] ? magnitude : peaks[i];
            }
            if (timeAt >= 0) {
                times.add(Decimals.parse(row.get(timeAt).replace(',', '.')));
            }
        }
        if (!anyValue) {
            throw new InputException(
                    file.toString(),
                    "the file is empty of samples",
                    "give a file with a row of numbers for each sample");
        }
        return peaks;
    }

    private static double settleRate(Path file, TimeColumn times, ReadOptions options) {
        double foundHz = times.rateHz();
        double rateHz =
                DoubleStream.of(options.rateHz(), foundHz, options.fallbackRateHz())
                        .filter(hz -> !Double.isNaN(hz))
                        .findFirst()
                        .orElse(Double.NaN);
        if (Double.isNaN(rateHz)) {
            throw new InputException(
                    file.toString(),
                    times.isUneven()
                            ? "its times are not evenly spaced numbers, so they give no sample rate"
                            : "the file does not tell its sample rate",
                    "give it in Hz with " + options.rateOption());
        }
        StreamFormat.requireRate(rateHz, file.toString(), options.rateOption());
        if (times.isUneven()) {
            Logger.warn(
                    "{}: its times are not evenly spaced; the rows are taken to be, at {} Hz",
                    file,
                    rateHz);
        } else if (Math.abs(foundHz / rateHz - 1) > 0.01) {
            Logger.warn(
                    "{}: its times give {} Hz; using {} Hz as told", file, (float) foundHz, rateHz);
        }
        return rateHz;
    }

    @Override
    public StreamFormat format() {
        return format;
    }

    @Override
    public boolean read(double[] frame) {
        List<String> row = table.next();
        for (int i = 0; row != null && i < columns.length; i++) {
            frame[i] = table.number(row, columns[i]);
        }
        return row != null;
    }

    @Override
    public void close() {
        table.close();
    }
}
