package dev.myogate.runtime.record;

import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.Quietly;
import dev.myogate.runtime.event.EventSlot;
import dev.myogate.runtime.event.EventText;
import dev.myogate.runtime.files.Draft;
import dev.myogate.runtime.files.Escaping;
import dev.myogate.runtime.files.LineWriter;
import dev.myogate.runtime.files.Numbers;
import dev.myogate.runtime.files.OutputFiles;
import dev.myogate.runtime.files.RunFiles;
import dev.myogate.runtime.pipeline.Observer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes what a pipeline makes of a recording: signal.csv, events.csv and decisions.csv. With any
 * others that are {@linkplain #start started}, they replace earlier files once all are whole.
 */
public final class ResultFiles implements Observer, AutoCloseable {
    private static final String SIGNAL = "signal.csv";
    private static final String DECISIONS = "decisions.csv";

    public static final List<String> NAMES = List.of(SIGNAL, RunFiles.EVENTS, DECISIONS);

    private final Path folder;
    private final List<Draft> drafts = new ArrayList<>();
    private final List<LineWriter> writers = new ArrayList<>();
    private final StreamFormat format;
    private final List<String> classes;
    private final double[] frame;
    private final @Nullable LineWriter signal;
    private final LineWriter eventLines;
    private final EventText events;
    private final @Nullable LineWriter decisions;

    /**
     * Starts the files.
     *
     * @param classes the model's classes, or none to write no decisions
     */
    public ResultFiles(Path folder, StreamFormat format, List<String> classes, boolean withSignal) {
        this.format = format;
        this.classes = classes.stream().map(Escaping::csv).toList();
        this.folder = folder;
        signal = withSignal ? start(SIGNAL) : null;
        if (signal != null) {
            signal.header(format.names());
        }
        frame = new double[format.width()];
        eventLines = start(RunFiles.EVENTS);
        eventLines.line().append(EventText.CSV_HEADER);
        eventLines.endLine();
        events = new EventText(format);
        decisions = classes.isEmpty() ? null : start(DECISIONS);
        if (decisions != null) {
            decisions.header(List.of("label", "confidence"));
        }
    }

    /** Starts another file of the set. */
    public LineWriter start(String name) {
        Path target = folder.resolve(name);
        Draft draft = Draft.of(target);
        drafts.add(draft);
        LineWriter lines = OutputFiles.lines(draft, target);
        writers.add(lines);
        return lines;
    }

    @Override
    public void signal(long first, double[][] block, int frames) {
        for (int i = 0; signal != null && i < frames; i++) {
            for (int channel = 0; channel < frame.length; channel++) {
                frame[channel] = block[channel][i];
            }
            signal.row(first + i, format.rateHz(), frame);
        }
    }

    @Override
    public void lost(long first, long frames) {
        Arrays.fill(frame, Double.NaN);
        for (long i = 0; signal != null && i < frames; i++) {
            signal.row(first + i, format.rateHz(), frame);
        }
    }

    @Override
    public void event(EventSlot event) {
        events.writeCsv(event, eventLines);
    }

    @Override
    public void decision(long last, int label, double confidence) {
        if (decisions != null) {
            StringBuilder line = Numbers.seconds(decisions.line(), last + 1, format.rateHz());
            Numbers.rounded(line.append(',').append(classes.get(label)).append(','), confidence, 4);
            decisions.endLine();
        }
    }

    /** Puts the files in place of an earlier set, and deletes what would not go with them. */
    public void publish() {
        while (!writers.isEmpty()) {
            writers.remove(0).close();
        }
        try {
            if (signal == null) {
                Files.deleteIfExists(folder.resolve(SIGNAL));
            }
            if (decisions == null) {
                Files.deleteIfExists(folder.resolve(DECISIONS));
            }
            for (Draft draft : drafts) {
                draft.publish();
            }
        } catch (IOException e) {
            throw LineWriter.failed(folder.toString(), e);
        }
    }

    /** Gives back the room of whatever was not published. */
    @Override
    public void close() {
        writers.forEach(Quietly::close);
        drafts.forEach(Quietly::close);
    }
}
