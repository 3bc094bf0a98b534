package dev.myogate.runtime.study;

import static dev.myogate.drivers.support.InputException.quote;

import dev.myogate.runtime.files.Json;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * What one channel is placed on.
 *
 * @param side left, right, or empty
 * @param placement where and how, in the user's words; may be empty
 */
public record PlacedMuscle(String channel, String name, String side, String placement) {
    private enum BodySide {
        LEFT,
        RIGHT
    }

    private static final int MAX_PLACEMENT = 300;
    private static final Key<String> CHANNEL = Key.text("channel", "The channel's name");
    private static final Key<String> NAME = Key.text("name", "The muscle's name");
    private static final Key<BodySide> SIDE =
            Key.choice("side", BodySide.class, "The side of the body").or("").optional();
    private static final Key<String> PLACEMENT =
            Key.text("placement", "Where the electrodes are").optional();
    public static final Keys KEYS = Keys.of(CHANNEL, NAME, SIDE, PLACEMENT);

    /** Reads a list of them, in which no channel comes twice. */
    public static List<PlacedMuscle> listOf(List<Table> tables) {
        Map<String, PlacedMuscle> byChannel = new LinkedHashMap<>();
        for (Table table : tables) {
            Table keys = table.expect(KEYS);
            String side =
                    (!keys.has(SIDE) || keys.holds(SIDE, ""))
                            ? ""
                            : keys.get(SIDE).name().toLowerCase(Locale.ROOT);
            PlacedMuscle muscle =
                    new PlacedMuscle(
                            keys.get(CHANNEL),
                            StudyTexts.name(keys, NAME),
                            side,
                            StudyTexts.line(keys, PLACEMENT, MAX_PLACEMENT));
            if (byChannel.put(muscle.channel(), muscle) != null) {
                throw keys.error(
                        CHANNEL,
                        quote(muscle.channel()) + " has two muscles",
                        "list each channel once");
            }
        }
        return List.copyOf(byChannel.values());
    }

    /** Returns the muscle on a channel, or one without a name if none is listed. */
    public static PlacedMuscle on(String channel, List<PlacedMuscle> muscles) {
        return muscles.stream()
                .filter(muscle -> muscle.channel().equals(channel))
                .findFirst()
                .orElse(new PlacedMuscle(channel, "", "", ""));
    }

    /** Returns its name with its side. */
    public String title() {
        return (side + " " + name).strip();
    }

    public Map<String, Object> toJson() {
        return Json.object("channel", channel, "name", name, "side", side, "placement", placement);
    }
}
