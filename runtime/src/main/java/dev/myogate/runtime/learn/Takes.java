package dev.myogate.runtime.learn;

import static dev.myogate.drivers.support.InputException.quote;
import static dev.myogate.kernels.dsp.PlainNumber.plain;

import dev.myogate.drivers.stream.SampleSink;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.InputException;
import dev.myogate.runtime.files.CsvTable;
import dev.myogate.runtime.record.FeatureFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Gives the cues as the samples come, and stores a file for each, listed in an index that {@code
 * train} can read. A cue during which the signal is lost is given again.
 */
public final class Takes implements SampleSink {
    static final String INDEX = "index.csv";
    static final String FULL_EFFORT = "full-effort.csv";
    private static final double MAX_LOST_SHARE = 0.2;

    private final List<Cue> cues;
    private final StreamFormat format;
    private final Path folder;
    private final Consumer<String> guide;
    private final CsvTable index = new CsvTable().row("file", "rate_hz", "label");
    private final List<double[]> frames = new ArrayList<>();
    private int cue;
    private long elapsed;
    private long lost;

    public Takes(List<Cue> cues, StreamFormat format, Path folder, Consumer<String> guide) {
        this.cues = cues;
        this.format = format;
        this.folder = folder;
        this.guide = guide;
    }

    @Override
    public void frame(double[] values) {
        if (isDone()) {
            return;
        }
        if (elapsed == 0) {
            guide.accept((cue + 1) + "/" + cues.size() + "  " + cues.get(cue).instruction());
        }
        double[] frame = Arrays.copyOf(values, format.width());
        lost += Arrays.stream(frame).allMatch(StreamFormat::isMeasured) ? 0 : 1;
        if (++elapsed > Cue.SETTLE_SECONDS * format.rateHz()) {
            frames.add(frame);
        }
        double wanted = cues.get(cue).seconds() * format.rateHz();
        if (lost > MAX_LOST_SHARE * (wanted + Cue.SETTLE_SECONDS * format.rateHz())) {
            guide.accept("The signal was lost. Check the sensor; this step will start again");
            restart();
        } else if (frames.size() >= wanted) {
            store();
            cue++;
            restart();
        }
    }

    /** A cue is never begun during a gap. */
    @Override
    public void gap(long count) {
        double[] missing = new double[format.width()];
        Arrays.fill(missing, Double.NaN);
        for (long i = 0; i < count && elapsed > 0; i++) {
            frame(missing);
        }
    }

    @Override
    public void flush() {}

    private void restart() {
        frames.clear();
        elapsed = 0;
        lost = 0;
    }

    private void store() {
        String label = cues.get(cue).label();
        String name =
                label.isEmpty()
                        ? FULL_EFFORT
                        : String.format(Locale.ROOT, "take-%03d.csv", cue + 1);
        FeatureFile file = new FeatureFile(folder.resolve(name), format.names(), format.rateHz());
        for (int i = 0; i < frames.size(); i++) {
            file.window(i - 1, frames.get(i));
        }
        file.publish();
        if (label.isEmpty()) {
            requireEveryChannelMoved();
        } else {
            index.row(name, plain(format.rateHz()), label).write(folder.resolve(INDEX));
        }
    }

    /** A flat channel keeps the gateway at rest, whatever the model says. */
    private void requireEveryChannelMoved() {
        for (int channel : IntStream.range(0, format.width()).toArray()) {
            if (frames.stream()
                            .mapToDouble(frame -> frame[channel])
                            .filter(StreamFormat::isMeasured)
                            .distinct()
                            .limit(2)
                            .count()
                    < 2) {
                throw new InputException(
                        "channel " + quote(format.names().get(channel)),
                        "it stayed flat during full effort",
                        "check its electrodes, or leave it out of [source]");
            }
        }
    }

    public boolean isDone() {
        return cue == cues.size();
    }

    public double rateHz() {
        return format.rateHz();
    }
}
