package dev.myogate.drivers.sensor;

import dev.myogate.drivers.stream.SampleSink;
import java.util.Arrays;

/** What one poll delivered, held until it is known what was lost before it. */
final class Batch implements SampleSink {
    private double[] rows = new double[1024];
    private double[] frame = new double[0];
    private int used;
    long frames;
    long lost;

    /** Empties the batch, for frames of so many values. */
    void clear(int width) {
        frame = frame.length == width ? frame : new double[width];
        used = 0;
        frames = 0;
        lost = 0;
    }

    @Override
    public void frame(double[] values) {
        int at = append(0);
        System.arraycopy(values, 0, rows, at, frame.length);
        frames++;
    }

    @Override
    public void gap(long count) {
        if (count > 0) {
            append(count);
            lost += count;
        }
    }

    /** A row is a gap's length, or 0 and a frame. Returns where its frame goes. */
    private int append(long gap) {
        if (used + 1 + frame.length > rows.length) {
            rows = Arrays.copyOf(rows, 2 * rows.length);
        }
        rows[used] = (double) gap;
        used += 1 + frame.length;
        return used - frame.length;
    }

    @Override
    public void flush() {}

    /**
     * Passes everything on, except the first {@code reported} frames, lost or not: their time has
     * been passed on as a gap already. Returns how many of those are still to come.
     */
    long replay(SampleSink sink, long reported) {
        long owed = reported;
        for (int at = 0; at < used; at += 1 + frame.length) {
            long gap = (long) rows[at];
            if (gap == 0 && owed == 0) {
                System.arraycopy(rows, at + 1, frame, 0, frame.length);
                sink.frame(frame);
            } else if (gap > owed) {
                sink.gap(gap - owed);
            }
            owed = Math.max(0, owed - Math.max(1, gap));
        }
        if (used > 0) {
            sink.flush();
        }
        clear(frame.length);
        return owed;
    }
}
