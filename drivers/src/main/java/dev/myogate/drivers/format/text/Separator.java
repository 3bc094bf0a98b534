package dev.myogate.drivers.format.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The ways in which a line is cut into cells, in the order of preference. */
enum Separator {
    TAB('\t'),
    SEMICOLON(';'),
    COMMA(','),
    SPACE(' '),
    /** What a sketch prints: {@code left:512,right:498}, or bare values after a terminal's time. */
    LABELS(',');

    /** The time that a terminal puts before a line, with its brackets or arrow. */
    static final Pattern STAMP =
            Pattern.compile(
                    "\\[?((?:\\d{1,4}[-/.]\\d\\d?[-/.]\\d{1,4}[ T_])?\\d\\d?:\\d\\d:\\d\\d(?:[.,]\\d{1,9})?(?: ?[AP]M)?)(?:]:?\\s*|\\s*-?>\\s*|:?\\s+|;)");

    private static final Pattern LABEL =
            Pattern.compile("(?<![^\\s,;>\\]])([A-Za-z_][\\w .()-]{0,40}+)[:=]");
    private static final Pattern BETWEEN = Pattern.compile(" -> |[\\s,;]+");

    private final char mark;

    Separator(char mark) {
        this.mark = mark;
    }

    String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    List<String> split(String line) {
        if (this == LABELS) {
            Matcher stamp = STAMP.matcher(line);
            boolean stamped = stamp.lookingAt();
            String printed =
                    LABEL.matcher(line.substring(stamped ? stamp.end() : 0)).replaceAll(" ");
            return Stream.concat(
                            stamped ? Stream.of(stamp.group(1)) : Stream.empty(),
                            BETWEEN.splitAsStream(printed.strip()))
                    .filter(cell -> !cell.isEmpty())
                    .toList();
        }
        List<String> cells = new ArrayList<>();
        boolean quoted = false;
        int start = 0;
        for (int i = 0; i <= line.length(); i++) {
            char c = i < line.length() ? line.charAt(i) : mark;
            quoted ^= c == '"';
            if ((c == mark || (this == SPACE && c == '\t')) && (!quoted || i == line.length())) {
                if (this != SPACE || i > start) {
                    cells.add(unquote(trim(line, start, i)));
                }
                start = i + 1;
            }
        }
        return cells;
    }

    /** Returns the labels in a line; none for any other separator. */
    List<String> labels(String line) {
        return this == LABELS
                ? LABEL.matcher(line).results().map(label -> label.group(1).strip()).toList()
                : List.of();
    }

    /** Unlike {@code strip}, this also takes off spaces that do not break. */
    private static String trim(String line, int from, int to) {
        while (from < to && isSpace(line.charAt(from))) {
            from++;
        }
        while (to > from && isSpace(line.charAt(to - 1))) {
            to--;
        }
        return line.substring(from, to);
    }

    private static boolean isSpace(char c) {
        return c <= ' ' || (c > '~' && Character.isSpaceChar(c));
    }

    private static String unquote(String cell) {
        boolean quoted = cell.length() >= 2 && cell.startsWith("\"") && cell.endsWith("\"");
        return quoted ? cell.substring(1, cell.length() - 1).replace("\"\"", "\"").strip() : cell;
    }
}
