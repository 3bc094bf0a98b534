package dev.myogate.runtime.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A stream of messages whose writers never wait for its reader. Whole lines queue for a worker, and
 * those that find no room are counted.
 */
public final class QueuedStream extends OutputStream {
    private static final int MAX_WAITING = 1024;
    private static final long CLOSE_MILLIS = 500;

    private final String name;
    private final OutputStream out;
    private final byte[] prefix;
    private final Queue<byte[]> waiting = new ArrayBlockingQueue<>(MAX_WAITING);
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();
    private final AtomicLong dropped = new AtomicLong();
    private final Worker worker;

    /** Starts the worker, which puts {@code prefix} before each message. */
    public QueuedStream(String name, OutputStream out, String prefix, Workers workers) {
        this.name = name;
        this.out = out;
        this.prefix = prefix.getBytes(UTF_8);
        worker = workers.create(name, new Delivery());
        worker.start();
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) {
        if (line.size() == 0) {
            line.writeBytes(prefix);
        }
        line.write(bytes, offset, length);
        if (length > 0 && bytes[offset + length - 1] == '\n') {
            dropped.addAndGet(waiting.offer(line.toByteArray()) ? 0 : 1);
            line.reset();
            worker.wake();
        }
    }

    @Override
    public void write(int b) {
        write(new byte[] {(byte) b}, 0, 1);
    }

    /** Gives the reader a moment to take what is left. */
    @Override
    public void close() {
        worker.stop(CLOSE_MILLIS);
    }

    private final class Delivery implements Job {
        @Override
        public long work() {
            try {
                for (byte[] next = waiting.poll(); next != null; next = waiting.poll()) {
                    out.write(next);
                }
                long count = dropped.getAndSet(0);
                if (count > 0) {
                    String news = name + " was not read, so " + count + " messages were dropped\n";
                    out.write(news.getBytes(UTF_8));
                }
            } catch (IOException readerHasGone) {
                waiting.clear();
            }
            return UNTIL_WOKEN;
        }

        @Override
        public void close() {
            work();
        }
    }
}
