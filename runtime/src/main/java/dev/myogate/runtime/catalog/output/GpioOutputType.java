package dev.myogate.runtime.catalog.output;

import dev.myogate.drivers.emit.actuator.Actuator;
import dev.myogate.drivers.emit.actuator.GpioActuator;
import dev.myogate.drivers.emit.actuator.LevelDrive;
import dev.myogate.drivers.emit.actuator.PwmChannel;
import dev.myogate.kernels.dsp.Range;
import dev.myogate.runtime.catalog.PartSpec;
import dev.myogate.runtime.output.OutputPlan;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import java.util.List;
import java.util.function.Supplier;

/** The {@code gpio} output. */
final class GpioOutputType implements OutputType {
    private static final Key<Integer> PIN =
            Key.whole(
                            "pin",
                            new Range(0, 511),
                            "A line that is high while active, by its GPIO number. Pi only")
                    .optional();
    private static final Key<Integer> PWM =
            Key.whole(
                            "pwm",
                            new Range(0, 63),
                            "In place of `pin`: a hardware PWM channel whose duty cycle is the effort")
                    .optional();
    private static final Key<Integer> CHIP =
            Key.whole("chip", new Range(0, 63), "The PWM chip that has that channel").byDefault(0);
    private static final Key<Integer> FREQUENCY =
            Key.whole("frequency", new Range(1, 1_000_000), "The PWM frequency")
                    .in("Hz")
                    .byDefault(1000);
    private static final Key<Boolean> ACTIVE_LOW =
            Key.flag("active_low", "Inverts the line or the duty cycle").byDefault(false);
    private static final Key<String> CONTROL =
            DriveKeys.CONTROL.optional("it follows `channel` and `gesture`");

    @Override
    public PartSpec spec() {
        return new PartSpec(
                "gpio",
                "Drives a GPIO line while a muscle or a control is on, or a PWM channel by its level",
                Keys.of(PIN, PWM, CHIP, FREQUENCY, ACTIVE_LOW, CONTROL, DriveKeys.PULSE)
                        .and(ActuatorKeys.COMMON));
    }

    @Override
    public OutputPlan plan(Table keys) {
        if (keys.has(PIN) == keys.has(PWM)) {
            throw keys.error(
                    PIN,
                    "one of pin and pwm is needed",
                    "give pin for a line while active, or pwm for a duty cycle by effort");
        }
        boolean activeLow = keys.get(ACTIVE_LOW);
        if (keys.has(PIN)) {
            int pin = keys.get(PIN);
            return plan("gpio " + pin, keys, false, () -> GpioActuator.line(pin, activeLow));
        }
        int chip = keys.get(CHIP), channel = keys.get(PWM), frequencyHz = keys.get(FREQUENCY);
        return plan(
                "pwm " + chip + "." + channel,
                keys,
                true,
                () ->
                        new PwmChannel(PwmChannel.SYSFS, chip, channel, frequencyHz)
                                .byDutyCycle(activeLow));
    }

    private static OutputPlan plan(
            String name, Table keys, boolean byEffort, Supplier<Actuator> actuator) {
        if (!keys.has(CONTROL)) {
            return ActuatorKeys.plan(name, keys, byEffort, actuator);
        }
        DriveKeys.refuseBeside(keys, CONTROL, ActuatorKeys.CHANNEL, ActuatorKeys.GESTURE);
        double safe = keys.get(ActuatorKeys.SAFE);
        return DriveKeys.plan(
                name, keys, List.of(keys), () -> new LevelDrive(actuator.get(), safe));
    }
}
