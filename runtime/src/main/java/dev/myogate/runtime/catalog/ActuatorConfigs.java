package dev.myogate.runtime.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.myogate.drivers.emit.actuator.Actuator;
import dev.myogate.drivers.emit.actuator.GpioActuator;
import dev.myogate.drivers.emit.actuator.SerialActuator;
import dev.myogate.drivers.link.SerialLink;
import dev.myogate.runtime.output.ActuatorOutput;
import dev.myogate.runtime.output.OutputPlan;
import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads the outputs that move something. */
final class ActuatorConfigs {
    private static final Keys COMMON =
            Keys.of("gesture").with("channel", "*").with("safe", 0L).with("stall", "80 ms");

    static final Keys GPIO =
            COMMON.and(Keys.of("pin", "pwm"))
                    .with("chip", 0L)
                    .with("frequency", 1000L)
                    .with("active_low", false);

    static final Keys SERIAL =
            COMMON.and(Keys.of("port"))
                    .with("baud", 115_200L)
                    .with("effort", false)
                    .with("on", "1\n")
                    .with("off", "0\n");

    private ActuatorConfigs() {}

    static OutputPlan gpio(Table keys) {
        if (keys.has("pin") == keys.has("pwm")) {
            throw keys.error(
                    "pin",
                    "one of pin and pwm is needed",
                    "give pin for a line while active, or pwm for a duty cycle by effort");
        }
        boolean activeLow = keys.flag("active_low");
        if (keys.has("pin")) {
            int pin = keys.integer("pin", 0, 511);
            return plan("gpio " + pin, keys, false, () -> GpioActuator.line(pin, activeLow));
        }
        int chip = keys.integer("chip", 0, 63),
                channel = keys.integer("pwm", 0, 63),
                frequencyHz = keys.integer("frequency", 1, 1_000_000);
        return plan(
                "pwm " + chip + "." + channel,
                keys,
                true,
                () -> GpioActuator.pwm(chip, channel, frequencyHz, activeLow));
    }

    static OutputPlan serial(Table keys) {
        String port = keys.text("port"), on = keys.text("on"), off = keys.text("off");
        int baud = keys.integer("baud", 1200, 4_000_000);
        boolean byEffort = keys.flag("effort");
        // Ten bits a byte, at up to a hundred texts a second. A queue in the port would act late.
        if (Math.max(
                        byEffort ? 4 : 1,
                        Math.max(on.getBytes(UTF_8).length, off.getBytes(UTF_8).length))
                > baud / 1000) {
            throw keys.error(
                    "baud",
                    "the port is too slow for its texts",
                    "raise it, or shorten on and off");
        }
        DoubleFunction<String> text =
                byEffort
                        ? level -> Math.round(100 * level) + "\n"
                        : level -> level >= 0.5 ? on : off;
        return plan(
                "serial " + port,
                keys,
                byEffort,
                () -> new SerialActuator(new SerialLink(port, List.of(baud)), text));
    }

    private static OutputPlan plan(
            String name, Table keys, boolean byEffort, Supplier<Actuator> actuator) {
        int stallMs = keys.with("stall", keys.text("stall")).length("stall", 1000);
        if (stallMs < 20 || stallMs > 2000) {
            throw keys.error("stall", "it is out of range", "give \"20 ms\" to \"2 s\"");
        }
        ActuatorOutput.ActuatorRule settings =
                new ActuatorOutput.ActuatorRule(
                        keys.text("channel"),
                        keys.textOrEmpty("gesture"),
                        byEffort,
                        keys.number("safe", 0, 1),
                        stallMs * 1_000_000L);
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
                    "type",
                    "nothing would drive it",
                    settings.byEffort()
                            ? "add [detector] and [effort] tables"
                            : "add a [detector] table");
        }
        boolean gestures = detection.task() instanceof Plan.Gestures;
        if (gestures && !settings.channel().equals("*")) {
            throw keys.error(
                    "channel",
                    "a gesture model decides for all channels together",
                    "remove it, and name a gesture");
        }
        if (keys.has("gesture")) {
            if (!gestures) {
                throw keys.error(
                        "gesture",
                        detection.model() + " knows no gestures",
                        "remove it, or run calibrate");
            }
            keys.choice("gesture", detection.classifier().classes());
        }
    }
}
