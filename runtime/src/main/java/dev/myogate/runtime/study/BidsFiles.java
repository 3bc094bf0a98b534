package dev.myogate.runtime.study;

import static dev.myogate.drivers.support.InputException.printable;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.myogate.drivers.support.Decimals;
import dev.myogate.runtime.files.Json;
import dev.myogate.runtime.files.Numbers;
import dev.myogate.runtime.files.OutputFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes the two kinds of text file that a BIDS data set has. */
final class BidsFiles {
    static final String UNKNOWN = "n/a";

    private BidsFiles() {}

    static void json(Path file, Map<String, Object> fields) {
        StringBuilder text = new StringBuilder();
        fields.forEach(
                (key, value) ->
                        text.append(text.isEmpty() ? "{\n  " : ",\n  ")
                                .append(Json.of(key))
                                .append(": ")
                                .append(Json.of(value)));
        OutputFiles.replace(file, text.append("\n}\n").toString().getBytes(UTF_8));
    }

    /** Writes a table whose first row is its heading. */
    static void tsv(Path file, List<List<Object>> rows) {
        StringBuilder text = new StringBuilder();
        for (List<Object> row : rows) {
            text.append(row.stream().map(BidsFiles::cell).collect(Collectors.joining("\t")))
                    .append('\n');
        }
        OutputFiles.replace(file, text.toString().getBytes(UTF_8));
    }

    /**
     * Readers differ on quoting, so a cell holds nothing that needs it, nor a spreadsheet's
     * formula.
     */
    private static String cell(Object value) {
        String text =
                value instanceof Double number
                        ? Numbers.value(new StringBuilder(), number).toString()
                        : printable(value.toString()).strip();
        if (text.isEmpty()) {
            return UNKNOWN;
        }
        return (text.matches("[=+@\"-].*") && Double.isNaN(Decimals.parse(text)))
                ? "'" + text
                : text;
    }
}
