package dev.myogate.runtime.lab.tuning;

import static dev.myogate.drivers.support.InputException.quote;
import static dev.myogate.kernels.dsp.PlainNumber.plain;

import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.InputException;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.tinylog.Logger;

/** Names what makes recordings unfit for tuning. */
final class Fitness {
    private static final double MIN_SECONDS = 3;
    static final int MIN_RATE_HZ = 200;
    private static final double NOTABLE_CLIPPING = 0.002;
    private static final double MAX_CLIPPING = 0.05;

    private Fitness() {}

    static void require(List<LoadedRecording> recordings) {
        StreamFormat first = recordings.get(0).format();
        for (LoadedRecording recording : recordings) {
            StreamFormat format = recording.format();
            if (Math.abs(format.rateHz() / first.rateHz() - 1) > 0.01
                    || format.width() != first.width()) {
                throw new InputException(
                        recording.name(),
                        "its rate or number of channels differs from that of "
                                + recordings.get(0).name(),
                        "give recordings from one set-up, or choose --channels");
            }
            if (format.rateHz() < MIN_RATE_HZ) {
                throw new InputException(
                        recording.name(),
                        "its rate of " + plain(format.rateHz()) + " Hz is too low for raw EMG",
                        "record at " + MIN_RATE_HZ + " Hz or more");
            }
            if (recording.length() < MIN_SECONDS * format.rateHz()) {
                throw new InputException(
                        recording.name(),
                        "it is too short: "
                                + plain(recording.length() / format.rateHz())
                                + " s, and "
                                + plain(MIN_SECONDS)
                                + " s are needed",
                        "record about a minute of rest and effort");
            }
            for (int channel = 0; channel < format.width(); channel++) {
                requireRange(
                        recording.channel(channel),
                        recording.name() + ": channel " + quote(format.names().get(channel)));
            }
        }
    }

    private static void requireRange(double[] trace, String place) {
        long unchanged =
                IntStream.range(1, trace.length).filter(i -> trace[i] == trace[i - 1]).count();
        if (unchanged > 0.9 * trace.length) {
            throw new InputException(
                    place, "it is flat", "check its electrodes, or leave it out with --channels");
        }
        DoubleSummaryStatistics extent = Arrays.stream(trace).summaryStatistics();
        double clipped =
                (Arrays.stream(trace)
                                        .filter(
                                                value ->
                                                        value == extent.getMin()
                                                                || value == extent.getMax())
                                        .count()
                                - 2.0)
                        / trace.length;
        String cause =
                String.format(
                        Locale.ROOT,
                        "it is clipped: %.1f%% of its samples lie at the ends of its range",
                        100 * clipped);
        if (clipped > MAX_CLIPPING) {
            throw new InputException(place, cause, "record again with less gain");
        }
        if (clipped > NOTABLE_CLIPPING) {
            Logger.warn(
                    "{}: {}\n  fix: record with less gain", InputException.printable(place), cause);
        }
    }
}
