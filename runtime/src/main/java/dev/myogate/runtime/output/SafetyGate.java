package dev.myogate.runtime.output;

import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.runtime.event.EventSlot;
import dev.myogate.runtime.pipeline.Observer;
import dev.myogate.runtime.worker.Workers;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Stands between the decisions and everything that moves. It is shut while decisions are stale,
 * while a worker fails, and while someone holds it shut; each actuator then gets its safe level.
 */
public final class SafetyGate implements Observer {
    private final Workers workers;
    private final AtomicInteger holds = new AtomicInteger();
    private volatile GatedLevel[] levels = {};
    private volatile boolean flowing;
    private volatile long arrivedNanos;

    public SafetyGate(Workers workers) {
        this.workers = workers;
    }

    /** Returns the level for one more actuator. {@code wake} runs whenever it may have changed. */
    synchronized GatedLevel admit(String name, ActuatorOutput.ActuatorRule rule, Runnable wake) {
        GatedLevel level = new GatedLevel(name, rule, this, workers.clock(), wake);
        GatedLevel[] more = Arrays.copyOf(levels, levels.length + 1);
        more[levels.length] = level;
        levels = more;
        return level;
    }

    /** Tells the stream's format, and refuses one that lacks a channel that is to be followed. */
    public void begin(StreamFormat format) {
        for (GatedLevel level : levels) {
            level.begin(format);
        }
    }

    @Override
    public void event(EventSlot event) {
        for (GatedLevel level : levels) {
            level.event(event);
        }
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
        for (GatedLevel level : levels) {
            level.isTrusted();
        }
    }

    boolean isOpen(long nowNanos, long stallNanos) {
        return flowing
                && nowNanos - arrivedNanos <= stallNanos
                && holds.get() == 0
                && !workers.isAnyFailing();
    }
}
