package dev.myogate.runtime.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A small table of text and numbers. A number that is not finite leaves its cell empty. */
public final class CsvTable {
    private static final int DIGITS = 6;

    private final List<List<String>> rows = new ArrayList<>();

    /** Adds a row. A collection among the cells stands for its elements. */
    public CsvTable row(Object... cells) {
        rows.add(
                Arrays.stream(cells)
                        .flatMap(
                                cell ->
                                        cell instanceof Collection<?> many
                                                ? many.stream()
                                                : Stream.of(cell))
                        .map(CsvTable::cell)
                        .toList());
        return this;
    }

    private static String cell(Object value) {
        if (value instanceof Double number) {
            return Double.isFinite(number)
                    ? Numbers.value(new StringBuilder(), Numbers.toDigits(number, DIGITS))
                            .toString()
                    : "";
        }
        return value.toString();
    }

    public List<List<String>> rows() {
        return rows;
    }

    private String text() {
        return rows.stream()
                .map(
                        row ->
                                row.stream()
                                        .map(Escaping::csv)
                                        .collect(Collectors.joining(",", "", "\n")))
                .collect(Collectors.joining());
    }

    public void print(OutputStream stdout) {
        LineWriter out = new LineWriter("stdout", stdout);
        out.line().append(text());
        out.flush();
    }

    public void write(Path file) {
        OutputFiles.replace(file, text().getBytes(UTF_8));
    }
}
