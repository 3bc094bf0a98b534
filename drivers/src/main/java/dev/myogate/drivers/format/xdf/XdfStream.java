package dev.myogate.drivers.format.xdf;

import static dev.myogate.drivers.support.InputException.quote;

import dev.myogate.drivers.format.Column;
import dev.myogate.drivers.format.NumberType;
import dev.myogate.drivers.format.ReadContext;
import dev.myogate.drivers.format.Role;
import dev.myogate.drivers.support.Decimals;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a stream's header says. Its few elements are picked out as text, since an XML parser would
 * cost a gateway more memory than the rest of this reader.
 *
 * @param rateHz NaN if its samples come at any time
 * @param type null if its values are texts
 */
record XdfStream(
        int id,
        String name,
        boolean marks,
        boolean saysEmg,
        double rateHz,
        @Nullable NumberType type,
        List<Column> columns,
        ClockOffsets clock) {
    static final int MAX_HEADER_BYTES = 1 << 22, MAX_CHANNELS = 4096;

    private static final Map<String, NumberType> TYPES =
            Map.of(
                    "int8",
                    NumberType.I1,
                    "int16",
                    NumberType.I2,
                    "int32",
                    NumberType.I4,
                    "int64",
                    NumberType.I8,
                    "float32",
                    NumberType.F4,
                    "double64",
                    NumberType.F8);
    private static final Pattern OTHER_SENSORS =
            Pattern.compile("(?i)mocap|gaze|audio|video.*|position|ppg|nirs|gsr|eda");

    static XdfStream parse(int id, String xml, ReadContext reading) {
        // A stream's own name and type come before those in its description.
        String head =
                xml.contains("<desc>") && xml.indexOf("<desc>") > xml.indexOf("<channel_count>")
                        ? xml.substring(0, xml.indexOf("<desc>"))
                        : xml;
        String name = element(head, "name");
        String kind = element(head, "type");
        String format = element(xml, "channel_format");
        double count = Decimals.parse(element(xml, "channel_count"));
        double statedHz = Decimals.parse(element(xml, "nominal_srate"));
        if (!(count >= 1) || (!format.equals("string") && !TYPES.containsKey(format))) {
            throw reading.damaged("the header of the stream " + quote(name) + " is damaged");
        }
        if (count > MAX_CHANNELS) {
            throw reading.tooMany((long) count);
        }
        double rateHz = statedHz > 0 ? statedHz : Double.NaN;
        String[] described = xml.split("<channel>", (int) count + 2);
        List<Column> columns = new ArrayList<>();
        for (int i = 1; i <= count; i++) {
            String channel = i < described.length ? described[i] : "";
            String own = element(channel, "type");
            columns.add(
                    column(
                            element(channel, "label"),
                            element(channel, "unit"),
                            own.isEmpty() ? kind : own,
                            rateHz));
        }
        boolean marks =
                format.equals("string")
                        || (Double.isNaN(rateHz)
                                && (kind + name).matches("(?is).*(?:marker|event|trigger).*"));
        boolean saysEmg =
                Role.namesMuscle(kind + " " + name)
                        || xml.contains("<type>EMG</type>")
                        || columns.stream().anyMatch(column -> Role.namesMuscle(column.name()));
        return new XdfStream(
                id, name, marks, saysEmg, rateHz, TYPES.get(format), columns, new ClockOffsets());
    }

    private static Column column(String label, String statedUnit, String kind, double rateHz) {
        String unit =
                switch (statedUnit.toLowerCase(Locale.ROOT)) {
                    case "microvolts", "microvolt" -> "uV";
                    case "millivolts", "millivolt" -> "mV";
                    case "volts", "volt" -> "V";
                    default -> statedUnit;
                };
        Column column = Column.of(label, unit, rateHz);
        if (column.role() == Role.TIME) {
            return column.as(Role.AUXILIARY); // The stamps give the times.
        }
        boolean other =
                Role.of(kind, "") == Role.OTHER_SENSOR || OTHER_SENSORS.matcher(kind).matches();
        return other && column.role() == Role.SIGNAL ? column.as(Role.OTHER_SENSOR) : column;
    }

    /** Returns the text of the first element of a name, or an empty string. */
    private static String element(String xml, String tag) {
        int from = xml.indexOf("<" + tag + ">");
        int to = from < 0 ? -1 : xml.indexOf("</" + tag + ">", from);
        return to < 0
                ? ""
                : xml.substring(from + tag.length() + 2, Math.min(to, from + 256))
                        .replace("&lt;", "<")
                        .replace("&gt;", ">")
                        .replace("&quot;", "\"")
                        .replace("&apos;", "'")
                        .replace("&amp;", "&")
                        .strip();
    }
}
