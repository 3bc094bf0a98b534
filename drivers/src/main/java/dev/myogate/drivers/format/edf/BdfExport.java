package dev.myogate.drivers.format.edf;

import dev.myogate.drivers.format.Annotation;
import dev.myogate.drivers.stream.Channel;
import dev.myogate.drivers.stream.FrameReader;
import dev.myogate.drivers.stream.StreamFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.List;

/** Writes a whole recording as one BDF+ file. */
public final class BdfExport {
    private BdfExport() {}

    /** Writes a file without a date. */
    public static double write(FrameReader frames, List<Annotation> annotations, FileChannel out)
            throws IOException {
        return write(frames, annotations, new BdfLayout(frames.format(), "0", null), out);
    }

    /** Returns the largest rounding of any value, as a share of its channel's full scale. */
    public static double write(
            FrameReader frames, List<Annotation> annotations, BdfLayout layout, FileChannel out)
            throws IOException {
        StreamFormat format = layout.format();
        StartTime start = StartTime.of(layout.unixAt(0));
        RecordBuilder builder = new RecordBuilder(layout);
        annotations.forEach(
                note ->
                        builder.annotate(
                                Math.round(note.onset() * format.rateHz()),
                                Math.round(note.duration() * format.rateHz()),
                                note.text()));
        OutputStream stream = Channels.newOutputStream(out);
        stream.write(layout.header(0, -1, start));
        long records = 0;
        double worst = 0;
        for (double[] frame = new double[format.width()]; frames.read(frame); ) {
            for (int i = 0; i < frame.length; i++) {
                Channel channel = format.channels().get(i);
                double error =
                        Math.abs(channel.scale().value(channel.scale().count(frame[i])) - frame[i])
                                / channel.fullScale();
                worst = error > worst ? error : worst;
            }
            if (builder.add(frame)) {
                stream.write(builder.encode(0, records++, start));
                builder.clear();
            }
        }
        for (builder.endFile(); builder.hasContent(); builder.clear()) {
            stream.write(builder.encode(0, records++, start));
        }
        out.position(BdfLayout.countPosition());
        stream.write(BdfLayout.count(records));
        return worst;
    }
}
