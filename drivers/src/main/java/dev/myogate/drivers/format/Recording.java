package dev.myogate.drivers.format;

import dev.myogate.drivers.stream.FrameReader;
import dev.myogate.drivers.stream.StreamFormat;
import java.util.List;

/** A file of samples, checked and ready to be read once. Lost samples are read as NaN. */
public interface Recording extends FrameReader {
    /**
     * What was found on opening.
     *
     * @param kind the format's name, for people
     * @param samples how many frames there are, lost ones included
     * @param notes what was assumed or left out
     */
    record Summary(
            String kind,
            StreamFormat format,
            long samples,
            List<String> notes,
            List<Annotation> annotations) {}

    Summary summary();

    /** Returns the name of the gateway's run that made it, or an empty string. */
    default String run() {
        return "";
    }

    @Override
    default StreamFormat format() {
        return summary().format();
    }
}
