package dev.myogate.runtime.files;

import dev.myogate.drivers.support.Decimals;
import java.util.Locale;

/** Keeps a user's text text, wherever it is written. */
public final class Escaping {
    private Escaping() {}

    /** Returns a CSV cell. An apostrophe goes before what a spreadsheet would run as a formula. */
    public static String csv(String text) {
        boolean formula = text.matches("(?s)\\s*[=+@-].*") && Double.isNaN(Decimals.parse(text));
        String safe = formula ? "'" + text : text;
        return safe.matches("(?s).*[\",;\\t\\r\\n].*")
                ? '"' + safe.replace("\"", "\"\"") + '"'
                : safe;
    }

    /** Returns a JSON string, in ASCII. */
    public static String json(String text) {
        StringBuilder out = new StringBuilder("\"");
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < ' ' || c > '~') {
                out.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
            } else {
                out.append(c == '"' || c == '\\' ? "\\" : "").append(c);
            }
        }
        return out.append('"').toString();
    }

    /** Returns the content of an HTML element or a quoted attribute. */
    public static String html(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }

    /** Returns one word of a shell command. */
    public static String shell(String text) {
        return text.matches("[\\w./=,:+-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
    }
}
