package dev.myogate.drivers.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.myogate.drivers.InputException;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a text file, gzipped or not. A byte-order mark gives the encoding; without one a
 * line is UTF-8 if it can be, and Windows-1252 otherwise.
 */
final class TextLines implements Closeable {
    static final int MAX_LINE = 1 << 20;

    private final Path file;
    private final Reader reader;
    private final boolean bytewise;
    private final char[] buffer = new char[1 << 14];
    private final StringBuilder line = new StringBuilder();
    private int position;
    private int limit;
    private boolean afterReturn;
    private long number;

    private TextLines(Path file, InputStream stream) throws IOException {
        this.file = file;
        InputStream in = new BufferedInputStream(stream);
        if (startsWith(in, 0x1F, 0x8B)) {
            in = new BufferedInputStream(new GZIPInputStream(in, buffer.length));
        }
        bytewise = !startsWith(in, 0xFF, 0xFE) && !startsWith(in, 0xFE, 0xFF);
        if (startsWith(in, 0xEF, 0xBB)) {
            in.skipNBytes(3);
        }
        reader =
                new InputStreamReader(
                        in, bytewise ? StandardCharsets.ISO_8859_1 : StandardCharsets.UTF_16);
    }

    static TextLines open(Path file) throws IOException {
        InputStream stream = Files.newInputStream(file);
        try {
            return new TextLines(file, stream);
        } catch (IOException e) {
            stream.close();
            throw e;
        }
    }

    private static boolean startsWith(InputStream in, int first, int second) throws IOException {
        in.mark(2);
        boolean matches = in.read() == first && in.read() == second;
        in.reset();
        return matches;
    }

    /** Returns the next line without its ending, or null after the last. */
    @Nullable String next() throws IOException {
        line.setLength(0);
        number++;
        boolean ascii = true;
        while (position < limit || fill()) {
            char c = buffer[position++];
            boolean secondHalfOfEnding = afterReturn && c == '\n';
            afterReturn = c == '\r';
            if (secondHalfOfEnding) {
                continue;
            }
            if (c == '\n' || c == '\r') {
                return decode(ascii);
            }
            if (c == 0) {
                throw new InputException(
                        place(),
                        "this is not text: it holds a zero byte",
                        "export the data as CSV in UTF-8");
            }
            if (line.length() == MAX_LINE) {
                throw new InputException(
                        place(),
                        "the line is longer than " + MAX_LINE + " characters",
                        "write one sample of each channel on a line");
            }
            ascii &= c < 0x80;
            line.append(c);
        }
        return line.isEmpty() ? null : decode(ascii);
    }

    private boolean fill() throws IOException {
        position = 0;
        limit = reader.read(buffer);
        return limit > 0;
    }

    private String decode(boolean ascii) {
        if (ascii || !bytewise) {
            return line.toString();
        }
        byte[] bytes = line.toString().getBytes(StandardCharsets.ISO_8859_1);
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }

    /** Names the line last read, for a message. */
    String place() {
        return file + ": line " + number;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
