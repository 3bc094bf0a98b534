package dev.myogate.runtime.pipeline;

import dev.myogate.drivers.stream.SampleSink;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Passes samples on, and runs each of some actions once the samples before it have been dealt with.
 * So a marker or a command takes effect at its own sample, however late it is worked on.
 */
public final class Schedule implements SampleSink {
    private record TimedAction(long sample, long order, Runnable action)
            implements Comparable<TimedAction> {
        @Override
        public int compareTo(TimedAction other) {
            return sample == other.sample
                    ? Long.compare(order, other.order)
                    : Long.compare(sample, other.sample);
        }
    }

    private final SampleSink sink;
    private final Queue<TimedAction> added = new ConcurrentLinkedQueue<>();
    private final Queue<TimedAction> waiting = new PriorityQueue<>();
    private final AtomicLong count = new AtomicLong();
    private long position;

    public Schedule(SampleSink sink) {
        this.sink = sink;
    }

    /**
     * Adds an action, which runs after those of earlier samples, and those added earlier for the
     * same. Any thread may call it.
     */
    public void at(long sample, Runnable action) {
        added.add(new TimedAction(sample, count.getAndIncrement(), action));
    }

    @Override
    public void frame(double[] values) {
        runUpTo(position++);
        sink.frame(values);
    }

    @Override
    public void gap(long frames) {
        long end = position + frames;
        try {
            while (position < end) {
                runUpTo(position);
                TimedAction next = next();
                long part =
                        (next == null ? end : Math.min(end, Math.max(position, next.sample())))
                                - position;
                position += part;
                sink.gap(part);
            }
        } finally {
            // Even if the sink fails, later samples must keep their places.
            position = end;
        }
    }

    @Override
    public void flush() {
        sink.flush();
        runUpTo(position);
    }

    /** Runs the actions that are left, as no more samples will come. */
    public void finish() {
        runUpTo(Long.MAX_VALUE);
    }

    /** Returns how many samples have come, lost ones included. */
    public long position() {
        return position;
    }

    private @Nullable TimedAction next() {
        for (TimedAction action = added.poll(); action != null; action = added.poll()) {
            waiting.add(action);
        }
        return waiting.peek();
    }

    private void runUpTo(long sample) {
        for (TimedAction next = next(); next != null && next.sample() <= sample; next = next()) {
            sink.flush();
            waiting.remove();
            next.action().run();
        }
    }
}
