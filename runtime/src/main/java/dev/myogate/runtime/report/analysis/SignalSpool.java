package dev.myogate.runtime.report.analysis;

import dev.myogate.runtime.files.LineWriter;
import dev.myogate.runtime.files.OutputFiles;
import dev.myogate.runtime.pipeline.Observer;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.BitSet;

/**
 * A range of a signal, kept as floats in a file that is gone once it is closed. An activation is
 * known only after its samples have passed, and may last hours; this lets it be measured afterwards
 * with a page of each channel in memory. Write all of it, in order, before reading any.
 */
final class SignalSpool implements Observer, AutoCloseable {
    private static final int PAGE = 4096;

    private final Path folder;
    private final SampleSpan range;
    private final FileChannel file;
    private final ByteBuffer bytes =
            ByteBuffer.allocateDirect(Float.BYTES * PAGE).order(ByteOrder.nativeOrder());
    private final float[][] pages;

    /** The first sample of each channel's page in memory. */
    private final long[] firsts;

    private final BitSet stored = new BitSet();
    private boolean writing = true;

    /** The file lies in the results' folder, since a small computer's /tmp may be its memory. */
    SignalSpool(Path folder, int channels, SampleSpan range) {
        this.folder = folder;
        this.range = range;
        pages = new float[channels][PAGE];
        firsts = new long[channels];
        begin(range.from());
        try {
            file =
                    FileChannel.open(
                            folder.resolve(
                                    ".spool."
                                            + ProcessHandle.current().pid()
                                            + "."
                                            + System.nanoTime()),
                            StandardOpenOption.CREATE_NEW,
                            StandardOpenOption.READ,
                            StandardOpenOption.WRITE,
                            StandardOpenOption.DELETE_ON_CLOSE);
        } catch (IOException e) {
            throw OutputFiles.unwritable(folder, e);
        }
    }

    @Override
    public void signal(long first, double[][] block, int frames) {
        long end = Math.min(range.to(), first + frames);
        for (long from = Math.max(range.from(), first); from < end; ) {
            if (from >= firsts[0] + PAGE) {
                store();
                begin(from);
            }
            int count = (int) (Math.min(end, firsts[0] + PAGE) - from);
            int source = (int) (from - first), target = (int) (from - firsts[0]);
            for (int channel = 0; channel < pages.length; channel++) {
                double[] samples = block[channel];
                float[] page = pages[channel];
                for (int i = 0; i < count; i++) {
                    page[target + i] = (float) samples[source + i];
                }
            }
            from += count;
        }
    }

    private void begin(long sample) {
        Arrays.fill(firsts, range.from() + (long) pageOf(sample) * PAGE);
        for (float[] page : pages) {
            Arrays.fill(page, Float.NaN);
        }
    }

    private int pageOf(long sample) {
        return (int) ((sample - range.from()) / PAGE);
    }

    private long positionOf(int channel, int page) {
        return ((long) page * pages.length + channel) * bytes.capacity();
    }

    private void store() {
        int page = pageOf(firsts[0]);
        try {
            for (int channel = 0; channel < pages.length; channel++) {
                bytes.clear().asFloatBuffer().put(pages[channel]);
                while (bytes.hasRemaining()) {
                    file.write(bytes, positionOf(channel, page) + bytes.position());
                }
            }
        } catch (IOException e) {
            throw LineWriter.failed(folder.toString(), e);
        }
        stored.set(page);
    }

    /** Returns a sample of the range, or NaN where it was lost. */
    double at(int channel, long sample) {
        long offset = sample - firsts[channel];
        if (offset < 0 || offset >= PAGE) {
            load(channel, pageOf(sample));
            offset = sample - firsts[channel];
        }
        return pages[channel][(int) offset];
    }

    private void load(int channel, int page) {
        if (writing) {
            store();
            writing = false;
        }
        firsts[channel] = range.from() + (long) page * PAGE;
        if (!stored.get(page)) {
            Arrays.fill(pages[channel], Float.NaN);
            return;
        }
        try {
            for (bytes.clear(); bytes.hasRemaining(); ) {
                if (file.read(bytes, positionOf(channel, page) + bytes.position()) < 0) {
                    throw new IOException("a working file was cut short");
                }
            }
        } catch (IOException e) {
            throw LineWriter.failed(folder.toString(), e);
        }
        bytes.flip().asFloatBuffer().get(pages[channel]);
    }

    @Override
    public void close() {
        try {
            file.close();
        } catch (IOException e) {
            throw LineWriter.failed(folder.toString(), e);
        }
    }
}
