package dev.myogate.runtime.study;

import dev.myogate.drivers.stream.FrameReader;
import dev.myogate.drivers.stream.StreamFormat;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Passes frames on under another rate, and notes where channels have no values. */
final class LossFinder implements FrameReader {
    /** A run of samples that the same channels lack. */
    record LostSpan(long first, long end, BitSet channels) {}

    private final FrameReader frames;
    private final StreamFormat format;
    private final List<LostSpan> spans = new ArrayList<>();
    private final BitSet lacking = new BitSet();
    private BitSet before = new BitSet();
    private long since;
    private long position;

    LossFinder(FrameReader frames, StreamFormat format) {
        this.frames = frames;
        this.format = format;
    }

    @Override
    public StreamFormat format() {
        return format;
    }

    @Override
    public boolean read(double[] frame) {
        boolean more = frames.read(frame);
        for (int channel = 0; channel < format.width(); channel++) {
            lacking.set(channel, more && Double.isNaN(frame[channel]));
        }
        if (!lacking.equals(before)) {
            if (!before.isEmpty()) {
                spans.add(new LostSpan(since, position, before));
            }
            before = (BitSet) lacking.clone();
            since = position;
        }
        position++;
        return more;
    }

    /** Returns them all once the last frame has been read. */
    List<LostSpan> spans() {
        return spans;
    }

    @Override
    public void close() {
        frames.close();
    }
}
