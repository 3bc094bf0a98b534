package dev.myogate.runtime.event;

import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.time.Timeline;
import dev.myogate.runtime.files.Escaping;
import dev.myogate.runtime.files.Json;
import dev.myogate.runtime.files.LineWriter;
import dev.myogate.runtime.files.Numbers;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The five fields of an event, as a row of CSV or as JSON. A live event in JSON has its time in UTC
 * too.
 */
public final class EventText {
    public static final String CSV_HEADER = "time_s,decided_s,channel,event,value";

    private static final int VALUE_DECIMALS = 4, UNIX_DECIMALS = 4;

    private final StreamFormat format;
    private final List<String> csvChannels;

    public EventText(StreamFormat format) {
        this.format = format;
        csvChannels =
                Stream.concat(Stream.of("*"), format.names().stream()).map(Escaping::csv).toList();
    }

    public void writeCsv(EventSlot event, LineWriter out) {
        StringBuilder line = out.line();
        Numbers.seconds(line, event.at(), format.rateHz()).append(',');
        Numbers.seconds(line, event.decided(), format.rateHz()).append(',');
        line.append(csvChannels.get(event.channel() - EventSlot.ALL)).append(',');
        line.append(event.kind().key()).append(',');
        if (event.isNamedLevel()) {
            appendLevel(line, event);
        } else if (event.kind().isNamed()) {
            line.append(Escaping.csv(event.label()));
        } else {
            Numbers.rounded(line, event.value(), VALUE_DECIMALS);
        }
        out.endLine();
    }

    public Map<String, Object> toJson(EventSlot event) {
        return Json.object(
                "time_s", seconds(event.at()),
                "decided_s", seconds(event.decided()),
                "channel", event.channelIn(format),
                "event", event.kind().key(),
                "value",
                        event.kind().isNamed()
                                ? wording(event)
                                : new Json.Digits(
                                        Numbers.rounded(
                                                new StringBuilder(),
                                                event.value(),
                                                VALUE_DECIMALS)));
    }

    public Map<String, Object> toJson(EventSlot event, Timeline timeline) {
        Map<String, Object> json = toJson(event);
        json.put("unix_s", unix(timeline.unixAt(event.at())));
        json.put("clock", timeline.link().origin().key());
        return json;
    }

    /** Returns seconds since 1970 for JSON, which would round a plain number to the second. */
    public static Object unix(double seconds) {
        return seconds >= 0
                ? new Json.Digits(Numbers.rounded(new StringBuilder(), seconds, UNIX_DECIMALS))
                : Double.NaN;
    }

    /** Returns what stands for the value of an event whose kind is named. */
    public static String wording(EventSlot event) {
        return event.isNamedLevel()
                ? appendLevel(new StringBuilder(), event).toString()
                : event.label();
    }

    /** The name of a level has nothing in it that CSV must escape. */
    private static StringBuilder appendLevel(StringBuilder text, EventSlot event) {
        text.append(event.label()).append(event.value() < 0 ? "=-" : "=");
        return Numbers.rounded(text, Math.abs(event.value()), VALUE_DECIMALS);
    }

    private Json.Digits seconds(long sample) {
        return new Json.Digits(Numbers.seconds(new StringBuilder(), sample, format.rateHz()));
    }
}
