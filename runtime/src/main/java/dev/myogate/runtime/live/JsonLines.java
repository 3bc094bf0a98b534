package dev.myogate.runtime.live;

import dev.myogate.drivers.StreamFormat;
import dev.myogate.runtime.output.EventWriter;
import dev.myogate.runtime.output.LineWriter;
import dev.myogate.runtime.pipeline.EventKind;
import dev.myogate.runtime.pipeline.EventSink;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.tinylog.Logger;

/** Prints events on its own thread. The pipeline never waits for the reader; drops are counted. */
final class JsonLines implements EventSink {
    private static final long CLOSE_MILLIS = 700;

    private final EventWriter writer;
    private final Runnable onFailure;
    private final EventRing ring = new EventRing();
    private final Thread thread = new Thread(this::run, "stdout");
    private final AtomicLong written = new AtomicLong();
    private volatile boolean closed;
    private boolean failing;

    JsonLines(OutputStream out, StreamFormat format, Runnable onFailure) {
        writer = EventWriter.json(new LineWriter("stdout", out), format);
        this.onFailure = onFailure;
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void event(
            EventKind kind, int channel, long at, long decided, double value, String name) {
        ring.event(kind, channel, at, decided, value, name);
        LockSupport.unpark(thread);
    }

    private void run() {
        for (boolean last = false; !last; ) {
            LockSupport.park();
            last = closed;
            ring.drainTo(this::print);
        }
    }

    private void print(
            EventKind kind, int channel, long at, long decided, double value, String name) {
        try {
            writer.event(kind, channel, at, decided, value, name);
            writer.flush();
            written.incrementAndGet();
            failing = false;
        } catch (UncheckedIOException e) {
            if (!failing) {
                Logger.warn(e.getMessage());
                onFailure.run();
            }
            failing = true;
        }
    }

    /** Lets the reader catch up for a moment, and returns whether it got every event. */
    boolean close() {
        closed = true;
        Threads.finish(thread, CLOSE_MILLIS);
        long dropped = ring.offered() - written.get();
        if (dropped > 0) {
            Logger.warn("stdout: {} of {} events could not be written", dropped, ring.offered());
        }
        return dropped == 0;
    }
}
