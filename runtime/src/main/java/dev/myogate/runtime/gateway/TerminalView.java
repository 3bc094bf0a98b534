package dev.myogate.runtime.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.myogate.runtime.worker.Threads;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Redraws level bars in place, on its own thread. The cursor rests at their top left, and they are
 * erased before any message, so messages scroll away above them.
 */
final class TerminalView {
    private static final long FRAME_NANOS = 70_000_000;
    private static final long CLOSE_MILLIS = 300;
    private static final String ERASE_BELOW = "\r\033[J";

    private final LevelBars bars;
    private final PrintStream terminal;
    private final PrintStream messages = System.err;
    private final Thread thread = new Thread(this::run, "terminal");
    private volatile boolean closed;

    TerminalView(LevelBars bars, OutputStream out) {
        this.bars = bars;
        terminal = new PrintStream(out, true, UTF_8);
        System.setErr(
                new PrintStream(messages, true, UTF_8) {
                    @Override
                    public void print(@Nullable String message) {
                        synchronized (terminal) {
                            terminal.print(ERASE_BELOW);
                            messages.print(message);
                        }
                    }
                });
        thread.setDaemon(true);
        thread.start();
    }

    private void run() {
        for (boolean last = false; !last; ) {
            LockSupport.parkNanos(FRAME_NANOS);
            last = closed;
            List<String> lines = bars.lines();
            // Wrapping is off meanwhile, since a wrapped line would throw off the count.
            String frame = "\r\033[?7l" + String.join("\033[K\n", lines) + "\033[K\n\033[J\033[?7h";
            synchronized (terminal) {
                terminal.print(last ? frame : frame + "\033[" + lines.size() + "A");
            }
        }
    }

    /** Leaves the last frame standing, with the cursor below it. */
    void close() {
        closed = true;
        Threads.finish(thread, CLOSE_MILLIS);
        System.setErr(messages);
    }
}
