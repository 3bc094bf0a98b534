package dev.myogate;

import dev.myogate.drivers.emit.actuator.Drive;
import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.DeviceException;
import dev.myogate.drivers.support.InputException;
import dev.myogate.runtime.output.ActuatorOutput;
import dev.myogate.runtime.output.OutputPlan;
import dev.myogate.runtime.pipeline.Plan;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** A program's own output, which stands behind the safety gate as any drive does. */
final class OwnDrive implements Drive {
    private static final long PULSE_NANOS = 60 * Clock.MILLI;

    private final Consumer<double[]> output;

    private OwnDrive(Consumer<double[]> output) {
        this.output = output;
    }

    static OutputPlan plan(
            String name, List<String> controls, long stallNanos, Consumer<double[]> output) {
        ActuatorOutput.DriveRule rule =
                new ActuatorOutput.DriveRule(
                        controls.stream()
                                .map(control -> new ActuatorOutput.Binding(control, PULSE_NANOS))
                                .toList(),
                        stallNanos);
        return new OutputPlan(
                name,
                Map.of(),
                plan -> controls.forEach(control -> requireControl(name, control, plan)),
                site -> new ActuatorOutput(name, new OwnDrive(output), rule, site));
    }

    private static void requireControl(String place, String control, Plan plan) {
        if (plan.controls().stream().noneMatch(rule -> rule.gives(control))) {
            throw new InputException(
                    place,
                    "the config has no control or mode " + InputException.quote(control),
                    "add a [[control]] table with that name");
        }
    }

    @Override
    public void connect() {}

    @Override
    public void follow(double[] levels, long nanos) {
        try {
            output.accept(levels.clone());
        } catch (RuntimeException e) {
            throw new DeviceException("it threw " + e, "correct the code that was given to output");
        }
    }

    @Override
    public void disconnect() {}
}
