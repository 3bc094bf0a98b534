package dev.myogate.runtime.outlet;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.myogate.drivers.StreamFormat;
import dev.myogate.runtime.output.EventWriter;
import dev.myogate.runtime.output.LineWriter;
import dev.myogate.runtime.pipeline.EventKind;
import java.io.ByteArrayOutputStream;

/** Gives events as the JSON objects that stdout gets. One thread only. */
final class EventJson {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final EventWriter writer;

    EventJson(StreamFormat format) {
        writer = EventWriter.json(new LineWriter("memory", bytes), format);
    }

    String of(EventKind kind, int channel, long at, long decided, double value, String name) {
        bytes.reset();
        writer.event(kind, channel, at, decided, value, name);
        writer.flush();
        return bytes.toString(UTF_8).strip();
    }
}
