package dev.myogate.runtime.cli;

import dev.myogate.drivers.format.Recording;
import dev.myogate.drivers.stream.FrameReader;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.runtime.gateway.StdoutReader;
import java.io.PrintStream;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/** Shows how far a long job is, on one line of a terminal. Short jobs and pipes show nothing. */
final class Progress implements DoubleConsumer, AutoCloseable {
    private static final long FIRST_NANOS = 700_000_000;
    private static final long EVERY_NANOS = 200_000_000;
    private static final int FRAMES_PER_LOOK = 4096;
    private static final String ERASE = "\r\033[K";

    private final String task;
    private final PrintStream out;
    private final boolean visible;
    private long due;
    private boolean shown;

    Progress(String task) {
        this(
                task,
                System.err,
                Terminal.readerOf(Terminal.STDERR) == StdoutReader.TERMINAL,
                FIRST_NANOS);
    }

    Progress(String task, PrintStream out, boolean visible, long firstNanos) {
        this.task = task;
        this.out = out;
        this.visible = visible;
        due = System.nanoTime() + firstNanos;
    }

    /** Works through a list, and shows the share of it that is done. */
    static <T> void forEach(String task, List<T> items, Consumer<T> work) {
        try (Progress progress = new Progress(task)) {
            for (int i = 0; i < items.size(); i++) {
                progress.accept((double) i / items.size());
                work.accept(items.get(i));
            }
        }
    }

    @Override
    public void accept(double share) {
        if (visible && System.nanoTime() - due >= 0) {
            due = System.nanoTime() + EVERY_NANOS;
            shown = true;
            out.print(ERASE + task + " " + (int) (100 * share) + "%\r");
        }
    }

    /** Returns a recording's frames, and shows the share of them that was read. */
    FrameReader watching(Recording recording) {
        return new FrameReader() {
            private long frames;

            @Override
            public StreamFormat format() {
                return recording.format();
            }

            @Override
            public boolean read(double[] frame) {
                if (++frames % FRAMES_PER_LOOK == 0) {
                    accept((double) frames / recording.summary().samples());
                }
                return recording.read(frame);
            }

            @Override
            public void close() {
                recording.close();
            }
        };
    }

    @Override
    public void close() {
        if (shown) {
            out.print(ERASE);
        }
    }
}
