package dev.myogate.runtime.output;

import dev.myogate.drivers.emit.actuator.Actuator;
import dev.myogate.drivers.emit.actuator.Drive;
import dev.myogate.drivers.emit.actuator.LevelDrive;
import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.DeviceException;
import dev.myogate.drivers.support.LogThrottle;
import dev.myogate.drivers.support.Quietly;
import dev.myogate.runtime.worker.Job;
import dev.myogate.runtime.worker.Worker;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.Function;

/** Gives a drive its levels at the {@link SafetyGate}: the latest state, never a queue. */
public final class ActuatorOutput implements Output {
    /**
     * A muscle or a gesture to follow directly.
     *
     * @param channel a name, or {@code *}
     * @param gesture empty for any activity
     * @param byEffort whether the level is the effort, and not 1
     * @param safe the level whenever it cannot know
     */
    public record ActuatorRule(
            String channel, String gesture, boolean byEffort, double safe, long stallNanos) {}

    /** A control to follow, and for how long a pattern of it is a level of 1. */
    public record Binding(String control, long pulseNanos) {}

    /** The controls that give a drive its levels, in their order. */
    public record DriveRule(List<Binding> bindings, long stallNanos) {}

    private static final long TICK_NANOS = 10 * Clock.MILLI;
    private static final long RETRY_NANOS = Clock.SECOND;
    private static final long CLOSE_MILLIS = 500;

    private final Drive drive;
    private final Clock clock;
    private final LogThrottle log;
    private final Worker worker;
    private final GatedLevels gated;
    private final double[] levels;

    /** The bits of the levels, for other threads. */
    private final AtomicLongArray shown;

    public ActuatorOutput(String name, Actuator actuator, ActuatorRule rule, OutputSite site) {
        this(
                name,
                new LevelDrive(actuator, rule.safe()),
                site,
                wake -> new GatedLevel(name, rule, site.gate(), wake));
    }

    public ActuatorOutput(String name, Drive drive, DriveRule rule, OutputSite site) {
        this(name, drive, site, wake -> new GatedControls(rule, site.plan(), site.gate(), wake));
    }

    private ActuatorOutput(
            String name, Drive real, OutputSite site, Function<Runnable, GatedLevels> source) {
        clock = site.workers().clock();
        log = new LogThrottle(name, clock);
        worker = site.workers().create(name, new ActuatorJob(clock.nanos()));
        gated = site.gate().admit(source.apply(worker::wake));
        drive = site.gate().isDryRun() ? new DryRun(name, gated.names()) : real;
        levels = new double[gated.names().size()];
        shown = new AtomicLongArray(levels.length);
        showSafe();
        worker.start();
    }

    @Override
    public boolean isUp() {
        return gated.isConnected() && worker.status().up();
    }

    @Override
    public long dropped() {
        return gated.ignored();
    }

    @Override
    public Map<String, Double> levels() {
        Map<String, Double> byName = new LinkedHashMap<>();
        List<String> names = gated.names();
        for (int i = 0; i < names.size(); i++) {
            byName.put(names.get(i), Double.longBitsToDouble(shown.get(i)));
        }
        return byName;
    }

    private void showSafe() {
        Arrays.fill(levels, Drive.SAFE);
        show();
    }

    private void show() {
        for (int i = 0; i < levels.length; i++) {
            shown.set(i, Double.doubleToLongBits(levels[i]));
        }
    }

    @Override
    public void close() {
        worker.stop(CLOSE_MILLIS);
    }

    private final class ActuatorJob implements Job {
        private long retryAt;

        ActuatorJob(long now) {
            retryAt = now;
        }

        @Override
        public long work() {
            if (clock.nanos() - retryAt < 0) {
                return Math.max(0, retryAt - clock.nanos());
            }
            try {
                follow();
            } catch (DeviceException e) {
                close();
                log.warn(e.getMessage() + "; trying again until it works", "", e.remedy());
                retryAt = clock.nanos() + RETRY_NANOS;
            }
            return TICK_NANOS;
        }

        private void follow() {
            if (!gated.isConnected()) {
                drive.connect();
                gated.setConnected(true);
            }
            gated.read(levels);
            drive.follow(levels, clock.nanos());
            show();
        }

        @Override
        public void recover() {
            close();
        }

        /** Whatever went wrong, the safe state is tried before letting go. */
        @Override
        public void close() {
            boolean open = gated.isConnected();
            gated.setConnected(false);
            showSafe();
            try {
                if (open) {
                    Quietly.run(() -> drive.follow(levels, clock.nanos()));
                }
            } finally {
                drive.disconnect();
            }
        }
    }
}
