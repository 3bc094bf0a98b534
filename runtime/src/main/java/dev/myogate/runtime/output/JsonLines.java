package dev.myogate.runtime.output;

import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.time.Timeline;
import dev.myogate.runtime.event.EventSlot;
import dev.myogate.runtime.event.EventText;
import dev.myogate.runtime.event.EventWorker;
import dev.myogate.runtime.files.Json;
import dev.myogate.runtime.files.LineWriter;
import dev.myogate.runtime.pipeline.Observer;
import dev.myogate.runtime.worker.Workers;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.concurrent.atomic.AtomicLong;
import org.tinylog.Logger;

/** Prints events on a worker. The pipeline never waits for the reader; drops are counted. */
public final class JsonLines implements Observer {
    private final EventText text;
    private final Timeline timeline;
    private final LineWriter lines;
    private final Runnable onFailure;
    private final EventWorker courier;
    private final AtomicLong written = new AtomicLong();
    private boolean failing;

    public JsonLines(
            OutputStream out,
            StreamFormat format,
            Timeline timeline,
            Runnable onFailure,
            Workers workers) {
        text = new EventText(format);
        lines = new LineWriter("stdout", out);
        this.timeline = timeline;
        this.onFailure = onFailure;
        courier = new EventWorker("stdout", this::print, () -> {}, workers);
        courier.start();
    }

    @Override
    public void event(EventSlot event) {
        courier.event(event);
    }

    private void print(EventSlot event) {
        try {
            lines.line().append(Json.of(text.toJson(event, timeline))).append('\n');
            lines.flush();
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
    public boolean close() {
        courier.close();
        long dropped = courier.offered() - written.get();
        if (dropped > 0) {
            Logger.warn("stdout: {} of {} events could not be written", dropped, courier.offered());
        }
        return dropped == 0;
    }
}
