package dev.myogate.runtime.output;

import dev.myogate.drivers.emit.actuator.Drive;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.Clock;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSlot;
import dev.myogate.runtime.pipeline.Blindness;
import dev.myogate.runtime.pipeline.ControlRule;
import dev.myogate.runtime.pipeline.ControlRule.ControlKind;
import dev.myogate.runtime.pipeline.Plan;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;

/**
 * The levels of an output that follows controls. A level that was interrupted, or began while
 * decisions did not count, stays safe until it is seen to end or to begin anew. A pattern becomes a
 * brief level of 1, soon or never.
 */
final class GatedControls extends GatedLevels {
    /** How long a pattern may wait for the output's thread. */
    private static final long STALE_NANOS = 250 * Clock.MILLI;

    /** The time between two pulses, which a USB host needs to see them as two. */
    private static final long APART_NANOS = 30 * Clock.MILLI;

    private final Followed[] followed;
    private final Supplier<Plan> plans;
    private final Runnable wake;
    private final Blindness blindness = new Blindness();
    private final BitSet electrodes = new BitSet();
    private List<String> channels = List.of();

    GatedControls(
            ActuatorOutput.DriveRule rule, Supplier<Plan> plans, SafetyGate gate, Runnable wake) {
        super(gate, rule.stallNanos());
        this.plans = plans;
        this.wake = wake;
        followed = rule.bindings().stream().map(Followed::new).toArray(Followed[]::new);
    }

    @Override
    void begin(StreamFormat format) {
        channels = format.names();
        takePlan();
    }

    private void takePlan() {
        electrodes.clear();
        for (ControlRule rule : plans.get().controls()) {
            for (Followed each : followed) {
                if (rule.gives(each.name)) {
                    each.become(rule.kindOf(each.name));
                    for (int channel = 0; channel < channels.size(); channel++) {
                        if (rule.dependsOn(channels.get(channel))) {
                            electrodes.set(channel);
                        }
                    }
                }
            }
        }
        setBlind(blindness.affectsAny(electrodes));
    }

    @Override
    void event(EventSlot event) {
        EventKind kind = event.kind();
        if (kind == EventKind.CONTROL) {
            for (Followed each : followed) {
                if (each.name.equals(event.label())) {
                    each.take(event.value());
                }
            }
        } else if (kind == EventKind.QUALITY) {
            blindness.note(event);
            setBlind(blindness.affectsAny(electrodes));
        } else if (kind == EventKind.OFFSET
                && event.value() == 0
                && (event.channel() == EventSlot.ALL || electrodes.get(event.channel()))) {
            distrust();
        } else if (kind == EventKind.RELOAD) {
            takePlan();
        } else {
            return;
        }
        wake.run();
    }

    @Override
    List<String> names() {
        return List.of(followed).stream().map(each -> each.name).toList();
    }

    @Override
    void read(double[] levels) {
        for (int i = 0; i < followed.length; i++) {
            levels[i] = followed[i].level();
        }
    }

    /** One control. The pipeline's thread writes the volatile fields; the rest is the output's. */
    private final class Followed {
        final String name;
        private final long pulseNanos;
        private final AtomicBoolean pending = new AtomicBoolean();
        private volatile ControlKind controlKind = ControlKind.SWITCH;
        private volatile double value;
        private volatile long since;

        /** Whether the present value came while decisions counted. */
        private volatile boolean seen = true;

        private boolean pulsing;
        private long pulseFrom;

        Followed(ActuatorOutput.Binding binding) {
            name = binding.control();
            pulseNanos = binding.pulseNanos();
        }

        void become(ControlKind now) {
            if (now != controlKind) {
                seen = value == 0 && seen;
                value = 0;
                controlKind = now;
            }
        }

        void take(double level) {
            boolean trusted = isTrusted();
            if (Double.isNaN(level)) {
                since = nanos();
                if (!trusted || pending.getAndSet(true)) {
                    countIgnored();
                }
            } else if (level == 0) {
                seen = trusted;
                value = 0;
            } else if (value == 0) {
                since = nanos();
                value = level;
                seen = trusted;
                if (!trusted && controlKind != ControlKind.MODE) {
                    countIgnored();
                }
            } else {
                value = level;
            }
        }

        double level() {
            if (controlKind == ControlKind.MOMENT) {
                return pulse();
            }
            double now = value;
            // A mode is a fact about the gateway, which trouble does not change.
            boolean known =
                    controlKind == ControlKind.MODE
                            || (seen && (now == 0 || isTrustedSince(since)));
            return (isTrusted() && known) ? now : Drive.SAFE;
        }

        private double pulse() {
            long now = nanos();
            pulsing &= now - pulseFrom < pulseNanos + APART_NANOS;
            if (!pulsing && pending.getAndSet(false)) {
                pulsing = isTrustedSince(since) && now - since <= STALE_NANOS;
                pulseFrom = now;
                if (!pulsing) {
                    countIgnored();
                }
            }
            if (!isTrusted()) {
                return Drive.SAFE;
            }
            return (pulsing && now - pulseFrom < pulseNanos && isTrustedSince(pulseFrom)) ? 1 : 0;
        }
    }
}
