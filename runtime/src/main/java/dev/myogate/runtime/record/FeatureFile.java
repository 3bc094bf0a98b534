package dev.myogate.runtime.record;

import dev.myogate.runtime.files.Draft;
import dev.myogate.runtime.files.LineWriter;
import dev.myogate.runtime.files.OutputFiles;
import dev.myogate.runtime.pipeline.Observer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Writes a row of features for each window, as CSV. */
public final class FeatureFile implements Observer {
    private final Path target;
    private final Draft draft;
    private final LineWriter lines;
    private final double rateHz;
    private long rows;

    /**
     * Starts the file, which replaces an earlier one only once it is {@linkplain #publish whole}.
     */
    public FeatureFile(Path target, List<String> columns, double rateHz) {
        this.target = target;
        this.rateHz = rateHz;
        draft = Draft.of(target);
        lines = OutputFiles.lines(draft, target);
        lines.header(columns);
    }

    @Override
    public void window(long last, double[] row) {
        lines.row(last + 1, rateHz, row);
        rows++;
    }

    public long rows() {
        return rows;
    }

    public void publish() {
        lines.close();
        try {
            draft.publish();
        } catch (IOException e) {
            throw LineWriter.failed(target.toString(), e);
        }
    }
}
