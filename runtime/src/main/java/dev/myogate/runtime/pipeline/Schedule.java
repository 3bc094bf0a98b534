package dev.myogate.runtime.pipeline;

import dev.myogate.drivers.stream.SampleSink;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Passes samples on, and runs each of some actions once the samples before it have been dealt with.
 * So a marker or a command takes effect at its own sample, however late it is worked on.
 */
public final class Schedule implements SampleSink {
    private record TimedAction(long sample, Runnable action) {}

    private final SampleSink sink;
    private final Queue<TimedAction> waiting = new ConcurrentLinkedQueue<>();
    private long position;

    public Schedule(SampleSink sink) {
        this.sink = sink;
    }

    /** Adds an action, which runs after those added earlier. Any thread may call it. */
    public void at(long sample, Runnable action) {
        waiting.add(new TimedAction(sample, action));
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
                TimedAction next = waiting.peek();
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

    private void runUpTo(long sample) {
        for (TimedAction next = waiting.peek();
                next != null && next.sample() <= sample;
                next = waiting.peek()) {
            sink.flush();
            waiting.remove();
            next.action().run();
        }
    }
}
