package dev.myogate.drivers.system;

import dev.myogate.drivers.device.Clock;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;

/** Lets each message through a few times a minute, and counts the rest. One thread at a time. */
final class Repeats<T> {
    private static final int SHOWN = 3;
    private static final int MAX_MESSAGES = 256;
    private static final long PERIOD_NANOS = 60 * Clock.SECOND;

    private static final class Tally {
        final long since;
        int count;

        Tally(long since) {
            this.since = since;
        }
    }

    private final ObjIntConsumer<T> folded;

    /** The oldest first. */
    private final Map<T, Tally> tallies = new LinkedHashMap<>();

    /** {@code folded} is told how often a message was held back, once its minute is over. */
    Repeats(ObjIntConsumer<T> folded) {
        this.folded = folded;
    }

    /** Counts a message, and returns whether to show it. */
    boolean admits(T message, long nanos) {
        expire(nanos);
        return ++tallies.computeIfAbsent(message, first -> new Tally(nanos)).count <= SHOWN;
    }

    /** Ends the minutes that are over. */
    void expire(long nanos) {
        endWhile(tally -> nanos - tally.since >= PERIOD_NANOS || tallies.size() > MAX_MESSAGES);
    }

    /** Ends them all. */
    void flush() {
        endWhile(tally -> true);
    }

    private void endWhile(Predicate<Tally> isOver) {
        while (!tallies.isEmpty()) {
            Map.Entry<T, Tally> oldest = tallies.entrySet().iterator().next();
            if (!isOver.test(oldest.getValue())) {
                return;
            }
            tallies.remove(oldest.getKey());
            if (oldest.getValue().count > SHOWN) {
                folded.accept(oldest.getKey(), oldest.getValue().count - SHOWN);
            }
        }
    }
}
