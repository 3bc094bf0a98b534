package dev.myogate.runtime.catalog.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.myogate.drivers.emit.actuator.MessageDrive;
import dev.myogate.drivers.emit.actuator.SerialActuator;
import dev.myogate.drivers.emit.actuator.Wire;
import dev.myogate.drivers.link.SerialLink;
import dev.myogate.kernels.dsp.Range;
import dev.myogate.runtime.catalog.PartSpec;
import dev.myogate.runtime.output.OutputPlan;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import java.util.List;
import java.util.function.DoubleFunction;

/** The {@code serial} output. */
final class SerialOutputType implements OutputType {
    private static final Key<String> PORT = Key.text("port", "The serial port");
    private static final Key<Integer> BAUD =
            Key.whole("baud", new Range(1200, 4_000_000), "The port's speed")
                    .limitedTo(
                            "at least 1000 for each byte of the longest text; with `drive`, 500 for each byte of all together")
                    .byDefault(115_200);
    private static final Key<String> ON =
            Key.text("on", "The text while active, sent on a change and every 50 ms")
                    .byDefault("1\n");
    private static final Key<String> OFF =
            Key.text("off", "The text at rest, sent on a change and every 50 ms").byDefault("0\n");
    private static final Key<Boolean> EFFORT =
            Key.flag(
                            "effort",
                            "Sends the effort, as a line from `0` to `100`, in place of `on` and `off`")
                    .byDefault(false);

    @Override
    public PartSpec spec() {
        return new PartSpec(
                "serial",
                "Sends controls, or the state or the effort, as text on a serial port",
                Keys.of(PORT, BAUD, TextKeys.DRIVE, ON, OFF, EFFORT).and(ActuatorKeys.COMMON));
    }

    @Override
    public OutputPlan plan(Table keys) {
        return keys.has(TextKeys.DRIVE) ? planControls(keys) : planActivity(keys);
    }

    private static OutputPlan planControls(Table keys) {
        DriveKeys.refuseBeside(
                keys,
                TextKeys.DRIVE,
                ON,
                OFF,
                EFFORT,
                ActuatorKeys.CHANNEL,
                ActuatorKeys.GESTURE,
                ActuatorKeys.SAFE);
        List<Table> entries = DriveKeys.entries(keys, TextKeys.DRIVE);
        List<MessageDrive.LevelMessage> messages = entries.stream().map(TextKeys::message).toList();
        String port = keys.get(PORT);
        int baud = keys.get(BAUD);
        // Ten bits a byte, and each text up to 25 times a second for changes and 20 for repeats.
        if (TextKeys.longestRound(messages) > baud / 500) {
            throw keys.error(
                    BAUD, "the port is too slow for its texts", "raise it, or shorten them");
        }
        return DriveKeys.plan(
                "serial " + port,
                keys,
                entries,
                () -> new MessageDrive(Wire.over(new SerialLink(port, List.of(baud))), messages));
    }

    private static OutputPlan planActivity(Table keys) {
        String port = keys.get(PORT), on = keys.get(ON), off = keys.get(OFF);
        int baud = keys.get(BAUD);
        boolean byEffort = keys.get(EFFORT);
        // Ten bits a byte, at up to a hundred texts a second. A queue in the port would act late.
        if (Math.max(
                        byEffort ? 4 : 1,
                        Math.max(on.getBytes(UTF_8).length, off.getBytes(UTF_8).length))
                > baud / 1000) {
            throw keys.error(
                    BAUD, "the port is too slow for its texts", "raise it, or shorten on and off");
        }
        DoubleFunction<String> text =
                byEffort
                        ? level -> Math.round(100 * level) + "\n"
                        : level -> level >= 0.5 ? on : off;
        return ActuatorKeys.plan(
                "serial " + port,
                keys,
                byEffort,
                () -> new SerialActuator(new SerialLink(port, List.of(baud)), text));
    }
}
