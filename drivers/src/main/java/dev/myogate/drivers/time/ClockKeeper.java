package dev.myogate.drivers.time;

import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.LogThrottle;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Watches the calendar clock, and gives a {@link UtcLink} a reading whenever there is news. Any
 * thread may call it.
 */
public final class ClockKeeper {
    private static final double STEP_SECONDS = 0.002, MIN_SLEEP_SECONDS = 0.5;

    /** A look that took longer was interrupted, and its two clocks do not belong together. */
    private static final double MAX_LOOK_SECONDS = 0.0005;

    private static final int MAX_TRIES = 5;
    private static final double ASK_SECONDS = 10, RENEW_SECONDS = 600;

    private final Clock clock;
    private final WallClock wall;
    private final UtcLink link = new UtcLink();
    private final LogThrottle log;
    private boolean vouched;
    private @Nullable ClockReading own;
    private @Nullable ClockReading lent;
    private double askedAt;
    private double sleepGauge;
    private double slept;

    public ClockKeeper(Clock clock, WallClock wall) {
        this.clock = clock;
        this.wall = wall;
        log = new LogThrottle("clock", clock);
        sleepGauge = wall.slept();
    }

    public UtcLink link() {
        return link;
    }

    /** Returns the monotonic clock's time. */
    public double now() {
        return clock.nanos() / 1e9;
    }

    /** Has the calendar clock count as synchronised, on the user's word. */
    public synchronized void vouch(boolean trusted) {
        vouched = trusted;
        askedAt = Double.NEGATIVE_INFINITY;
    }

    /** Compares the clocks. Call it several times a second. */
    public synchronized void look() {
        for (int tries = 1; tries <= MAX_TRIES; tries++) {
            double before = now(), unix = wall.unix(), after = now();
            if (after - before <= MAX_LOOK_SECONDS || (own == null && tries == MAX_TRIES)) {
                compare((before + after) / 2, unix);
                return;
            }
        }
    }

    private void compare(double seconds, double unix) {
        ClockReading last = own;
        double step = last == null ? 0 : unix - seconds - (last.unix() - last.seconds());
        boolean stepped = Math.abs(step) > STEP_SECONDS;
        if (last != null && !stepped && seconds - askedAt < ASK_SECONDS) {
            return;
        }
        askedAt = seconds;
        if (stepped) {
            explain(step);
        }
        ClockOrigin origin =
                (vouched || wall.isSynchronised()) ? ClockOrigin.SYNCED : ClockOrigin.SYSTEM;
        if (last == null
                || stepped
                || origin != last.origin()
                || (origin.isTrusted() && seconds - last.seconds() >= RENEW_SECONDS)) {
            own = new ClockReading(seconds, unix, origin, 0, slept);
            link.add(own);
        }
    }

    /** The gauge of sleep is coarse, so the step itself is the length where the two agree. */
    private void explain(double step) {
        double gauge = wall.slept(), asleep = gauge - sleepGauge;
        sleepGauge = gauge;
        if (asleep >= MIN_SLEEP_SECONDS) {
            slept += Math.abs(step - asleep) < MIN_SLEEP_SECONDS ? step : asleep;
            log.note("the machine was suspended");
        } else if (Math.abs(step) >= 1) {
            log.note(String.format(Locale.ROOT, "the system's clock was set by %+.1f s", step));
        }
    }

    /**
     * Takes another machine's time of this moment, good to so many seconds. It is passed over if it
     * only repeats a recent one that was as good.
     */
    public synchronized void lend(double unix, double error) {
        look();
        ClockReading reading = new ClockReading(now(), unix, ClockOrigin.LENT, error, slept);
        ClockReading last = lent;
        boolean repeats =
                last != null
                        && reading.seconds() - last.seconds() < RENEW_SECONDS
                        && error >= last.error() / 2
                        && link.continues(reading);
        if (!repeats && link.origin() != ClockOrigin.SYNCED) {
            lent = reading;
            link.add(reading);
            log.note("times now follow a lent clock, earlier ones too");
        }
    }
}
