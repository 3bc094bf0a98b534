package dev.myogate.drivers.link.lsl;

import com.sun.jna.Pointer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * A channel in a stream's description, which follows XDF's conventions. Any part may be empty.
 *
 * @param unit as myogate writes it, such as {@code uV}; the description spells it out
 */
public record LslChannel(String label, String unit, String type) {
    /** Returns as many as the stream has, however many it describes. */
    static List<LslChannel> readAll(Pointer info) {
        List<LslChannel> channels = new ArrayList<>();
        Pointer list = LslCalls.lsl_child(LslCalls.lsl_get_desc(info), "channels");
        Pointer entry = LslCalls.lsl_child(list, "channel");
        for (int left = LslCalls.lsl_get_channel_count(info); left > 0; left--) {
            channels.add(
                    new LslChannel(
                            LslCalls.lsl_child_value_n(entry, "label").strip(),
                            symbolOf(LslCalls.lsl_child_value_n(entry, "unit").strip()),
                            LslCalls.lsl_child_value_n(entry, "type").strip()));
            entry = LslCalls.lsl_next_sibling_n(entry, "channel");
        }
        return channels;
    }

    void appendTo(Pointer list) {
        Pointer entry = LslCalls.lsl_append_child(list, "channel");
        LslCalls.lsl_append_child_value(entry, "label", label);
        LslCalls.lsl_append_child_value(entry, "unit", spelt(unit));
        LslCalls.lsl_append_child_value(entry, "type", type);
    }

    /** Returns uV, mV or V for the spellings of those, and any other unit as it is. */
    public static String symbolOf(String unit) {
        return switch (unit.toLowerCase(Locale.ROOT)) {
            case "microvolts", "microvolt", "uv", "\u00b5v", "\u03bcv" -> "uV";
            case "millivolts", "millivolt", "mv" -> "mV";
            case "volts", "volt", "v" -> "V";
            default -> unit;
        };
    }

    private static String spelt(String unit) {
        return switch (symbolOf(unit)) {
            case "uV" -> "microvolts";
            case "mV" -> "millivolts";
            case "V" -> "volts";
            default -> unit;
        };
    }
}
