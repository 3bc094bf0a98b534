package dev.myogate.runtime.gateway;

import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSink;
import dev.myogate.runtime.event.EventWorker;
import dev.myogate.runtime.event.EventWriter;
import dev.myogate.runtime.files.LineWriter;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.concurrent.atomic.AtomicLong;
import org.tinylog.Logger;

/** Prints events on its own thread. The pipeline never waits for the reader; drops are counted. */
final class JsonLines implements EventSink {
    private final EventWriter writer;
    private final Runnable onFailure;
    private final EventWorker courier = new EventWorker("stdout", this::print, () -> {});
    private final AtomicLong written = new AtomicLong();
    private boolean failing;

    JsonLines(OutputStream out, StreamFormat format, Runnable onFailure) {
        writer = EventWriter.json(new LineWriter("stdout", out), format);
        this.onFailure = onFailure;
        courier.start();
    }

    @Override
    public void event(
            EventKind kind, int channel, long at, long decided, double value, String name) {
        courier.event(kind, channel, at, decided, value, name);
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
        courier.close();
        long dropped = courier.offered() - written.get();
        if (dropped > 0) {
            Logger.warn("stdout: {} of {} events could not be written", dropped, courier.offered());
        }
        return dropped == 0;
    }
}
