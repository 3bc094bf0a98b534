package dev.myogate.runtime.record;

import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.runtime.event.EventKind;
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

/** Writes what a pipeline makes of a recording: signal.csv, events.csv and decisions.csv. */
public final class ResultFiles implements Observer {
    public static final List<String> NAMES =
            List.of("signal.csv", RunFiles.EVENTS, "decisions.csv");

    private final Path folder;
    private final List<Draft> drafts = new ArrayList<>();
    private final StreamFormat format;
    private final List<String> classes;
    private final double[] frame;
    private final LineWriter signal;
    private final LineWriter eventLines;
    private final EventText events;
    private final @Nullable LineWriter decisions;
    private long activations;

    /**
     * Starts the files, which replace earlier ones only once they are {@linkplain #publish whole}.
     *
     * @param classes the model's classes, or none to write no decisions
     */
    public ResultFiles(Path folder, StreamFormat format, List<String> classes) {
        this.format = format;
        this.classes = classes.stream().map(Escaping::csv).toList();
        this.folder = folder;
        signal = start(NAMES.get(0));
        signal.header(format.names());
        frame = new double[format.width()];
        eventLines = start(NAMES.get(1));
        eventLines.line().append(EventText.CSV_HEADER);
        eventLines.endLine();
        events = new EventText(format);
        decisions = classes.isEmpty() ? null : start(NAMES.get(2));
        if (decisions != null) {
            decisions.header(List.of("label", "confidence"));
        }
    }

    private LineWriter start(String name) {
        Path target = folder.resolve(name);
        Draft draft = Draft.of(target);
        drafts.add(draft);
        return OutputFiles.lines(draft, target);
    }

    @Override
    public void signal(long first, double[][] block, int frames) {
        for (int i = 0; i < frames; i++) {
            for (int channel = 0; channel < frame.length; channel++) {
                frame[channel] = block[channel][i];
            }
            signal.row(first + i, format.rateHz(), frame);
        }
    }

    @Override
    public void lost(long first, long frames) {
        Arrays.fill(frame, Double.NaN);
        for (long i = 0; i < frames; i++) {
            signal.row(first + i, format.rateHz(), frame);
        }
    }

    @Override
    public void event(EventSlot event) {
        events.writeCsv(event, eventLines);
        activations +=
                event.kind() == EventKind.ONSET
                                && (event.channel() == EventSlot.ALL || format.width() == 1)
                        ? 1
                        : 0;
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

    /** Puts the files in place of an earlier set, whose decisions would not go with them. */
    public void publish() {
        signal.close();
        eventLines.close();
        try {
            if (decisions != null) {
                decisions.close();
            } else {
                Files.deleteIfExists(folder.resolve(NAMES.get(2)));
            }
            for (Draft draft : drafts) {
                draft.publish();
            }
        } catch (IOException e) {
            throw LineWriter.failed(folder.toString(), e);
        }
    }
}
