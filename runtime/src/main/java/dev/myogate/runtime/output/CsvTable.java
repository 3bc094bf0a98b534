package dev.myogate.runtime.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A small table of text and numbers. A number that is not finite leaves its cell empty. */
public final class CsvTable {
    private static final MathContext DIGITS = new MathContext(6);

    private final StringBuilder text = new StringBuilder();

    /** Adds a row. A collection among the cells stands for its elements. */
    public CsvTable row(Object... cells) {
        text.append(
                        Arrays.stream(cells)
                                .flatMap(
                                        cell ->
                                                cell instanceof Collection<?> many
                                                        ? many.stream()
                                                        : Stream.of(cell))
                                .map(CsvTable::cell)
                                .collect(Collectors.joining(",")))
                .append('\n');
        return this;
    }

    private static String cell(Object value) {
        if (value instanceof Double number) {
            return Double.isFinite(number)
                    ? Numbers.value(
                                    new StringBuilder(),
                                    new BigDecimal(number, DIGITS).doubleValue())
                            .toString()
                    : "";
        }
        return Text.csv(value.toString());
    }

    public void print(OutputStream stdout) {
        LineWriter out = new LineWriter("stdout", stdout);
        out.line().append(text);
        out.flush();
    }

    public void write(Path file) {
        OutputFiles.replace(file, text.toString().getBytes(UTF_8));
    }
}
