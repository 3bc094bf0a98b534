package dev.myogate.drivers.emit.input;

import dev.myogate.drivers.emit.actuator.Drive;
import dev.myogate.drivers.emit.actuator.TurnTimer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Holds keys and buttons down while their levels are on, and moves a pointer at their speed. */
public final class InputDrive implements Drive {
    private static final int MAX_STEP = 127;
    private static final int X = 0, Y = 1, WHEEL = 2;

    /** Which way a positive level moves. */
    public enum Heading {
        RIGHT(X, 1),
        LEFT(X, -1),
        DOWN(Y, 1),
        UP(Y, -1),
        SCROLL_UP(WHEEL, 1),
        SCROLL_DOWN(WHEEL, -1);

        private final int axis;
        private final int sign;

        Heading(int axis, int sign) {
            this.axis = axis;
            this.sign = sign;
        }

        public boolean scrolls() {
            return axis == WHEEL;
        }
    }

    /** What one level does. */
    public sealed interface InputAction {}

    /** Holds keys down together. */
    public record Chord(List<InputKey> keys) implements InputAction {}

    /** Moves by so many counts, or notches of the wheel, a second at a level of 1. */
    public record Glide(Heading heading, double speed) implements InputAction {}

    private final InputDevice device;
    private final List<InputAction> actions;
    private final BitSet down = new BitSet();
    private final TurnTimer timer = new TurnTimer();
    private final double[] speeds = new double[3];
    private final double[] signs = new double[3];

    /** The parts of a count that are still to be moved, so that slow movement adds up. */
    private final double[] owed = new double[3];

    public InputDrive(InputDevice device, List<InputAction> actions) {
        this.device = device;
        this.actions = List.copyOf(actions);
    }

    @Override
    public void connect() {
        boolean keyboard = false, mouse = false;
        for (InputAction action : actions) {
            if (action instanceof Chord chord) {
                keyboard |= chord.keys().stream().anyMatch(key -> !key.isButton());
                mouse |= chord.keys().stream().anyMatch(InputKey::isButton);
            } else {
                mouse = true;
            }
        }
        device.open(keyboard, mouse);
    }

    @Override
    public void follow(double[] levels, long nanos) {
        down.clear();
        Arrays.fill(speeds, 0);
        for (int i = 0; i < levels.length; i++) {
            double level = Double.isNaN(levels[i]) ? 0 : levels[i];
            if (actions.get(i) instanceof Glide glide) {
                speeds[glide.heading().axis] += level * glide.heading().sign * glide.speed();
            } else if (level >= ON && actions.get(i) instanceof Chord chord) {
                chord.keys().forEach(key -> down.set(InputKey.ALL.indexOf(key)));
            }
        }
        double seconds = timer.lap(nanos);
        device.report(down, step(X, seconds), step(Y, seconds), step(WHEEL, seconds), nanos);
    }

    private int step(int axis, double seconds) {
        double sign = Math.signum(speeds[axis]);
        if (sign != signs[axis]) {
            // A wheel's notches are so far apart that a brief level would never reach the first.
            owed[axis] = axis == WHEEL ? sign : 0;
            signs[axis] = sign;
        }
        owed[axis] += speeds[axis] * seconds;
        int whole = (int) owed[axis];
        owed[axis] -= whole;
        return Math.max(-MAX_STEP, Math.min(MAX_STEP, whole));
    }

    @Override
    public void disconnect() {
        device.close();
    }
}
