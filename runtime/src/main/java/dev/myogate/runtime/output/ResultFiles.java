package dev.myogate.runtime.output;

import dev.myogate.drivers.StreamFormat;
import dev.myogate.runtime.pipeline.EventKind;
import dev.myogate.runtime.pipeline.Observer;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes what a pipeline makes of a recording: signal.csv, events.csv and decisions.csv. */
public final class ResultFiles implements Observer, AutoCloseable {
    public static final List<String> NAMES =
            List.of("signal.csv", OutputFiles.EVENTS, "decisions.csv");

    private final StreamFormat format;
    private final List<String> classes;
    private final LineWriter signal;
    private final LineWriter eventLines;
    private final EventWriter events;
    private final @Nullable LineWriter decisions;
    private long activations;

    /**
     * Creates the files.
     *
     * @param classes the model's classes, or none to write no decisions
     */
    public ResultFiles(Path folder, StreamFormat format, List<String> classes) {
        this.format = format;
        this.classes = classes.stream().map(Text::csv).toList();
        signal = LineWriter.create(folder.resolve(NAMES.get(0)));
        signal.line().append("time_s");
        format.names().forEach(name -> signal.line().append(',').append(Text.csv(name)));
        signal.endLine();
        eventLines = LineWriter.create(folder.resolve(NAMES.get(1)));
        EventWriter.csvHeader(eventLines);
        events = EventWriter.csv(eventLines, format);
        decisions = classes.isEmpty() ? null : LineWriter.create(folder.resolve(NAMES.get(2)));
        if (decisions != null) {
            decisions.line().append("time_s,label,confidence");
            decisions.endLine();
        }
    }

    @Override
    public void signal(long first, double[][] block, int frames) {
        for (int i = 0; i < frames; i++) {
            StringBuilder line = Numbers.seconds(signal.line(), first + i, format.rateHz());
            for (double[] channel : block) {
                Numbers.value(line.append(','), channel[i]);
            }
            signal.endLine();
        }
    }

    @Override
    public void lost(long first, long frames) {
        String nothing = ",NaN".repeat(format.width());
        for (long i = 0; i < frames; i++) {
            Numbers.seconds(signal.line(), first + i, format.rateHz()).append(nothing);
            signal.endLine();
        }
    }

    @Override
    public void event(EventKind kind, int channel, long at, long decided, double value) {
        events.event(kind, channel, at, decided, value);
        activations += kind == EventKind.ONSET && (channel == ALL || format.width() == 1) ? 1 : 0;
    }

    @Override
    public void decision(long last, int label, double confidence) {
        if (decisions != null) {
            StringBuilder line = Numbers.seconds(decisions.line(), last + 1, format.rateHz());
            Numbers.rounded(line.append(',').append(classes.get(label)).append(','), confidence, 4);
            decisions.endLine();
        }
    }

    /** Returns how many activations there were over all channels together. */
    public long activations() {
        return activations;
    }

    @Override
    public void close() {
        try (signal;
                eventLines) {
            if (decisions != null) {
                decisions.close();
            }
        }
    }
}
