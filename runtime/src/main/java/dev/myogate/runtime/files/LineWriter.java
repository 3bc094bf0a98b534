package dev.myogate.runtime.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;

/** Writes lines of UTF-8 through one reused buffer. A failure names where the lines were going. */
public final class LineWriter implements AutoCloseable {
    private static final int BUFFER_CHARS = 1 << 14;

    private final String name;
    private final OutputStream out;
    private final StringBuilder pending = new StringBuilder();

    public LineWriter(String name, OutputStream out) {
        this.name = name;
        this.out = out;
    }

    /** Returns the buffer, to which the next line is appended. */
    public StringBuilder line() {
        return pending;
    }

    /** Writes the heading of a table over time. */
    public void header(List<String> columns) {
        pending.append("time_s");
        columns.forEach(name -> pending.append(',').append(Escaping.csv(name)));
        endLine();
    }

    /** Writes a row of such a table. */
    public void row(long sample, double rateHz, double[] values) {
        Numbers.seconds(pending, sample, rateHz);
        for (double value : values) {
            Numbers.value(pending.append(','), value);
        }
        endLine();
    }

    public void endLine() {
        if (pending.append('\n').length() > BUFFER_CHARS) {
            flush();
        }
    }

    /** Writes what is buffered. It is gone even if that fails, so memory stays bounded. */
    public void flush() {
        byte[] bytes = pending.toString().getBytes(UTF_8);
        pending.setLength(0);
        try {
            out.write(bytes);
            out.flush();
        } catch (IOException e) {
            throw failed(name, e);
        }
    }

    @Override
    public void close() {
        try (out) {
            flush();
        } catch (IOException e) {
            throw failed(name, e);
        }
    }

    public static UncheckedIOException failed(String name, IOException e) {
        return new UncheckedIOException(name + ": writing failed: " + e.getMessage(), e);
    }
}
