package dev.myogate.runtime.catalog.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.myogate.drivers.emit.actuator.Drive;
import dev.myogate.drivers.emit.actuator.MessageDrive.LevelMessage;
import dev.myogate.kernels.dsp.Range;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Table;
import java.util.List;

/** The texts that a serial port or a UDP socket sends for its controls. */
final class TextKeys {
    private static final int MAX_BYTES = 500;
    private static final String NUMBER = "{}";
    private static final Range NUMBERS = new Range(-1_000_000, 1_000_000);

    private static final Key<String> ON =
            Key.text("on", "The text when the control comes on. Without `off` it is sent once")
                    .optional();
    private static final Key<String> OFF =
            Key.text("off", "The text while it is off. Both are then repeated every 50 ms")
                    .optional();
    private static final Key<String> VALUE =
            Key.text(
                            "value",
                            "In place of those: a text whose `{}` becomes a whole number, repeated every 50 ms")
                    .optional();
    private static final Key<Double> SCALE =
            Key.number("scale", NUMBERS, "That number is `offset` plus this times the level")
                    .implying(100);
    private static final Key<Double> OFFSET =
            Key.number("offset", NUMBERS, "That number at rest").implying(0);

    static final Key<Double> SAFE =
            Key.number("safe", new Range(-1, 1), "The level whenever it cannot know").implying(0);

    static final Key<List<Table>> DRIVE =
            DriveKeys.list("Texts to send for controls", ON, OFF, VALUE, SCALE, OFFSET, SAFE)
                    .optional();

    private TextKeys() {}

    static LevelMessage message(Table entry) {
        if (entry.has(VALUE)) {
            return value(entry);
        }
        if (!entry.has(ON)) {
            throw entry.error(ON, "there is no text to send", "give on, on and off, or value");
        }
        DriveKeys.refuseBeside(entry, ON, SCALE, OFFSET);
        byte[] on = text(entry, ON).getBytes(UTF_8);
        if (!entry.has(OFF)) {
            if (entry.get(SAFE) != 0) {
                throw entry.error(SAFE, "a single command has no safe level", "add off");
            }
            return new LevelMessage(level -> on, true, 0);
        }
        byte[] off = text(entry, OFF).getBytes(UTF_8);
        return new LevelMessage(level -> level >= Drive.ON ? on : off, false, entry.get(SAFE));
    }

    private static LevelMessage value(Table entry) {
        DriveKeys.refuseBeside(entry, VALUE, ON, OFF);
        String text = text(entry, VALUE);
        if (!text.contains(NUMBER)) {
            throw entry.error(VALUE, "it has no place for the number", "write it as \"G{}\\n\"");
        }
        double scale = entry.get(SCALE), offset = entry.get(OFFSET);
        return new LevelMessage(
                level ->
                        text.replace(NUMBER, Long.toString(Math.round(offset + scale * level)))
                                .getBytes(UTF_8),
                false,
                entry.get(SAFE));
    }

    private static String text(Table entry, Key<String> key) {
        int bytes = entry.get(key).getBytes(UTF_8).length;
        if (bytes == 0 || bytes > MAX_BYTES) {
            throw entry.error(key, "it has " + bytes + " bytes", "give 1 to " + MAX_BYTES);
        }
        return entry.get(key);
    }

    /** Returns the most bytes that one text of each message can come to. */
    static int longestRound(List<LevelMessage> messages) {
        return messages.stream()
                .mapToInt(
                        message ->
                                Math.max(
                                        message.encoder().apply(-1).length,
                                        message.encoder().apply(1).length))
                .sum();
    }
}
