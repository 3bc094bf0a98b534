package dev.myogate.runtime.output;

import dev.myogate.drivers.emit.actuator.Actuator;
import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.DeviceException;
import dev.myogate.drivers.support.LogThrottle;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSlot;
import dev.myogate.runtime.event.EventWorker;
import java.util.concurrent.atomic.AtomicLong;
import org.tinylog.Logger;

/**
 * Pulses a line as a trial begins or ends, for a camera or a motion capture system, and marks the
 * moment of each pulse in the recording. It moves nothing, so only a dry run holds it back.
 */
public final class PulseOutput implements Output {
    /** The moments of a trial that get a pulse. */
    public enum PulseMoment {
        START,
        END,
        BOTH
    }

    private static final String MARKER = "pulse";

    private final String name;
    private final Actuator line;
    private final PulseMoment moment;
    private final long lengthNanos;
    private final OutputSite site;
    private final LogThrottle warnings;
    private final EventWorker courier;
    private final AtomicLong failures = new AtomicLong();
    private volatile boolean connected;

    public PulseOutput(
            String name, Actuator line, PulseMoment moment, long lengthNanos, OutputSite site) {
        this.name = name;
        this.line = line;
        this.moment = moment;
        this.lengthNanos = lengthNanos;
        this.site = site;
        warnings = new LogThrottle(name);
        courier = new EventWorker(name, event -> pulse(), this::connect, site.workers());
        courier.start();
    }

    @Override
    public void event(EventSlot event) {
        if (event.kind() == EventKind.TRIAL
                && moment != (event.label().isEmpty() ? PulseMoment.START : PulseMoment.END)) {
            courier.event(event);
        }
    }

    private void connect() {
        if (!connected && !site.gate().isDryRun()) {
            attempt(() -> line.connect(0));
        }
    }

    private void pulse() {
        if (site.gate().isDryRun()) {
            Logger.info("{}: would pulse", name);
            return;
        }
        connect();
        if (!connected || !attempt(() -> line.set(1))) {
            failures.incrementAndGet();
            return;
        }
        try {
            site.marker().accept(MARKER);
            rest();
        } finally {
            attempt(() -> line.set(0));
        }
        // Or a trial that follows at once would make one pulse of two.
        rest();
    }

    private void rest() {
        Clock clock = site.workers().clock();
        long end = clock.nanos() + lengthNanos;
        while (end - clock.nanos() > 0) {
            clock.park(end - clock.nanos());
        }
    }

    private boolean attempt(Runnable action) {
        try {
            action.run();
            connected = true;
        } catch (DeviceException e) {
            connected = false;
            line.disconnect();
            warnings.warn(String.valueOf(e.getMessage()), "", e.remedy());
        }
        return connected;
    }

    @Override
    public boolean isUp() {
        return (connected || site.gate().isDryRun()) && courier.isUp();
    }

    @Override
    public long dropped() {
        return courier.dropped() + failures.get();
    }

    @Override
    public void close() {
        courier.close();
        line.disconnect();
    }
}
