package dev.myogate.drivers.format.text;

import static dev.myogate.drivers.support.InputException.quote;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.drivers.support.InputException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a text file, gzipped or not. A byte-order mark or the pattern of zero bytes gives
 * the encoding; failing that, a line is UTF-8 if it can be, and Windows-1252 otherwise.
 */
final class TextLines implements AutoCloseable {
    static final int MAX_LINE = 1 << 20;

    private final Path file;
    private final DoubleSupplier shareRead;
    private final Reader reader;
    private final boolean bytewise;
    private final char[] buffer = new char[1 << 14];
    private final StringBuilder line = new StringBuilder();
    private DoubleConsumer progress = share -> {};
    private int position;
    private int limit;
    private long number;
    private boolean cutShort;
    private boolean zeros;
    private boolean codePage;

    private TextLines(
            Path file, InputStream bytes, DoubleSupplier shareRead, @Nullable Charset told)
            throws IOException {
        this.file = file;
        this.shareRead = shareRead;
        InputStream in = new BufferedInputStream(bytes);
        if (peek(in).startsWith("\u001F\u008B")) {
            in = new BufferedInputStream(new GZIPInputStream(in, buffer.length));
        }
        String start = peek(in);
        Charset charset =
                start.matches("(?s)(\u00FF\u00FE|\u00FE\u00FF).*")
                        ? StandardCharsets.UTF_16
                        : start.matches("[^\0]\0[^\0]\0")
                                ? StandardCharsets.UTF_16LE
                                : start.matches("\0[^\0]\0[^\0]")
                                        ? StandardCharsets.UTF_16BE
                                        : told;
        if (start.startsWith("\u00EF\u00BB\u00BF")) {
            in.skipNBytes(3);
        }
        bytewise = charset == null;
        reader = new InputStreamReader(in, charset == null ? ISO_8859_1 : charset);
    }

    static TextLines open(Path file, ReadOptions options) {
        Charset charset;
        try {
            charset = options.encoding().isEmpty() ? null : Charset.forName(options.encoding());
        } catch (IllegalArgumentException e) {
            throw new InputException(
                    options.spell("encoding"),
                    quote(options.encoding()) + " is unknown",
                    "give a name such as windows-1251 or Shift_JIS");
        }
        try {
            FileChannel channel = FileChannel.open(file);
            return of(
                    file, Channels.newInputStream(channel), () -> shareOf(channel, file), charset);
        } catch (IOException e) {
            throw InputException.unreadable(file, e);
        }
    }

    /** Reads text that stands for a file, and closes the stream in the end. */
    static TextLines of(
            Path file, InputStream bytes, DoubleSupplier shareRead, @Nullable Charset charset) {
        try {
            try {
                return new TextLines(file, bytes, shareRead, charset);
            } catch (IOException | RuntimeException e) {
                bytes.close();
                throw e;
            }
        } catch (IOException e) {
            throw InputException.unreadable(file, e);
        }
    }

    private static double shareOf(FileChannel channel, Path file) {
        try {
            return (double) channel.position() / Math.max(1, channel.size());
        } catch (IOException e) {
            throw InputException.unreadable(file, e);
        }
    }

    /** Passes over so many lines, and closes the file if that fails. */
    TextLines skip(long count) {
        try {
            for (long i = 0; i < count; i++) {
                next();
            }
            return this;
        } catch (InputException e) {
            close();
            throw e;
        }
    }

    private static String peek(InputStream in) throws IOException {
        in.mark(4);
        byte[] start = in.readNBytes(4);
        in.reset();
        return new String(start, ISO_8859_1);
    }

    /** Has the share of the file that was read reported from now on. */
    void report(DoubleConsumer listener) {
        progress = listener;
    }

    /** Returns the next line without its ending, or null after the last. */
    @Nullable String next() {
        line.setLength(0);
        number++;
        int seen = 0;
        while (!isAtEnd()) {
            int from = position;
            while (position < limit
                    && buffer[position] != '\n'
                    && buffer[position] != '\r'
                    && buffer[position] != 0) {
                seen |= buffer[position++];
            }
            if (line.append(buffer, from, position - from).length() > MAX_LINE) {
                throw new InputException(
                        place(),
                        "the line is longer than " + MAX_LINE + " characters",
                        "write one sample of each channel on a line");
            }
            if (position < limit && buffer[position] == 0) {
                skipZerosToEnd();
            } else if (position < limit) {
                if (buffer[position++] == '\r' && !isAtEnd() && buffer[position] == '\n') {
                    position++;
                }
                return decode(seen < 0x80);
            }
        }
        cutShort = true;
        return line.isEmpty() ? null : decode(seen < 0x80);
    }

    private void skipZerosToEnd() {
        zeros = true;
        while (!isAtEnd()) {
            if (buffer[position++] != 0) {
                throw new InputException(
                        place(),
                        "the text is broken by zero bytes, as a power cut or a serial port's noise leaves them",
                        "remove them, for example with tr -d '\\000'; if this is no text, export it as CSV");
            }
        }
    }

    private boolean isAtEnd() {
        if (position < limit) {
            return false;
        }
        try {
            position = 0;
            limit = reader.read(buffer);
            if (limit > 0 && number > 1) {
                progress.accept(shareRead.getAsDouble());
            }
            return limit <= 0;
        } catch (IOException e) {
            throw InputException.unreadable(file, e);
        }
    }

    private String decode(boolean ascii) {
        if (ascii || !bytewise) {
            return line.toString();
        }
        byte[] bytes = line.toString().getBytes(ISO_8859_1);
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            codePage = true;
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }

    /** Returns whether the line last read had no ending. */
    boolean wasCutShort() {
        return cutShort;
    }

    boolean endedInZeros() {
        return zeros;
    }

    boolean guessedCodePage() {
        return codePage;
    }

    long number() {
        return number;
    }

    /** Names the line last read, for a message. */
    String place() {
        return file + ": line " + number;
    }

    @Override
    public void close() {
        try {
            reader.close();
        } catch (IOException e) {
            throw InputException.unreadable(file, e);
        }
    }
}
