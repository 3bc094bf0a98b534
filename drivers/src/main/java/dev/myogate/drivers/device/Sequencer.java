package dev.myogate.drivers.device;

import dev.myogate.drivers.Channel;
import dev.myogate.drivers.SampleSink;
import dev.myogate.drivers.Scale;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Turns a decoder's frames into scaled samples, and its counter's jumps into gaps. A counter gives
 * a loss only modulo its range, so the whole turns are taken from how far the stream lags the
 * clock.
 */
public final class Sequencer implements Frames {
    /** From this range on, the lag is precise enough to tell a stale frame from a loss. */
    private static final int WIDE_COUNTER = 128;

    private static final double LAG_GAIN = 0.02;
    private static final double JITTER_KEPT = 0.999;

    private final int[] inputs;
    private final Scale[] scales;
    private final double rateHz;
    private final int modulus;
    private final double[] frame;

    /** A row is the frames lost before it, or -1 and the counter's step; then its counts. */
    private int[] rows = new int[1024];

    private int used;
    private int previous = NO_COUNTER;
    private int pendingLoss;
    private long position;
    private long origin;
    private double usualLag = Double.NaN;
    private double jitter;

    /**
     * Prepares for one connection.
     *
     * @param modulus where the counter wraps
     */
    public Sequencer(Selection selection, int modulus) {
        inputs = selection.inputs().stream().mapToInt(Integer::intValue).toArray();
        scales = selection.format().channels().stream().map(Channel::scale).toArray(Scale[]::new);
        rateHz = selection.format().rateHz();
        this.modulus = modulus;
        frame = new double[inputs.length];
    }

    @Override
    public void frame(int counter, int[] counts) {
        if (used + 2 + inputs.length > rows.length) {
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

    /** Passes on the frames that had arrived by a moment. */
    public void deliver(SampleSink sink, long nowNanos) {
        if (used == 0) {
            return;
        }
        int stride = 2 + inputs.length;
        origin = Double.isNaN(usualLag) ? nowNanos : origin;
        double lag = (nowNanos - origin) / 1e9 * rateHz - position;
        boolean jumped = false;
        for (int at = 0; at < used; at += stride) {
            lag -= 1 + rows[at] + rows[at + 1];
            jumped |= rows[at + 1] > 0;
        }
        double excess = Double.isNaN(usualLag) ? -usedJumps() : lag - usualLag;
        for (int at = 0; at < used; at += stride) {
            long turns = rows[at + 1] == 0 ? 0 : turns(rows[at + 1], excess);
            long gap = Math.max(0, rows[at + 1] + turns * modulus);
            excess -= (double) (gap - rows[at + 1]);
            lag -= (double) (gap - rows[at + 1]);
            if (gap + rows[at] > 0) {
                sink.gap(gap + rows[at]);
            }
            for (int i = 0; i < inputs.length; i++) {
                frame[i] = scales[i].value(rows[at + 2 + i]);
            }
            sink.frame(frame);
            position += 1 + gap + rows[at];
        }
        used = 0;
        follow(lag, jumped);
    }

    /** The first frames have no lag to go by, so all that is known is that no time has passed. */
    private double usedJumps() {
        return IntStream.iterate(1, at -> at < used, at -> at + 2 + inputs.length)
                .map(at -> rows[at])
                .sum();
    }

    /**
     * Returns how many whole turns a jump hides; -1 if it is a repeated or stale frame, and no
     * loss.
     */
    private long turns(int jump, double excess) {
        if (excess > Math.max(modulus / 2.0, jitter)) {
            return Math.round(excess / modulus);
        }
        return modulus >= WIDE_COUNTER && jump > modulus / 2 && excess < -modulus / 2.0 ? -1 : 0;
    }

    private void follow(double lag, boolean jumped) {
        if (Double.isNaN(usualLag)) {
            usualLag = lag;
            return;
        }
        jitter =
                Math.max(
                        JITTER_KEPT * jitter,
                        jumped ? 0 : Math.min(Math.abs(lag - usualLag), rateHz / 4));
        // A stream can be late but never early, so a smaller lag is believed sooner.
        usualLag += (lag < usualLag ? 0.5 : LAG_GAIN) * (lag - usualLag);
    }
}
