package dev.myogate.runtime.event;

import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.runtime.files.Escaping;
import dev.myogate.runtime.files.LineWriter;
import dev.myogate.runtime.files.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Writes events as lines of CSV or JSON, with the same five fields in both. */
public final class EventWriter implements EventSink {
    private static final List<String> FIELDS =
            List.of("time_s", "decided_s", "channel", "event", "value");
    public static final String CSV_HEADER = String.join(",", FIELDS);
    private static final int CONFIDENCE_DECIMALS = 4;

    private final LineWriter out;
    private final UnaryOperator<String> escape;
    private final double rateHz;
    private final List<String> channels;
    private final List<String> kinds;

    /** What stands before each field, and after the last. */
    private final List<String> joints;

    private EventWriter(
            LineWriter out,
            StreamFormat format,
            UnaryOperator<String> escape,
            List<String> joints) {
        this.out = out;
        this.joints = joints;
        this.escape = escape;
        rateHz = format.rateHz();
        channels = Stream.concat(Stream.of("*"), format.names().stream()).map(escape).toList();
        kinds = Arrays.stream(EventKind.values()).map(EventKind::key).map(escape).toList();
    }

    public static EventWriter csv(LineWriter out, StreamFormat format) {
        return new EventWriter(out, format, Escaping::csv, List.of("", ",", ",", ",", ",", ""));
    }

    public static EventWriter json(LineWriter out, StreamFormat format) {
        List<String> joints = new ArrayList<>();
        FIELDS.forEach(
                field -> joints.add((joints.isEmpty() ? "{" : ",") + Escaping.json(field) + ":"));
        joints.add("}");
        return new EventWriter(out, format, Escaping::json, joints);
    }

    @Override
    @SuppressWarnings("EnumOrdinal")
    public void event(
            EventKind kind, int channel, long at, long decided, double value, String name) {
        StringBuilder line = out.line();
        Numbers.seconds(line.append(joints.get(0)), at, rateHz);
        Numbers.seconds(line.append(joints.get(1)), decided, rateHz);
        line.append(joints.get(2)).append(channels.get(channel - ALL));
        line.append(joints.get(3)).append(kinds.get(kind.ordinal()));
        line.append(joints.get(4));
        if (!kind.isNamed()) {
            Numbers.rounded(line, value, CONFIDENCE_DECIMALS);
        } else {
            line.append(escape.apply(name));
        }
        line.append(joints.get(5));
        out.endLine();
    }

    public void flush() {
        out.flush();
    }
}
