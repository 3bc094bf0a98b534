package dev.myogate.runtime.files;

import dev.myogate.drivers.support.Decimals;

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
