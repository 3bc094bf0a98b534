package dev.myogate.runtime.catalog.output;

import static dev.myogate.drivers.support.InputException.quote;

import dev.myogate.drivers.emit.input.HidGadget;
import dev.myogate.drivers.emit.input.InputDrive;
import dev.myogate.drivers.emit.input.InputKey;
import dev.myogate.drivers.emit.input.Uinput;
import dev.myogate.kernels.dsp.Range;
import dev.myogate.runtime.catalog.PartSpec;
import dev.myogate.runtime.output.OutputPlan;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The {@code uinput} and {@code hid} outputs, which are both a keyboard and a mouse. */
final class InputOutputType implements OutputType {
    private static final double POINTER_SPEED = 600, WHEEL_SPEED = 10;

    private static final Key<String> KEY =
            Key.text(
                            "key",
                            "What is down while the control is on, such as `space`, `ctrl+c` or `left_click`")
                    .optional();
    private static final Key<InputDrive.Heading> MOVE =
            Key.choice(
                            "move",
                            InputDrive.Heading.class,
                            "In place of `key`: the way that a positive level moves")
                    .optional();
    private static final Key<Double> SPEED =
            Key.number(
                            "speed",
                            new Range(0.1, 10_000),
                            "Counts, or notches of the wheel, a second at a level of 1")
                    .optional("600 counts, or 10 notches");
    private static final Key<List<Table>> DRIVE =
            DriveKeys.list("The keys and movements, and their controls", KEY, MOVE, SPEED);
    private static final Key<Path> DEVICE =
            Key.path("device", "The kernel's uinput device").byDefault("/dev/uinput");
    private static final Key<Path> KEYBOARD =
            Key.path("keyboard", "The gadget's keyboard").byDefault("/dev/hidg0");
    private static final Key<Path> MOUSE =
            Key.path("mouse", "The gadget's mouse").byDefault("/dev/hidg1");

    private final boolean gadget;

    private InputOutputType(boolean gadget) {
        this.gadget = gadget;
    }

    static OutputType uinput() {
        return new InputOutputType(false);
    }

    static OutputType hid() {
        return new InputOutputType(true);
    }

    @Override
    public PartSpec spec() {
        return gadget
                ? new PartSpec(
                        "hid",
                        "Is a USB keyboard and mouse for another computer",
                        Keys.of(DRIVE, KEYBOARD, MOUSE, ActuatorKeys.STALL))
                : new PartSpec(
                        "uinput",
                        "Is a keyboard and mouse of this machine",
                        Keys.of(DRIVE, DEVICE, ActuatorKeys.STALL));
    }

    @Override
    public OutputPlan plan(Table table) {
        Table keys = table.located(DEVICE).located(KEYBOARD).located(MOUSE);
        List<Table> entries = DriveKeys.entries(keys, DRIVE);
        List<InputDrive.InputAction> actions =
                entries.stream().map(InputOutputType::action).toList();
        if (gadget) {
            Path keyboard = keys.get(KEYBOARD), mouse = keys.get(MOUSE);
            return DriveKeys.plan(
                    "hid",
                    keys,
                    entries,
                    () -> new InputDrive(new HidGadget(keyboard, mouse), actions));
        }
        Path device = keys.get(DEVICE);
        return DriveKeys.plan(
                "uinput", keys, entries, () -> new InputDrive(new Uinput(device), actions));
    }

    private static InputDrive.InputAction action(Table entry) {
        if (entry.has(KEY) == entry.has(MOVE)) {
            throw entry.error(
                    KEY,
                    "one of key and move is needed",
                    "give key = \"space\" or move = \"right\", for example");
        }
        if (entry.has(MOVE)) {
            InputDrive.Heading heading = entry.get(MOVE);
            return new InputDrive.Glide(
                    heading, entry.get(SPEED, heading.scrolls() ? WHEEL_SPEED : POINTER_SPEED));
        }
        DriveKeys.refuseBeside(entry, KEY, SPEED);
        List<InputKey> chord = new ArrayList<>();
        for (String name : entry.get(KEY).toLowerCase(Locale.ROOT).split("\\+", -1)) {
            chord.add(
                    InputKey.named(name.strip())
                            .orElseThrow(
                                    () ->
                                            entry.error(
                                                    KEY,
                                                    quote(name) + " is not a key",
                                                    "write it as space, f5, ctrl+c or left_click; docs/outputs.md lists them")));
        }
        return new InputDrive.Chord(chord);
    }
}
