package dev.myogate.drivers.emit.actuator;

/**
 * A servo on a PWM channel. Its pulses stay within limits, and change no faster than a slew rate.
 */
public final class ServoDrive implements Drive {
    /**
     * How it may move. Widths are in microseconds.
     *
     * @param rest where it starts, and where a position of 0 is
     * @param safe what it gets at once when nothing is known; NaN to stay where it is
     * @param slew microseconds a second, at most
     * @param bySpeed whether the level is a share of that rate, and not a position
     * @param reversed whether a positive level shortens the pulse
     */
    public record Travel(
            double min,
            double max,
            double rest,
            double safe,
            double slew,
            boolean bySpeed,
            boolean reversed) {}

    private final PwmChannel pwm;
    private final Travel travel;
    private final TurnTimer timer = new TurnTimer();

    /** NaN until it has had a pulse. */
    private double width = Double.NaN;

    public ServoDrive(PwmChannel pwm, Travel travel) {
        this.pwm = pwm;
        this.travel = travel;
    }

    @Override
    public void connect() {
        long earlier = pwm.open();
        // A hand that an earlier run left closed must not drop what it holds.
        if (earlier > 0) {
            width = within(earlier / 1000.0);
        }
        moveTo(safeWidth());
    }

    @Override
    public void follow(double[] levels, long nanos) {
        double reach = travel.slew() * timer.lap(nanos);
        double level = travel.reversed() ? -levels[0] : levels[0];
        if (Double.isNaN(level)) {
            moveTo(safeWidth());
        } else if (Double.isNaN(width)) {
            moveTo(travel.rest());
        } else {
            double step = travel.bySpeed() ? level * reach : positionOf(level) - width;
            moveTo(width + Math.max(-reach, Math.min(reach, step)));
        }
    }

    private double positionOf(double level) {
        double end = level > 0 ? travel.max() : travel.min();
        return travel.rest() + Math.abs(level) * (end - travel.rest());
    }

    private double safeWidth() {
        return Double.isNaN(travel.safe()) ? width : travel.safe();
    }

    private double within(double micros) {
        return Math.max(travel.min(), Math.min(travel.max(), micros));
    }

    private void moveTo(double micros) {
        if (!Double.isNaN(micros)) {
            width = within(micros);
            pwm.pulse(1000 * Math.round(width));
        }
    }

    /** The pulses go on, so that it keeps its place. */
    @Override
    public void disconnect() {}
}
