package dev.myogate.runtime.catalog.output;

import dev.myogate.drivers.emit.actuator.Actuator;
import dev.myogate.drivers.emit.actuator.GpioActuator;
import dev.myogate.drivers.emit.actuator.SerialActuator;
import dev.myogate.drivers.link.SerialLink;
import dev.myogate.drivers.support.Clock;
import dev.myogate.kernels.dsp.Range;
import dev.myogate.runtime.catalog.PartSpec;
import dev.myogate.runtime.output.OutputPlan;
import dev.myogate.runtime.output.PulseOutput;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import dev.myogate.runtime.settings.ValueType;
import java.util.List;
import java.util.function.Supplier;

/** The {@code pulse} output. */
final class PulseOutputType implements OutputType {
    private static final Key<Integer> PIN =
            Key.whole("pin", new Range(0, 511), "The line, by its GPIO number. Pi only").optional();
    private static final Key<Boolean> ACTIVE_LOW =
            Key.flag("active_low", "Inverts that line").implying(false);
    private static final Key<String> PORT =
            Key.text("port", "In place of `pin`: the serial port of a trigger box").optional();
    private static final Key<Integer> BAUD =
            Key.whole("baud", new Range(1200, 4_000_000), "That port's speed").implying(115_200);
    private static final Key<String> ON =
            Key.text("on", "The text that the port sends as the pulse begins").implying("1");
    private static final Key<String> OFF =
            Key.text("off", "The text as it ends, and when the port opens").implying("0");
    private static final Key<PulseOutput.PulseMoment> AT =
            Key.choice("at", PulseOutput.PulseMoment.class, "Which end of a trial gets a pulse")
                    .byDefault("start");
    private static final Key<Integer> LENGTH =
            Key.of(
                            "length",
                            new ValueType.Milliseconds(new Range(0.001, 0.5)),
                            "How long a pulse lasts")
                    .byDefault("100 ms");

    @Override
    public PartSpec spec() {
        return new PartSpec(
                "pulse",
                "Pulses a line as a trial begins or ends, for a camera or motion capture",
                Keys.of(PIN, ACTIVE_LOW, PORT, BAUD, ON, OFF, AT, LENGTH));
    }

    @Override
    public OutputPlan plan(Table keys) {
        if (keys.has(PIN) == keys.has(PORT)) {
            throw keys.error(
                    PIN,
                    "one of pin and port is needed",
                    "give pin for a GPIO line, or port for a trigger box");
        }
        if (keys.has(PIN)) {
            DriveKeys.refuseBeside(keys, PIN, BAUD, ON, OFF);
            int pin = keys.get(PIN);
            boolean activeLow = keys.get(ACTIVE_LOW);
            return plan("gpio " + pin, keys, () -> GpioActuator.line(pin, activeLow));
        }
        DriveKeys.refuseBeside(keys, PORT, ACTIVE_LOW);
        String port = keys.get(PORT), on = keys.get(ON), off = keys.get(OFF);
        int baud = keys.get(BAUD);
        return plan(
                "serial " + port,
                keys,
                () ->
                        new SerialActuator(
                                new SerialLink(port, List.of(baud)),
                                level -> level > 0 ? on : off));
    }

    /** It is named as a drive on the same line would be, so that the two cannot share one. */
    private static OutputPlan plan(String name, Table keys, Supplier<Actuator> line) {
        PulseOutput.PulseMoment moment = keys.get(AT);
        long nanos = keys.get(LENGTH) * Clock.MILLI;
        return new OutputPlan(
                name,
                keys.values(),
                plan -> {},
                site -> new PulseOutput(name, line.get(), moment, nanos, site));
    }
}
