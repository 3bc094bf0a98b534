package dev.myogate.runtime.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.myogate.drivers.support.Clock;
import dev.myogate.runtime.worker.Job;
import dev.myogate.runtime.worker.Worker;
import dev.myogate.runtime.worker.Workers;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.function.Supplier;

/**
 * Redraws lines in place, on a worker. The cursor rests at their top left, so a message that begins
 * with {@link #ERASE_BELOW} takes their place, and scrolls away above them.
 */
public final class TerminalView {
    public static final String ERASE_BELOW = "\r\033[J";

    private static final long FRAME_NANOS = 70 * Clock.MILLI;
    private static final long CLOSE_MILLIS = 300;

    private final Supplier<List<String>> content;
    private final OutputStream terminal;
    private final Worker worker;

    TerminalView(Supplier<List<String>> content, OutputStream terminal, Workers workers) {
        this.content = content;
        this.terminal = terminal;
        worker = workers.create("terminal", new Redrawing());
    }

    void start() {
        worker.start();
    }

    /** Leaves the last frame standing, with the cursor below it. */
    void close() {
        worker.stop(CLOSE_MILLIS);
    }

    /** Returns false if the terminal has gone. */
    private boolean draw(boolean last) {
        List<String> lines = content.get();
        // Wrapping is off meanwhile, since a wrapped line would throw off the count.
        String frame = "\r\033[?7l" + String.join("\033[K\n", lines) + "\033[K\n\033[J\033[?7h";
        try {
            // In one write, so that no message comes between its parts.
            terminal.write((last ? frame : frame + "\033[" + lines.size() + "A").getBytes(UTF_8));
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    private final class Redrawing implements Job {
        @Override
        public long work() {
            return draw(false) ? FRAME_NANOS : DONE;
        }

        @Override
        public void close() {
            draw(true);
        }
    }
}
