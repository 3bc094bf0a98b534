package dev.myogate.drivers.format.edf;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.myogate.drivers.stream.Channel;
import dev.myogate.drivers.stream.Scale;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Gathers frames and annotations into one BDF+ record at a time. A lost value repeats the last. */
public final class RecordBuilder {
    public static final int MAX_TEXT_BYTES = 200;

    private static final int MAX_WAITING = 1 << 17;

    /** An annotation, in samples of the run. */
    private record Note(long at, long length, String text, long order) {}

    private final BdfLayout layout;
    private final Scale[] scales;
    private final int[] held;
    private final byte[] bytes;
    private final Queue<Note> waiting =
            new PriorityQueue<>(Comparator.comparingLong(Note::at).thenComparingLong(Note::order));
    private final List<Note> placed = new ArrayList<>();
    private long notes;
    private int filled;
    private int measured;
    private long next;
    private long lostSince = -1;

    public RecordBuilder(BdfLayout layout) {
        this.layout = layout;
        scales = layout.format.channels().stream().map(Channel::scale).toArray(Scale[]::new);
        held = Arrays.stream(scales).mapToInt(scale -> scale.count(0)).toArray();
        bytes = new byte[layout.recordBytes()];
    }

    /** Adds a frame, in which NaN is a lost value, and returns whether the record is full. */
    public boolean add(double[] frame) {
        int flags = 0;
        boolean anyValue = false;
        for (int channel = 0; channel < held.length; channel++) {
            int bit = channel % Extension.FLAGS_PER_SIGNAL;
            if (Double.isNaN(frame[channel])) {
                flags |= 1 << bit;
            } else {
                held[channel] = scales[channel].count(frame[channel]);
                anyValue = true;
            }
            put(channel, held[channel]);
            if (layout.flagSignals > 0
                    && (bit == Extension.FLAGS_PER_SIGNAL - 1 || channel == held.length - 1)) {
                put(held.length + channel / Extension.FLAGS_PER_SIGNAL, flags);
                flags = 0;
            }
        }
        if (anyValue) {
            endGap();
            measured++;
        } else if (lostSince < 0) {
            lostSince = next;
        }
        next++;
        filled++;
        return isFull();
    }

    private void put(int signal, int value) {
        int at = 3 * (signal * layout.frames + filled);
        bytes[at] = (byte) value;
        bytes[at + 1] = (byte) (value >> 8);
        bytes[at + 2] = (byte) (value >> 16);
    }

    private void endGap() {
        if (lostSince >= 0) {
            annotate(lostSince, next - lostSince, "gap");
            lostSince = -1;
        }
    }

    /**
     * Queues an annotation for the first record that has reached its time and has room. A marker, a
     * trial or a pause is never dropped.
     */
    public void annotate(long at, long length, String text) {
        String clean =
                text.substring(0, Math.min(text.length(), MAX_TEXT_BYTES))
                        .replaceAll("\\p{Cc}", " ")
                        .strip();
        while (clean.getBytes(UTF_8).length > MAX_TEXT_BYTES) {
            clean = clean.substring(0, clean.offsetByCodePoints(clean.length(), -1));
        }
        if ((hasRoomForNotes() || GivenNotes.isOne(clean)) && !clean.isEmpty()) {
            waiting.add(new Note(at, length, clean, notes++));
        }
    }

    public boolean hasRoomForNotes() {
        return waiting.size() < MAX_WAITING;
    }

    public boolean hasNotes() {
        return !waiting.isEmpty();
    }

    public boolean isFull() {
        return filled == layout.frames;
    }

    /** Returns the index of the next sample. */
    public long position() {
        return next;
    }

    /** Returns the index of the present record's first sample. */
    public long recordStart() {
        return next - filled;
    }

    /** Returns how many frames of the present record have a value. */
    public int measured() {
        return measured;
    }

    /** Returns for how many frames in a row every channel has been lost. */
    public long lostRun() {
        return lostSince < 0 ? 0 : next - lostSince;
    }

    /** Passes over samples that no file will hold. The record must be empty. */
    public void skip(long frames) {
        next += frames;
    }

    /** Notes that the file ends here. Records must then be taken while {@link #hasContent}. */
    public void endFile() {
        endGap();
        if (hasContent()) {
            annotate(next, 0, "end of samples");
        }
    }

    public boolean hasContent() {
        return filled > 0 || isDue(waiting.peek());
    }

    private boolean isDue(@Nullable Note note) {
        return note != null && note.at() <= next;
    }

    /**
     * Returns the record, padded if it is not full. Until {@link #clear} it can be had again, for
     * another file.
     *
     * @param fileStart the index of the first sample of the file
     * @param index the record's place in that file
     * @param start that file's start
     */
    public byte[] encode(long fileStart, long index, StartTime start) {
        int real = filled;
        for (; filled < layout.frames; filled++) {
            for (int signal = 0; signal < held.length + layout.flagSignals; signal++) {
                put(signal, signal < held.length ? held[signal] : Extension.PADDING);
            }
        }
        filled = real;
        waiting.addAll(placed);
        placed.clear();
        ByteBuffer room = ByteBuffer.wrap(bytes).position(bytes.length - layout.annotationBytes);
        Arrays.fill(bytes, room.position(), bytes.length, (byte) 0);
        room.put(
                ("+" + BdfLayout.seconds(start.micros() + index * layout.recordMicros) + "\24\24\0")
                        .getBytes(US_ASCII));
        while (isDue(waiting.peek())) {
            Note note = waiting.element();
            long micros = start.micros() + micros(note.at() - fileStart);
            String onset = (micros < 0 ? "" : "+") + BdfLayout.seconds(micros);
            byte[] list =
                    (onset
                                    + (note.length() > 0
                                            ? "\25" + BdfLayout.seconds(micros(note.length()))
                                            : "")
                                    + "\24"
                                    + note.text()
                                    + "\24\0")
                            .getBytes(UTF_8);
            if (list.length > room.remaining()) {
                break;
            }
            room.put(list);
            placed.add(waiting.remove());
        }
        return bytes;
    }

    private long micros(long samples) {
        return Math.round(1e6 * samples / layout.format.rateHz());
    }

    /** Begins the next record. */
    public void clear() {
        filled = 0;
        measured = 0;
        placed.clear();
    }
}
