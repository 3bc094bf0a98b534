package dev.myogate.drivers.emit.actuator;

import dev.myogate.drivers.support.Clock;

/** Gives an {@link Actuator} one level, on each change and every 50 ms. Below 0 is 0. */
public final class LevelDrive implements Drive {
    static final long REPEAT_NANOS = 50 * Clock.MILLI;

    private final Actuator actuator;
    private final double safe;
    private double present;
    private long sentAt;
    private boolean fresh;

    public LevelDrive(Actuator actuator, double safe) {
        this.actuator = actuator;
        this.safe = safe;
    }

    @Override
    public void connect() {
        actuator.connect(safe);
        present = safe;
        fresh = true;
    }

    @Override
    public void follow(double[] levels, long nanos) {
        sentAt = fresh ? nanos : sentAt;
        fresh = false;
        double wanted = Double.isNaN(levels[0]) ? safe : Math.max(0, levels[0]);
        if (wanted != present || nanos - sentAt >= REPEAT_NANOS) {
            // A write that fails may still have arrived.
            present = Double.NaN;
            actuator.set(wanted);
            present = wanted;
            sentAt = nanos;
        }
    }

    @Override
    public void disconnect() {
        actuator.disconnect();
    }
}
