package dev.myogate.runtime.output;

import dev.myogate.drivers.emit.actuator.Actuator;
import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.DeviceException;
import dev.myogate.drivers.support.LogThrottle;
import dev.myogate.drivers.support.Quietly;
import dev.myogate.runtime.worker.Job;
import dev.myogate.runtime.worker.Worker;

/** Drives an actuator from its level at the {@link SafetyGate}: the latest state, never a queue. */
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

    private static final long TICK_NANOS = 10 * Clock.MILLI;
    private static final long REPEAT_NANOS = 50 * Clock.MILLI;
    private static final long RETRY_NANOS = Clock.SECOND;
    private static final long CLOSE_MILLIS = 300;

    private final Actuator actuator;
    private final double safe;
    private final Clock clock;
    private final LogThrottle log;
    private final Worker worker;
    private final GatedLevel level;

    public ActuatorOutput(String name, Actuator actuator, ActuatorRule rule, OutputSite site) {
        this.actuator = actuator;
        safe = rule.safe();
        clock = site.workers().clock();
        log = new LogThrottle(name, clock);
        worker = site.workers().create(name, new ActuatorJob(clock.nanos()));
        level = site.gate().admit(name, rule, worker::wake);
        worker.start();
    }

    @Override
    public boolean isUp() {
        return level.isConnected() && worker.status().up();
    }

    @Override
    public long dropped() {
        return level.ignored();
    }

    @Override
    public void close() {
        worker.stop(CLOSE_MILLIS);
    }

    private final class ActuatorJob implements Job {
        private double present;
        private long repeatAt;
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
            if (!level.isConnected()) {
                actuator.connect(safe);
                sent(safe);
                level.setConnected(true);
            }
            double wanted = level.level();
            if (wanted != present || clock.nanos() - repeatAt >= 0) {
                actuator.set(wanted);
                sent(wanted);
            }
        }

        private void sent(double newLevel) {
            present = newLevel;
            repeatAt = clock.nanos() + REPEAT_NANOS;
        }

        @Override
        public void recover() {
            close();
        }

        /** Whatever went wrong, the safe level is tried before letting go. */
        @Override
        public void close() {
            boolean open = level.isConnected();
            level.setConnected(false);
            try {
                if (open) {
                    Quietly.run(() -> actuator.set(safe));
                }
            } finally {
                actuator.disconnect();
            }
        }
    }
}
