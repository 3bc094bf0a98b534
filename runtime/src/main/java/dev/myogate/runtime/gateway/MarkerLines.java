package dev.myogate.runtime.gateway;

import static dev.myogate.drivers.support.InputException.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.myogate.runtime.worker.Job;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import org.tinylog.Logger;

/** Makes a marker of each line of a stream, as it arrives. */
final class MarkerLines implements Job {
    private final Reader in;
    private final Markers markers;

    MarkerLines(InputStream lines, Markers markers) {
        in = new InputStreamReader(lines, UTF_8);
        this.markers = markers;
    }

    @Override
    public long work() {
        StringBuilder line = new StringBuilder();
        int c;
        try {
            while ((c = in.read()) >= 0 && c != '\n') {
                if (line.length() <= 2 * Markers.MAX_BYTES) {
                    line.append((char) c);
                }
            }
        } catch (IOException e) {
            Logger.warn("no more markers can be read: {}", e.getMessage());
            c = -1;
        }
        if (c >= 0 || !line.isEmpty()) {
            add(Markers.cleaned(line.toString()));
        }
        return c < 0 ? DONE : 0;
    }

    /** Nobody can be asked to type a long line again, so its start is kept. */
    private void add(String whole) {
        String text = whole;
        while (text.getBytes(UTF_8).length > Markers.MAX_BYTES) {
            text = text.substring(0, text.offsetByCodePoints(text.length(), -1));
        }
        if (!text.equals(whole)) {
            Logger.warn("a marker was cut to the {} bytes that it may hold", Markers.MAX_BYTES);
        }
        try {
            markers.add(text);
        } catch (CommandRefused e) {
            Logger.warn("the marker {} was not stored: {}", quote(text), e.getMessage());
        }
    }
}
