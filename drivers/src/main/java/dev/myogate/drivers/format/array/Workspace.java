package dev.myogate.drivers.format.array;

import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.format.ReadContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The numbers and texts in a file of variables. Those inside structs and cells have names such as
 * {@code trial.emg} and {@code labels.2}.
 */
public final class Workspace {
    public static final int MAX_VARIABLES = 1 << 16, MAX_TEXT_CHARS = 1 << 20;

    private final ReadContext reading;
    private final Map<String, NumberArray> arrays = new LinkedHashMap<>();
    private final Map<String, List<String>> texts = new HashMap<>();
    private final Map<String, String> byLowerCase = new HashMap<>();
    private long chars;

    public Workspace(ReadContext reading) {
        this.reading = reading;
    }

    public void add(String name, NumberArray array) {
        if (array.count() > 0) {
            register(name);
            arrays.put(name, array);
        }
    }

    /** Adds a matrix of characters, whose rows are its texts. */
    public void addCharacters(String name, NumberArray codes) {
        if (codes.count() == 0 || !hasRoomForText(codes.count())) {
            addTexts(name, List.of(""));
            return;
        }
        List<String> rows = new ArrayList<>();
        for (long row = 0; row < codes.rows(); row++) {
            StringBuilder text = new StringBuilder();
            for (long at = row; at < codes.count(); at += codes.rows()) {
                text.append((char) codes.at(at));
            }
            rows.add(text.toString());
        }
        addTexts(name, rows);
    }

    /** Takes so many characters from what all texts may have. Longer ones are no names or units. */
    boolean hasRoomForText(long count) {
        boolean room = chars + count <= MAX_TEXT_CHARS;
        chars += room ? count : 0;
        return room;
    }

    void addTexts(String name, List<String> rows) {
        register(name);
        texts.put(
                name.toLowerCase(Locale.ROOT),
                rows.stream().map(row -> row.replace('\0', ' ').strip()).toList());
    }

    private void register(String name) {
        byLowerCase.put(name.toLowerCase(Locale.ROOT), name);
        if (byLowerCase.size() > MAX_VARIABLES) {
            throw reading.error(
                    "it has more than " + MAX_VARIABLES + " variables, fields and cells",
                    "save the signal as a plain matrix");
        }
    }

    Map<String, NumberArray> arrays() {
        return arrays;
    }

    /** Returns an array by its name in any case, or null. */
    @Nullable NumberArray array(String name) {
        return arrays.get(byLowerCase.get(name.toLowerCase(Locale.ROOT)));
    }

    /** Returns an element of an array, or NaN if there is none. */
    double number(String name, long index) {
        NumberArray array = array(name);
        return array == null ? Double.NaN : array.at(index);
    }

    /** Returns the rows of a text, or the texts in a cell array; none if there is neither. */
    List<String> texts(String name) {
        List<String> rows = texts.get(name.toLowerCase(Locale.ROOT));
        return rows != null ? rows : textsIn(name, "");
    }

    /** Returns one text from each element of a cell or struct array. */
    List<String> textsIn(String name, String field) {
        return Stream.iterate(1, i -> i + 1)
                .map(i -> texts.get((name + "." + i + field).toLowerCase(Locale.ROOT)))
                .takeWhile(rows -> rows != null && !rows.isEmpty())
                .map(rows -> requireNonNull(rows).get(0))
                .toList();
    }

    /** Returns one row of a text, or an empty string. */
    String text(String name, double row) {
        List<String> rows = texts(name);
        return row >= 0 && row < rows.size() ? rows.get((int) row) : "";
    }

    /** Returns the last part of a name that is no index. */
    static String leaf(String name) {
        return name.substring(scope(name).length()).replaceFirst("\\..*", "");
    }

    /** Returns what stands before the {@link #leaf}, with its dot. */
    static String scope(String name) {
        String named = name.replaceFirst("(?:\\.\\d++)++$", "");
        return named.substring(0, named.lastIndexOf('.') + 1);
    }
}
