package dev.myogate.drivers.sensor.adc;

import dev.myogate.drivers.support.Clock;
import java.util.Locale;

/** The host's clock. Deadlines count from the start, so a late sample does not delay the next. */
public final class Deadlines implements Pacer {
    private final Clock clock;
    private final double periodNanos;
    private long start;
    private long next;
    private long samples;
    private double squares;
    private volatile double rmsNanos;
    private volatile double worstNanos;

    public Deadlines(double rateHz, Clock clock) {
        this.clock = clock;
        periodNanos = 1e9 / rateHz;
    }

    @Override
    public void start(Buses buses) {
        start = clock.nanos();
        next = 0;
    }

    @Override
    public int await(long untilNanos) {
        long deadline = start + (long) Math.ceil(next * periodNanos);
        long now = clock.nanos();
        for (; now - deadline < 0; now = clock.nanos()) {
            if (now - untilNanos >= 0) {
                return 0;
            }
            clock.park(Math.min(deadline - now, untilNanos - now));
        }
        int due = (int) Math.min(Integer.MAX_VALUE, 1 + (now - deadline) / periodNanos);
        double late = (now - deadline) - (due - 1) * periodNanos;
        next += due;
        squares += late * late;
        rmsNanos = Math.sqrt(squares / (double) ++samples);
        if (late > worstNanos) {
            worstNanos = late;
        }
        return due;
    }

    @Override
    public String timing() {
        return String.format(
                Locale.ROOT,
                ", jitter %.0f us RMS and %.0f us at worst",
                rmsNanos / 1000,
                worstNanos / 1000);
    }
}
