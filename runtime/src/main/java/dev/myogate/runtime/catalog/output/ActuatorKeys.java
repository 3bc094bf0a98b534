package dev.myogate.runtime.catalog.output;

import dev.myogate.drivers.emit.actuator.Actuator;
import dev.myogate.drivers.support.Clock;
import dev.myogate.kernels.dsp.Range;
import dev.myogate.runtime.catalog.PartList;
import dev.myogate.runtime.output.ActuatorOutput;
import dev.myogate.runtime.output.OutputPlan;
import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import dev.myogate.runtime.settings.ValueType;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The keys and checks that every output that moves something has. */
final class ActuatorKeys {
    static final Key<String> CHANNEL =
            Key.text(
                            "channel",
                            "The channel that it follows. `\"*\"` is the decision over all of them")
                    .byDefault("*");
    static final Key<String> GESTURE =
            Key.text("gesture", "The gesture that it follows").optional("any");
    static final Key<Double> SAFE =
            Key.number(
                            "safe",
                            new Range(0, 1),
                            "The level whenever it cannot know. A switch is on from 0.5")
                    .byDefault(0);
    static final Key<Integer> STALL =
            Key.of(
                            "stall",
                            new ValueType.Milliseconds(new Range(0.02, 2)),
                            "How old the newest decided sample may be. Raise it for a link that sends less often")
                    .byDefault("80 ms");

    static final Keys COMMON = Keys.of(CHANNEL, GESTURE, SAFE, STALL);

    private ActuatorKeys() {}

    static OutputPlan plan(String name, Table keys, boolean byEffort, Supplier<Actuator> actuator) {
        ActuatorOutput.ActuatorRule settings =
                new ActuatorOutput.ActuatorRule(
                        keys.get(CHANNEL),
                        keys.get(GESTURE, ""),
                        byEffort,
                        keys.get(SAFE),
                        keys.get(STALL) * Clock.MILLI);
        return new OutputPlan(
                name,
                keys.values(),
                plan -> check(keys, settings, plan.detection()),
                site -> new ActuatorOutput(name, actuator.get(), settings, site));
    }

    private static void check(
            Table keys, ActuatorOutput.ActuatorRule settings, Plan.@Nullable Detection detection) {
        if (detection == null || (settings.byEffort() && detection.effort() == null)) {
            throw keys.error(
                    PartList.TYPE,
                    "nothing would drive it",
                    settings.byEffort()
                            ? "add [detector] and [effort] tables"
                            : "add a [detector] table");
        }
        boolean gestures = detection.task() instanceof Plan.Gestures;
        if (!(detection.task() instanceof Plan.Activations) && !settings.channel().equals("*")) {
            throw keys.error(
                    CHANNEL,
                    "this model decides for all channels together",
                    "remove it, and name a gesture");
        }
        if (keys.has(GESTURE)) {
            if (!gestures) {
                throw keys.error(
                        GESTURE,
                        detection.model() + " knows no gestures",
                        "remove it, or run calibrate");
            }
            keys.indexAmong(GESTURE, detection.classifier().classes());
        }
    }
}
