package dev.myogate.runtime.gateway;

import static dev.myogate.kernels.dsp.PlainNumber.plain;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.myogate.drivers.format.edf.RecordBuilder;
import dev.myogate.drivers.store.Recorder;
import dev.myogate.drivers.support.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/** Reads lines of text on its own thread, and stamps each with the sample at which it arrived. */
final class Markers {
    private static final int MAX_WAITING = 1000;

    private record Marker(long at, String text) {}

    private final BlockingQueue<Marker> waiting = new ArrayBlockingQueue<>(MAX_WAITING);
    private final double rateHz;
    private final LongSupplier position;

    Markers(@Nullable InputStream lines, double rateHz, LongSupplier position) {
        this.rateHz = rateHz;
        this.position = position;
        if (lines != null) {
            Thread thread = new Thread(() -> read(new InputStreamReader(lines, UTF_8)), "markers");
            thread.setDaemon(true);
            thread.start();
        }
    }

    private void read(Reader in) {
        StringBuilder line = new StringBuilder();
        try {
            for (int c = in.read(); c >= 0 || !line.isEmpty(); c = c < 0 ? c : in.read()) {
                if (c == '\n' || c < 0) {
                    add(line.toString());
                    line.setLength(0);
                } else if (line.length() < RecordBuilder.MAX_TEXT_BYTES) {
                    line.append((char) c);
                }
            }
        } catch (IOException e) {
            Logger.warn("no more markers can be read: {}", e.getMessage());
        }
    }

    boolean add(String text) {
        Marker marker =
                new Marker(
                        position.getAsLong(),
                        ("marker " + InputException.printable(text.strip())).strip());
        boolean taken = waiting.offer(marker);
        if (taken) {
            Logger.info("{} s: {}", plain(marker.at() / rateHz), marker.text());
        } else {
            Logger.warn("a marker was dropped, since {} are waiting for the disk", MAX_WAITING);
        }
        return taken;
    }

    void drainTo(Recorder recorder) {
        for (Marker marker = waiting.poll(); marker != null; marker = waiting.poll()) {
            recorder.annotate(marker.at(), 0, marker.text());
        }
    }
}
