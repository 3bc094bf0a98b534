package dev.myogate.runtime.output;

import static dev.myogate.drivers.support.InputException.quote;

import dev.myogate.drivers.emit.actuator.Actuator;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.DeviceException;
import dev.myogate.drivers.support.InputException;
import dev.myogate.drivers.support.LogThrottle;
import dev.myogate.kernels.quality.Quality;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSink;
import dev.myogate.runtime.worker.Threads;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/**
 * Drives an actuator from the latest state, never from a queue. Its thread falls back to the safe
 * level by itself when decisions stop coming, and only a fresh onset leaves that again.
 */
public final class ActuatorOutput implements Output {
    /**
     * What it follows.
     *
     * @param channel a name, or {@code *}
     * @param gesture empty for any activity
     * @param byEffort whether the level is the effort, and not 1
     * @param safe the level whenever it cannot know
     */
    public record ActuatorRule(
            String channel, String gesture, boolean byEffort, double safe, long stallNanos) {}

    private static final long TICK_NANOS = 10_000_000;
    private static final long REPEAT_NANOS = 50_000_000;
    private static final long RETRY_NANOS = 1_000_000_000;
    private static final long CLOSE_MILLIS = 300;

    /** What comes just after a stall may have waited in a sensor's buffer. */
    private static final long DISTRUST_NANOS = 300_000_000;

    private static final Set<String> BAD =
            Set.of(
                    Quality.LOST.key(),
                    Quality.FLAT.key(),
                    Quality.SATURATED.key(),
                    Quality.LEAD_OFF.key());

    private final String name;
    private final Actuator actuator;
    private final ActuatorRule settings;
    private final LogThrottle warnings;
    private final Thread thread;
    private final AtomicLong ignored = new AtomicLong();
    private volatile long arrivedNanos;
    private volatile boolean active;
    private volatile boolean blind;
    private volatile double effort;
    private volatile boolean up;
    private volatile boolean closed;
    private long trustedFrom;
    private int followed = ALL;
    private boolean[] bad = {};

    public ActuatorOutput(String name, Actuator actuator, ActuatorRule settings, OutputSite site) {
        this.name = name;
        this.actuator = actuator;
        this.settings = settings;
        warnings = new LogThrottle(name);
        arrivedNanos = System.nanoTime() - 2 * settings.stallNanos();
        thread = Threads.daemon(name, this::run);
        thread.start();
    }

    @Override
    public void begin(StreamFormat format) {
        if (!settings.channel().equals("*") && !format.names().contains(settings.channel())) {
            throw new InputException(
                    name,
                    "the source has no channel " + quote(settings.channel()),
                    "choose from " + String.join(", ", format.names()));
        }
        followed =
                settings.channel().equals("*")
                        ? EventSink.together(format.width())
                        : format.names().indexOf(settings.channel());
        bad = new boolean[format.width()];
    }

    @Override
    public void decidedUpTo(long arrived) {
        long now = System.nanoTime();
        if (isStale(now)) {
            active = false;
            trustedFrom = now + DISTRUST_NANOS;
        }
        arrivedNanos = arrived;
    }

    private boolean isStale(long now) {
        return now - arrivedNanos > settings.stallNanos();
    }

    @Override
    public void event(
            EventKind kind, int channel, long at, long decided, double value, String state) {
        if (kind == EventKind.QUALITY && (followed == ALL || channel == followed)) {
            judge(channel, BAD.contains(state));
        } else if (channel != followed) {
            return;
        } else if (kind == EventKind.EFFORT) {
            effort = value;
        } else if (kind == EventKind.OFFSET) {
            active = false;
        } else if (kind == (settings.gesture().isEmpty() ? EventKind.ONSET : EventKind.GESTURE)) {
            long now = System.nanoTime();
            boolean wanted = state.equals(settings.gesture());
            active = wanted && up && !blind && !isStale(now) && now - trustedFrom >= 0;
            ignored.addAndGet((wanted && !active) ? 1 : 0);
        }
        LockSupport.unpark(thread);
    }

    private void judge(int channel, boolean isBad) {
        bad[channel] = isBad;
        boolean any = false;
        for (boolean each : bad) {
            any |= each;
        }
        blind = any;
        active = active && !any;
    }

    private double level() {
        if (closed || blind || isStale(System.nanoTime())) {
            return settings.safe();
        }
        return !active ? 0 : settings.byEffort() ? effort : 1;
    }

    private void run() {
        while (!closed) {
            try {
                actuator.connect(settings.safe());
                up = true;
                follow();
            } catch (DeviceException e) {
                warnings.warn(e.getMessage() + "; trying again until it works", "", e.remedy());
            }
            up = false;
            active = false;
            actuator.disconnect();
            for (long end = System.nanoTime() + RETRY_NANOS;
                    !closed && System.nanoTime() - end < 0; ) {
                LockSupport.parkNanos(RETRY_NANOS);
            }
        }
    }

    private void follow() {
        double present = settings.safe();
        long repeatAt = System.nanoTime() + REPEAT_NANOS;
        while (!closed) {
            double level = level();
            if (level != present || System.nanoTime() - repeatAt >= 0) {
                actuator.set(level);
                present = level;
                repeatAt = System.nanoTime() + REPEAT_NANOS;
            }
            LockSupport.parkNanos(TICK_NANOS);
        }
        actuator.set(settings.safe());
    }

    @Override
    public boolean isUp() {
        return up;
    }

    @Override
    public long dropped() {
        return ignored.get();
    }

    @Override
    public void close() {
        closed = true;
        Threads.finish(thread, CLOSE_MILLIS);
    }
}
