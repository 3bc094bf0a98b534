package dev.myogate.runtime.study;

import static dev.myogate.drivers.support.InputException.printable;
import static dev.myogate.drivers.support.InputException.quote;

import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Table;
import java.text.Normalizer;
import java.util.Locale;

/** Checks the texts that people give a study, and makes names of them. */
public final class StudyTexts {
    public static final int MAX_NAME = 60, MAX_NOTES = 1000;

    private StudyTexts() {}

    /** Returns a key's text on one line, or an empty string if it has none. */
    public static String line(Table table, Key<String> key, int maxLength) {
        String text = printable(table.get(key, "").replaceAll("\\s+", " ").strip());
        if (text.length() > maxLength) {
            throw table.error(key, "it is too long", "keep it to " + maxLength + " characters");
        }
        return text;
    }

    /** Returns a key's short text, which must be there. */
    public static String name(Table table, Key<String> key) {
        table.get(key);
        String text = line(table, key, MAX_NAME);
        if (text.isEmpty()) {
            throw table.error(key, "it is empty", "give a word or a few");
        }
        return text;
    }

    /** Returns a participant's code, which becomes part of file names. */
    public static String code(Table table, Key<?> key, String code) {
        if (!code.matches("[A-Za-z0-9]{1,24}")) {
            throw table.error(
                    key,
                    quote(code) + " is not a participant's code",
                    "use up to 24 letters and digits, as in P01, and never a name");
        }
        return code;
    }

    /**
     * Returns a task in letters and digits alone, as BIDS wants it: "sit to stand" is sitToStand.
     */
    public static String label(String task) {
        StringBuilder label = new StringBuilder();
        String unaccented =
                Normalizer.normalize(task, Normalizer.Form.NFD).replaceAll("\\p{M}", "");
        for (String word : unaccented.split("[^A-Za-z0-9]+", -1)) {
            if (!word.isEmpty()) {
                label.append(
                                label.isEmpty()
                                        ? word.charAt(0)
                                        : Character.toUpperCase(word.charAt(0)))
                        .append(word, 1, word.length());
            }
        }
        // Tasks in another script must still differ.
        if (unaccented.codePoints().anyMatch(c -> c > '~' && Character.isLetterOrDigit(c))) {
            label.append(String.format(Locale.ROOT, "X%04x", task.hashCode() & 0xFFFF));
        }
        return label.isEmpty() ? "task" : label.toString();
    }
}
