package dev.myogate.runtime.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventWriter;
import dev.myogate.runtime.files.LineWriter;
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
