package dev.myogate.runtime.output;

import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.Clock;
import dev.myogate.runtime.event.EventSlot;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** What one output may do now. This part knows since when decisions have counted for it. */
abstract class GatedLevels {
    /** What comes just after a stall may have waited in a sensor's buffer. */
    static final long DISTRUST_NANOS = 300 * Clock.MILLI;

    private final SafetyGate gate;
    private final long stallNanos;
    private final AtomicLong ignored = new AtomicLong();
    private volatile boolean blind;
    private volatile boolean connected;
    private volatile long trustedFrom;

    GatedLevels(SafetyGate gate, long stallNanos) {
        this.gate = gate;
        this.stallNanos = stallNanos;
        trustedFrom = gate.nanos();
    }

    /** Tells the stream's format, and refuses one that lacks what it follows. */
    abstract void begin(StreamFormat format);

    /** Takes an event, on the pipeline's thread. */
    abstract void event(EventSlot event);

    /** Returns what each level follows, for people. */
    abstract List<String> names();

    /** Gives the output's thread each level, or {@code Drive.SAFE}. */
    abstract void read(double[] levels);

    /** Returns whether decisions count now. If anything is amiss, none do for a while. */
    final boolean isTrusted() {
        long now = gate.nanos();
        if (!connected || blind || !gate.isOpen(now, stallNanos)) {
            distrust();
            return false;
        }
        return now - trustedFrom >= 0;
    }

    /** Returns whether they have counted without a break since a time. */
    final boolean isTrustedSince(long nanos) {
        return isTrusted() && nanos - trustedFrom >= 0;
    }

    final void distrust() {
        trustedFrom = gate.nanos() + DISTRUST_NANOS;
    }

    final void setBlind(boolean now) {
        isTrusted();
        blind = now;
    }

    final void setConnected(boolean now) {
        isTrusted();
        connected = now;
        isTrusted();
    }

    final boolean isConnected() {
        return connected;
    }

    final long nanos() {
        return gate.nanos();
    }

    final long stallNanos() {
        return stallNanos;
    }

    final void countIgnored() {
        ignored.incrementAndGet();
    }

    /** Returns how many onsets and patterns were passed over. */
    final long ignored() {
        return ignored.get();
    }
}
