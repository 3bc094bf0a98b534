package dev.myogate.runtime.catalog.output;

import dev.myogate.drivers.emit.actuator.PwmChannel;
import dev.myogate.drivers.emit.actuator.ServoDrive;
import dev.myogate.kernels.dsp.Range;
import dev.myogate.runtime.catalog.PartSpec;
import dev.myogate.runtime.output.OutputPlan;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import java.util.List;

/** The {@code servo} output. */
final class ServoOutputType implements OutputType {
    /** What a level stands for. */
    enum ServoMode {
        SPEED,
        POSITION
    }

    private static final Range WIDTHS = new Range(400, 2600);
    private static final String WITHIN = "from `min_pulse` to `max_pulse`";

    private static final Key<ServoMode> BY =
            Key.choice(
                    "by",
                    ServoMode.class,
                    "Whether the level is its speed, so that it stays at rest; or its position, so that it returns");
    private static final Key<Integer> PWM =
            Key.whole("pwm", new Range(0, 63), "Its hardware PWM channel");
    private static final Key<Integer> CHIP =
            Key.whole("chip", new Range(0, 63), "The PWM chip that has that channel").byDefault(0);
    private static final Key<Integer> FREQUENCY =
            Key.whole("frequency", new Range(20, 333), "How often a pulse comes")
                    .in("Hz")
                    .byDefault(50);
    private static final Key<Integer> MIN =
            Key.whole("min_pulse", WIDTHS, "The shortest pulse").in("µs").byDefault(1000);
    private static final Key<Integer> MAX =
            Key.whole("max_pulse", WIDTHS, "The longest pulse").in("µs").byDefault(2000);
    private static final Key<Integer> REST =
            Key.whole("rest_pulse", WIDTHS, "The first pulse, and that of a position of 0")
                    .in("µs")
                    .limitedTo(WITHIN)
                    .optional("halfway");
    private static final Key<Integer> SAFE =
            Key.whole(
                            "safe_pulse",
                            WIDTHS,
                            "The pulse whenever it cannot know, given at once. A servo that turns continuously needs it")
                    .in("µs")
                    .limitedTo(WITHIN)
                    .optional("it stays where it is");
    private static final Key<Double> SLEW =
            Key.number("slew", new Range(1, 100_000), "How fast the pulse may change")
                    .in("µs a second")
                    .byDefault(1000);
    private static final Key<Boolean> REVERSE =
            Key.flag("reverse", "Whether a positive level shortens the pulse").byDefault(false);

    @Override
    public PartSpec spec() {
        return new PartSpec(
                "servo",
                "Moves a servo by the width of its pulses",
                Keys.of(DriveKeys.CONTROL, BY, PWM, CHIP, FREQUENCY, MIN, MAX, REST, SAFE, SLEW)
                        .and(REVERSE, DriveKeys.PULSE, ActuatorKeys.STALL));
    }

    @Override
    public OutputPlan plan(Table keys) {
        int min = keys.get(MIN), max = keys.get(MAX);
        if (min >= max) {
            throw keys.error(MAX, "it is not above min_pulse", "swap them, and set reverse = true");
        }
        ServoDrive.Travel travel =
                new ServoDrive.Travel(
                        min,
                        max,
                        width(keys, REST, (min + max) / 2.0),
                        width(keys, SAFE, Double.NaN),
                        keys.get(SLEW),
                        keys.get(BY) == ServoMode.SPEED,
                        keys.get(REVERSE));
        int chip = keys.get(CHIP), channel = keys.get(PWM), frequencyHz = keys.get(FREQUENCY);
        return DriveKeys.plan(
                "pwm " + chip + "." + channel,
                keys,
                List.of(keys),
                () ->
                        new ServoDrive(
                                new PwmChannel(PwmChannel.SYSFS, chip, channel, frequencyHz),
                                travel));
    }

    private static double width(Table keys, Key<Integer> key, double otherwise) {
        if (!keys.has(key)) {
            return otherwise;
        }
        int width = keys.get(key), min = keys.get(MIN), max = keys.get(MAX);
        if (width < min || width > max) {
            throw keys.error(
                    key, width + " is outside the limits", "set it from " + min + " to " + max);
        }
        return width;
    }
}
