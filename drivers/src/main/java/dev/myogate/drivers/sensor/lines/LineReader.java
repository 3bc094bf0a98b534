package dev.myogate.drivers.sensor.lines;

import dev.myogate.drivers.link.Link;
import dev.myogate.drivers.support.DeviceException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Cuts one connection's bytes, split anywhere, into lines. */
final class LineReader {
    /** A backlog is taken in parts, so that memory stays small and a stop is prompt. */
    private static final int MOST_BYTES = 1 << 16;

    private final Link link;
    private final PrintedLine line = new PrintedLine();
    private boolean drained = true;
    private @Nullable DeviceException failure;

    LineReader(Link link) {
        this.link = link;
    }

    /**
     * Passes on the lines that are waiting, in an object that it reuses, and returns whether any
     * bytes came. A failure after some bytes is thrown by the next call, so that they can be used.
     */
    boolean read(Consumer<PrintedLine> lines) {
        int total = 0;
        drained = false;
        while (!drained && failure == null && total < MOST_BYTES) {
            try {
                byte[] bytes = link.poll();
                drained = bytes.length == 0;
                total += bytes.length;
                split(bytes, lines);
            } catch (DeviceException e) {
                failure = e;
            }
        }
        if (failure != null && total == 0) {
            throw failure;
        }
        return total > 0;
    }

    private void split(byte[] bytes, Consumer<PrintedLine> lines) {
        for (byte next : bytes) {
            if (next != '\n' && next != '\r') {
                line.append(next);
            } else if (line.length() > 0) {
                line.parse();
                lines.accept(line);
                line.clear();
            }
        }
    }

    /** Returns whether the last read left nothing waiting. */
    boolean isDrained() {
        return drained;
    }

    boolean isMidLine() {
        return line.length() > 0;
    }
}
