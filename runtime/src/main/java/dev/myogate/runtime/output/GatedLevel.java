package dev.myogate.runtime.output;

import static dev.myogate.drivers.support.InputException.quote;

import dev.myogate.drivers.emit.actuator.Drive;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.InputException;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSlot;
import dev.myogate.runtime.pipeline.Blindness;
import java.util.List;

/**
 * The level of an actuator that follows a muscle or a gesture directly. It leaves the safe level
 * only for what the detector has really seen: a fresh onset, or rest. An activation that was
 * interrupted is neither, so it means safe until the muscle is seen to start or stop.
 */
final class GatedLevel extends GatedLevels {
    private enum MuscleState {
        AT_REST,
        ACTIVE,
        UNKNOWN
    }

    private final String name;
    private final ActuatorOutput.ActuatorRule rule;
    private final Runnable wake;
    private final Blindness blindness = new Blindness();
    private int followed = EventSlot.ALL;
    private volatile MuscleState muscle = MuscleState.AT_REST;
    private volatile long activeSince;
    private volatile double effort;

    GatedLevel(String name, ActuatorOutput.ActuatorRule rule, SafetyGate gate, Runnable wake) {
        super(gate, rule.stallNanos());
        this.name = name;
        this.rule = rule;
        this.wake = wake;
    }

    @Override
    void begin(StreamFormat format) {
        boolean all = rule.channel().equals("*");
        if (!all && !format.names().contains(rule.channel())) {
            throw new InputException(
                    name,
                    "the source has no channel " + quote(rule.channel()),
                    "choose from " + String.join(", ", format.names()));
        }
        followed =
                all ? EventSlot.together(format.width()) : format.names().indexOf(rule.channel());
    }

    @Override
    void event(EventSlot event) {
        EventKind kind = event.kind();
        if (kind == EventKind.QUALITY) {
            blindness.note(event);
            setBlind(blindness.affects(followed));
        } else if (event.channel() != followed) {
            return;
        } else if (kind == EventKind.EFFORT) {
            effort = event.value();
        } else if (kind == EventKind.OFFSET) {
            end(event);
        } else if (kind == (rule.gesture().isEmpty() ? EventKind.ONSET : EventKind.GESTURE)) {
            if (event.label().equals(rule.gesture())) {
                start();
            } else {
                end(event);
            }
        }
        wake.run();
    }

    private void start() {
        boolean trusted = isTrusted();
        activeSince = nanos();
        muscle = trusted ? MuscleState.ACTIVE : MuscleState.UNKNOWN;
        if (!trusted) {
            countIgnored();
        }
    }

    private void end(EventSlot event) {
        boolean seen = event.value() > 0;
        muscle =
                (seen || muscle == MuscleState.AT_REST) ? MuscleState.AT_REST : MuscleState.UNKNOWN;
    }

    @Override
    List<String> names() {
        return List.of(rule.gesture().isEmpty() ? rule.channel() : rule.gesture());
    }

    @Override
    void read(double[] levels) {
        MuscleState known = isTrusted() ? muscle : MuscleState.UNKNOWN;
        if (known == MuscleState.ACTIVE && isTrustedSince(activeSince)) {
            levels[0] = rule.byEffort() ? effort : 1;
        } else {
            levels[0] = known == MuscleState.AT_REST ? 0 : Drive.SAFE;
        }
    }
}
