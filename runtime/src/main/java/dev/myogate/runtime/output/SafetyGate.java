package dev.myogate.runtime.output;

import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSlot;
import dev.myogate.runtime.pipeline.Observer;
import dev.myogate.runtime.worker.Workers;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;

/**
 * Stands between the decisions and everything that moves. It is shut while it is disarmed, while
 * decisions are stale, while a worker fails, and while someone holds it shut; each drive is then
 * safe.
 */
public final class SafetyGate implements Observer {
    private enum Arming {
        ARMED,
        DISARMED,
        /** Disarmed by a person's command, which no muscle may undo. */
        LOCKED
    }

    private final Workers workers;
    private final SafetyRules rules;
    private final AtomicInteger holds = new AtomicInteger();
    private final AtomicReference<Arming> arming;
    private volatile GatedLevels[] outputs = {};
    private volatile boolean flowing;
    private volatile long arrivedNanos;

    public SafetyGate(Workers workers, SafetyRules rules) {
        this.workers = workers;
        this.rules = rules;
        arming = new AtomicReference<>(rules.armed() ? Arming.ARMED : Arming.DISARMED);
    }

    /** Takes on the levels of one more output, and returns them. */
    synchronized <G extends GatedLevels> G admit(G levels) {
        GatedLevels[] more = Arrays.copyOf(outputs, outputs.length + 1);
        more[outputs.length] = levels;
        outputs = more;
        return levels;
    }

    /** Tells the stream's format, and refuses one that lacks a channel that is to be followed. */
    public void begin(StreamFormat format) {
        for (GatedLevels levels : outputs) {
            levels.begin(format);
        }
    }

    @Override
    public void event(EventSlot event) {
        if (event.kind() == EventKind.CONTROL) {
            obey(event.label());
        }
        for (GatedLevels levels : outputs) {
            levels.event(event);
        }
    }

    /** A control may always disarm, but arms only from a fresh signal. */
    private void obey(String control) {
        if (control.equals(rules.disarm()) && arming.compareAndSet(Arming.ARMED, Arming.DISARMED)) {
            look();
        } else if (control.equals(rules.arm()) && isSoundForSomeOutput()) {
            look();
            arming.compareAndSet(Arming.DISARMED, Arming.ARMED);
        }
    }

    private boolean isSoundForSomeOutput() {
        for (GatedLevels levels : outputs) {
            if (isSound(nanos(), levels.stallNanos())) {
                return true;
            }
        }
        return false;
    }

    /** Arms or disarms it at a person's command. Any thread may ask. */
    public void arm(boolean on) {
        look();
        arming.set(on ? Arming.ARMED : Arming.LOCKED);
        look();
    }

    public boolean isArmed() {
        return arming.get() == Arming.ARMED;
    }

    public boolean isDryRun() {
        return rules.dryRun();
    }

    /** Tells when the newest sample that has been decided on arrived. */
    public void decidedUpTo(long nanos) {
        // A stall must be noted before it is over, even if the actuators' threads stalled too.
        look();
        arrivedNanos = nanos;
        flowing = true;
    }

    /** Shuts the gate until as many calls of {@link #letGo}. Any thread may ask. */
    public void hold() {
        holds.incrementAndGet();
        look();
    }

    public void letGo() {
        look();
        holds.decrementAndGet();
    }

    private void look() {
        for (GatedLevels levels : outputs) {
            levels.isTrusted();
        }
    }

    long nanos() {
        return workers.clock().nanos();
    }

    boolean isOpen(long nowNanos, long stallNanos) {
        return isArmed() && isSound(nowNanos, stallNanos);
    }

    private boolean isSound(long nowNanos, long stallNanos) {
        return flowing
                && nowNanos - arrivedNanos <= stallNanos
                && holds.get() == 0
                && !workers.isAnyFailing();
    }
}
