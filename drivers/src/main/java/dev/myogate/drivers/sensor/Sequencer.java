package dev.myogate.drivers.sensor;

import dev.myogate.drivers.stream.Channel;
import dev.myogate.drivers.stream.SampleSink;
import dev.myogate.drivers.stream.Scale;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.Clock;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Turns a decoder's frames into scaled samples, and losses into gaps. A counter gives a loss only
 * modulo its range, so whole turns come from a {@link LagWatch}, as do all losses where there is no
 * counter. Frames after a jump, or after a pause where there is no counter, wait for its verdict,
 * so that the gap is in one piece and in its place. No frame is ever dropped.
 */
public final class Sequencer implements DecodedFrames {
    /** From this range on, the lag is precise enough to tell a stale frame from a loss. */
    private static final int WIDE_COUNTER = 128;

    private static final double MIN_UNCOUNTED_SECONDS = 0.1;
    private static final double MIN_UNCOUNTED_FRAMES = 3;
    private static final double LAG_NOISE_SECONDS = 0.005;
    private static final long MAX_SILENT_HOLD_NANOS = 300 * Clock.MILLI;
    private static final long MAX_HOLD_NANOS = 600 * Clock.MILLI;

    private final int[] inputs;
    private final Scale[] scales;
    private final double rateHz;
    private final int modulus;
    private final int stride;
    private final double[] frame;
    private final double smallestHidden;
    private final LagWatch lagWatch;

    /** A row is the frames known to be lost before it, its counter's jump, and its values. */
    private double[] rows = new double[1024];

    private int used;

    /** Rows before this have been counted into the position. */
    private int counted;

    private int previous = NO_COUNTER;
    private int pendingLoss;
    private long position;
    private long origin;
    private long lastArrival;
    private long heldSince;
    private long arrivals;

    /** Prepares for one connection to a device that has no counter, and scales its own values. */
    public Sequencer(StreamFormat format) {
        this(new Selection(IntStream.range(0, format.width()).boxed().toList(), format), 1);
    }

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
        smallestHidden =
                modulus > 1
                        ? modulus / 2.0
                        : Math.max(MIN_UNCOUNTED_FRAMES, MIN_UNCOUNTED_SECONDS * rateHz);
        lagWatch = new LagWatch(smallestHidden, Math.max(2, LAG_NOISE_SECONDS * rateHz));
    }

    @Override
    public void frame(int counter, int[] counts) {
        int at = append(counter);
        for (int i = 0; i < inputs.length; i++) {
            rows[at + i] = scales[i].value(counts[inputs[i]]);
        }
    }

    /** Takes a copy of a frame that is scaled already. */
    public void frame(double[] values) {
        int at = append(NO_COUNTER);
        System.arraycopy(values, 0, rows, at, inputs.length);
    }

    /** Adds a row, and returns where its values go. */
    private int append(int counter) {
        if (used + stride > rows.length) {
            rows = Arrays.copyOf(rows, 2 * rows.length);
        }
        rows[used] = pendingLoss;
        rows[used + 1] =
                counter == NO_COUNTER || previous == NO_COUNTER
                        ? 0
                        : Math.floorMod(counter - previous - 1, modulus);
        previous = counter;
        pendingLoss = 0;
        used += stride;
        return used - inputs.length;
    }

    @Override
    public void lost(int frames) {
        pendingLoss += frames;
    }

    /** Passes on the frames that had arrived by a moment, but for those that await a verdict. */
    public void deliver(SampleSink sink, long nowNanos) {
        if (counted < used) {
            heldSince = counted == 0 ? nowNanos : heldSince;
            double hidden = judge(nowNanos);
            pass(sink, hidden, lagWatch.isInDoubt() && isWorthWaiting(nowNanos));
        } else if (used > 0 && nowNanos - lastArrival > MAX_SILENT_HOLD_NANOS) {
            // The doubt remains, since a backlog may yet follow.
            pass(sink, 0, false);
        }
        if (used == 0 && pendingLoss > 0 && arrivals > 0) {
            // Without waiting for a good frame, so that a long run of bad ones ends an activation.
            int lost = pendingLoss;
            pendingLoss = 0;
            position += lost;
            sink.gap(lost);
        }
    }

    /** A backlog does not wait: a buffer that ran over has lost what came after it. */
    private boolean isWorthWaiting(long nowNanos) {
        double surplus = (double) used / stride - (nowNanos - heldSince) / 1e9 * rateHz;
        return nowNanos - heldSince < MAX_HOLD_NANOS && (modulus > 1 || surplus < smallestHidden);
    }

    /** Passes on all that was delivered and is still waiting, since no more is coming. */
    public void finish(SampleSink sink) {
        if (used > 0) {
            pass(sink, lagWatch.decide(), false);
        }
    }

    /** Returns whether frames have arrived that await a verdict. */
    public boolean isHolding() {
        return used > 0;
    }

    /** Returns whether the stream is behind the clock, by frames that may be late or lost. */
    boolean isBehind() {
        return lagWatch.isInDoubt();
    }

    /** Returns how many deliveries have had new frames, passed on or not. */
    long arrivals() {
        return arrivals;
    }

    /** Returns how far the frames and gaps so far fall short of a moment, in nanoseconds. */
    long shortfallNanos(long nowNanos) {
        return (long) (Math.max(0, lagWatch.excess(due(nowNanos) - position)) / rateHz * 1e9);
    }

    private double due(long nowNanos) {
        return (nowNanos - origin) / 1e9 * rateHz;
    }

    private double judge(long nowNanos) {
        if (arrivals++ == 0) {
            origin = nowNanos - (long) (1e9 * used / stride / rateHz);
            lastArrival = nowNanos;
        }
        for (int at = counted; at < used; at += stride) {
            position += 1 + (long) (rows[at] + rows[at + 1]);
        }
        double due = due(nowNanos);
        for (; counted < used; counted += stride) {
            // A long jump that no time has passed for is a repeated or stale frame.
            if (modulus >= WIDE_COUNTER
                    && rows[counted + 1] > modulus / 2.0
                    && lagWatch.excess(due - position) < -modulus / 2.0) {
                position -= (long) rows[counted + 1];
                rows[counted + 1] = 0;
            }
        }
        double pause = (nowNanos - lastArrival) / 1e9 * rateHz;
        lastArrival = nowNanos;
        return lagWatch.arrived(due - position, pause, nowNanos);
    }

    /** With {@code holding}, stops at the first row before which a loss may be hidden. */
    private void pass(SampleSink sink, double hiddenFrames, boolean holding) {
        long hidden = modulus * Math.round(hiddenFrames / modulus);
        position += hidden;
        int at = 0;
        for (; at < used && !(holding && (modulus == 1 || rows[at + 1] > 0)); at += stride) {
            long gap = (long) (rows[at] + rows[at + 1]) + (at == 0 ? hidden : 0);
            if (gap > 0) {
                sink.gap(gap);
            }
            System.arraycopy(rows, at + 2, frame, 0, frame.length);
            sink.frame(frame);
        }
        System.arraycopy(rows, at, rows, 0, used - at);
        used -= at;
        counted = used;
    }
}
