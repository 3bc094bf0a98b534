package dev.myogate.drivers.sensor;

import dev.myogate.drivers.stream.Channel;
import dev.myogate.drivers.stream.SampleSink;
import dev.myogate.drivers.stream.Scale;
import dev.myogate.drivers.support.Clock;
import java.util.Arrays;

/**
 * Turns a decoder's frames into scaled samples, and losses into gaps. A counter gives a loss only
 * modulo its range, so whole turns come from a {@link LagWatch}. Frames after a jump wait for its
 * verdict, so that the gap is in one piece. Where no jump shows a loss, they do not wait, and the
 * gap comes a little late.
 */
public final class Sequencer implements DecodedFrames {
    /** From this range on, the lag is precise enough to tell a stale frame from a loss. */
    private static final int WIDE_COUNTER = 128;

    private static final double MIN_UNCOUNTED_SECONDS = 0.1;
    private static final double LAG_NOISE_SECONDS = 0.005;
    private static final long MAX_SILENT_HOLD_NANOS = 300 * Clock.MILLI;

    private final int[] inputs;
    private final Scale[] scales;
    private final double rateHz;
    private final int modulus;
    private final int stride;
    private final double[] frame;
    private final LagWatch lagWatch;

    /** A row is the frames known to be lost before it, its counter's jump, and its counts. */
    private int[] rows = new int[1024];

    private int used;

    /** Rows before this have been counted into the position. */
    private int counted;

    private int previous = NO_COUNTER;
    private int pendingLoss;
    private long position;
    private long origin;
    private long lastArrival;

    /**
     * Prepares for one connection.
     *
     * @param modulus where the counter wraps; 1 if there is none
     */
    public Sequencer(Selection selection, int modulus) {
        inputs = selection.inputs().stream().mapToInt(Integer::intValue).toArray();
        scales = selection.format().channels().stream().map(Channel::scale).toArray(Scale[]::new);
        rateHz = selection.format().rateHz();
        this.modulus = modulus;
        stride = 2 + inputs.length;
        frame = new double[inputs.length];
        lagWatch =
                new LagWatch(
                        modulus > 1 ? modulus / 2.0 : MIN_UNCOUNTED_SECONDS * rateHz,
                        Math.max(2, LAG_NOISE_SECONDS * rateHz));
    }

    @Override
    public void frame(int counter, int[] counts) {
        if (used + stride > rows.length) {
            rows = Arrays.copyOf(rows, 2 * rows.length);
        }
        rows[used++] = pendingLoss;
        rows[used++] =
                counter == NO_COUNTER || previous == NO_COUNTER
                        ? 0
                        : Math.floorMod(counter - previous - 1, modulus);
        for (int input : inputs) {
            rows[used++] = counts[input];
        }
        previous = counter;
        pendingLoss = 0;
    }

    @Override
    public void lost(int frames) {
        pendingLoss += frames;
    }

    /** Passes on the frames that had arrived by a moment, but for those that await a verdict. */
    public void deliver(SampleSink sink, long nowNanos) {
        if (counted < used) {
            pass(sink, judge(nowNanos));
        } else if (used > 0 && nowNanos - lastArrival > MAX_SILENT_HOLD_NANOS) {
            finish(sink);
        }
    }

    /** Passes on all that was delivered and is still waiting, since no more is coming. */
    public void finish(SampleSink sink) {
        if (used > 0) {
            pass(sink, lagWatch.decide());
        }
    }

    /** Returns whether frames have arrived that await a verdict. */
    public boolean isHolding() {
        return used > 0;
    }

    private double judge(long nowNanos) {
        if (position == 0) {
            origin = nowNanos - (long) (1e9 * used / stride / rateHz);
            lastArrival = nowNanos;
        }
        for (int at = counted; at < used; at += stride) {
            position += 1 + rows[at] + rows[at + 1];
        }
        double due = (nowNanos - origin) / 1e9 * rateHz;
        for (; counted < used; counted += stride) {
            // A long jump that no time has passed for is a repeated or stale frame.
            if (modulus >= WIDE_COUNTER
                    && rows[counted + 1] > modulus / 2
                    && lagWatch.excess(due - position) < -modulus / 2.0) {
                position -= rows[counted + 1];
                rows[counted + 1] = 0;
            }
        }
        double pause = (nowNanos - lastArrival) / 1e9 * rateHz;
        lastArrival = nowNanos;
        return lagWatch.arrived(due - position, pause, nowNanos);
    }

    private void pass(SampleSink sink, double hiddenFrames) {
        long hidden = modulus * Math.round(hiddenFrames / modulus);
        position += hidden;
        int at = 0;
        for (; at < used && !(rows[at + 1] > 0 && lagWatch.isInDoubt()); at += stride) {
            long gap = rows[at] + rows[at + 1] + (at == 0 ? hidden : 0);
            if (gap > 0) {
                sink.gap(gap);
            }
            for (int i = 0; i < inputs.length; i++) {
                frame[i] = scales[i].value(rows[at + 2 + i]);
            }
            sink.frame(frame);
        }
        System.arraycopy(rows, at, rows, 0, used - at);
        used -= at;
        counted = used;
    }
}
