package dev.myogate.runtime.output;

import static dev.myogate.drivers.support.InputException.quote;

import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.InputException;
import dev.myogate.kernels.quality.Quality;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSlot;
import java.util.BitSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The level that one actuator may have. It leaves the safe level only for what the detector has
 * really seen: a fresh onset, or rest. An activation that was interrupted is neither, so it means
 * safe until the muscle is seen to start or stop.
 */
final class GatedLevel {
    /** What comes just after a stall may have waited in a sensor's buffer. */
    static final long DISTRUST_NANOS = 300 * Clock.MILLI;

    private static final Set<String> BLINDING =
            Set.of(
                    Quality.LOST.key(),
                    Quality.FLAT.key(),
                    Quality.SATURATED.key(),
                    Quality.LEAD_OFF.key());

    private enum MuscleState {
        AT_REST,
        ACTIVE,
        UNKNOWN
    }

    private final String name;
    private final ActuatorOutput.ActuatorRule rule;
    private final SafetyGate gate;
    private final Clock clock;
    private final Runnable wake;
    private final AtomicLong ignored = new AtomicLong();
    private final BitSet blindChannels = new BitSet(StreamFormat.MAX_CHANNELS);
    private int followed = EventSlot.ALL;
    private volatile MuscleState muscle = MuscleState.AT_REST;
    private volatile long activeSince;
    private volatile double effort;
    private volatile boolean blind;
    private volatile boolean connected;
    private volatile long trustedFrom;

    GatedLevel(
            String name,
            ActuatorOutput.ActuatorRule rule,
            SafetyGate gate,
            Clock clock,
            Runnable wake) {
        this.name = name;
        this.rule = rule;
        this.gate = gate;
        this.clock = clock;
        this.wake = wake;
        trustedFrom = clock.nanos();
    }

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

    void event(EventSlot event) {
        EventKind kind = event.kind();
        if (kind == EventKind.QUALITY
                && (followed == EventSlot.ALL || event.channel() == followed)) {
            isTrusted();
            blindChannels.set(event.channel(), BLINDING.contains(event.label()));
            blind = !blindChannels.isEmpty();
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
        activeSince = clock.nanos();
        muscle = trusted ? MuscleState.ACTIVE : MuscleState.UNKNOWN;
        ignored.addAndGet(trusted ? 0 : 1);
    }

    private void end(EventSlot event) {
        boolean seen = event.value() > 0;
        muscle =
                (seen || muscle == MuscleState.AT_REST) ? MuscleState.AT_REST : MuscleState.UNKNOWN;
    }

    /** Returns whether decisions count now. If anything is amiss, none do for a while. */
    boolean isTrusted() {
        long now = clock.nanos();
        if (!connected || blind || !gate.isOpen(now, rule.stallNanos())) {
            trustedFrom = now + DISTRUST_NANOS;
            return false;
        }
        return now - trustedFrom >= 0;
    }

    /** Returns the level that the actuator should have now. Any thread may ask. */
    double level() {
        MuscleState known = isTrusted() ? muscle : MuscleState.UNKNOWN;
        if (known == MuscleState.ACTIVE && activeSince - trustedFrom >= 0) {
            return rule.byEffort() ? effort : 1;
        }
        return known == MuscleState.AT_REST ? 0 : rule.safe();
    }

    void setConnected(boolean now) {
        connected = now;
        isTrusted();
    }

    boolean isConnected() {
        return connected;
    }

    /** Returns how many onsets were passed over. */
    long ignored() {
        return ignored.get();
    }
}
