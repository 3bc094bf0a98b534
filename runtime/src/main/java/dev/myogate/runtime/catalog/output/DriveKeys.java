package dev.myogate.runtime.catalog.output;

import dev.myogate.drivers.emit.actuator.Drive;
import dev.myogate.drivers.support.Clock;
import dev.myogate.kernels.dsp.Range;
import dev.myogate.runtime.output.ActuatorOutput;
import dev.myogate.runtime.output.OutputPlan;
import dev.myogate.runtime.pipeline.ControlRule;
import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import dev.myogate.runtime.settings.ValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;

/** The keys and checks of every output that follows controls. */
final class DriveKeys {
    private static final int MAX_DRIVES = 64;

    static final Key<String> CONTROL = Key.text("control", "The control or mode that it follows");
    static final Key<Integer> PULSE =
            Key.of(
                            "pulse",
                            new ValueType.Milliseconds(new Range(0.03, 60)),
                            "For how long a pattern, such as a twitch, switches it on")
                    .implying("60 ms");

    private DriveKeys() {}

    /** Declares the list of what an output drives, each entry with these keys of its own. */
    static Key<List<Table>> list(String help, Key<?>... own) {
        return Key.of("drive", new ValueType.TableList(Keys.of(CONTROL).and(own).and(PULSE)), help);
    }

    /** Returns the entries of such a list, named for messages. */
    static List<Table> entries(Table keys, Key<List<Table>> list) {
        List<Table> entries = new ArrayList<>();
        for (Table entry : keys.get(list)) {
            entries.add(entry.named(keys.name() + ".drive " + (entries.size() + 1)));
        }
        if (entries.isEmpty() || entries.size() > MAX_DRIVES) {
            throw keys.error(
                    list, "it has " + entries.size() + " entries", "give 1 to " + MAX_DRIVES);
        }
        return entries;
    }

    /** Refuses keys that another one makes needless, unless they have their defaults. */
    static void refuseBeside(Table keys, Key<?> given, Key<?>... needless) {
        for (Key<?> key : needless) {
            if (keys.has(key)
                    && !Objects.equals(keys.values().get(key.name()), key.defaultValue())) {
                throw keys.error(
                        key, "it means nothing beside " + given.name(), "remove one or the other");
            }
        }
    }

    /** Plans an output whose levels come from the controls that its entries name. */
    static OutputPlan plan(String name, Table keys, List<Table> entries, Supplier<Drive> drive) {
        ActuatorOutput.DriveRule rule =
                new ActuatorOutput.DriveRule(
                        entries.stream()
                                .map(
                                        entry ->
                                                new ActuatorOutput.Binding(
                                                        entry.get(CONTROL),
                                                        entry.get(PULSE) * Clock.MILLI))
                                .toList(),
                        keys.get(ActuatorKeys.STALL) * Clock.MILLI);
        return new OutputPlan(
                name,
                keys.values(),
                plan -> entries.forEach(entry -> requireControl(entry, plan)),
                site -> new ActuatorOutput(name, drive.get(), rule, site));
    }

    private static void requireControl(Table entry, Plan plan) {
        List<String> names = new ArrayList<>();
        for (ControlRule rule : plan.controls()) {
            names.add(rule.name());
            names.addAll(rule.modes());
        }
        if (names.isEmpty()) {
            throw entry.error(CONTROL, "there are no controls", "add a [[control]] table");
        }
        entry.indexAmong(CONTROL, names);
    }
}
