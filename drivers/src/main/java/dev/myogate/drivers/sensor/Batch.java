package dev.myogate.drivers.sensor;

import dev.myogate.drivers.stream.SampleSink;
import java.util.Arrays;

/** What a device has delivered, held until it is known what was lost before it. */
final class Batch implements SampleSink {
    private double[] rows = new double[1024];
    private double[] frame = new double[0];
    private int used;
    private int passed;
    private boolean stamped;
    private long stamp;
    long frames;
    long lost;

    /** Empties the batch, for frames of so many values. */
    void clear(int width) {
        frame = frame.length == width ? frame : new double[width];
        used = 0;
        passed = 0;
        frames = 0;
        lost = 0;
        stamped = false;
    }

    @Override
    public void frame(double[] values) {
        int at = append(0);
        System.arraycopy(values, 0, rows, at, frame.length);
        frames++;
        stamped = false;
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
    public void takenAt(long nanos) {
        stamp = nanos;
        stamped = true;
    }

    @Override
    public void flush() {}

    /** Returns how many frames it spans, lost ones included. */
    long span() {
        return frames + lost;
    }

    /** Leaves out the first frames, lost or not, whose time has been passed on as a gap already. */
    void skip(long count) {
        for (long left = count; left > 0 && passed < used; ) {
            long gap = (long) rows[passed];
            if (gap > left) {
                rows[passed] = (double) (gap - left);
                return;
            }
            left -= Math.max(1, gap);
            passed += 1 + frame.length;
        }
    }

    /**
     * Passes on up to so many frames and gaps, and returns how many. If the sink throws, the next
     * call goes on after that row.
     */
    int replay(SampleSink sink, int most) {
        int count = 0;
        for (; count < most && passed < used; count++) {
            int at = passed;
            passed += 1 + frame.length;
            if (rows[at] > 0) {
                sink.gap((long) rows[at]);
            } else {
                System.arraycopy(rows, at + 1, frame, 0, frame.length);
                sink.frame(frame);
            }
        }
        if (passed == used) {
            if (stamped && count > 0) {
                sink.takenAt(stamp);
            }
            clear(frame.length);
        }
        if (count > 0) {
            sink.flush();
        }
        return count;
    }
}
