package dev.myogate.drivers.link.lsl;

import com.sun.jna.Pointer;
import com.sun.jna.StringArray;
import java.util.List;

/**
 * The sending end of a stream. It never waits for a receiver: liblsl keeps a queue for each, and
 * drops the oldest. Times are seconds of the monotonic clock. One thread only.
 */
public final class LslOutlet implements AutoCloseable {
    /** For a stream without a rate, liblsl counts a hundred samples as a second. */
    private static final int BUFFER_SECONDS = 60;

    private final Pointer outlet;

    public LslOutlet(LslHeader header, List<LslChannel> channels) {
        LslLibrary.load();
        Pointer info = header.toInfo();
        try {
            Pointer description = LslCalls.lsl_get_desc(info);
            Pointer list = LslCalls.lsl_append_child(description, "channels");
            channels.forEach(channel -> channel.appendTo(list));
            LslCalls.lsl_append_child_value(
                    LslCalls.lsl_append_child(description, "acquisition"), "model", "myogate");
            outlet =
                    LslLibrary.made(
                            LslCalls.lsl_create_outlet(info, 0, BUFFER_SECONDS), "an outlet");
        } finally {
            LslCalls.lsl_destroy_streaminfo(info);
        }
    }

    /**
     * Takes a sample, and returns whether that worked.
     *
     * @param values one for each channel; any more are passed over
     * @param last whether to send now, since no other sample is at hand
     */
    public boolean push(double[] values, double seconds, boolean last) {
        double stamp = seconds + LslLibrary.clockLead();
        return LslCalls.lsl_push_sample_dtp(outlet, values, stamp, last ? 1 : 0) == 0;
    }

    /** Sends a text on a stream of one channel, and returns whether that worked. */
    public boolean push(String text, double seconds) {
        try (StringArray texts = new StringArray(new String[] {text}, "UTF-8")) {
            double stamp = seconds + LslLibrary.clockLead();
            return LslCalls.lsl_push_sample_strt(outlet, texts, stamp) == 0;
        }
    }

    public boolean isHeard() {
        return LslCalls.lsl_have_consumers(outlet) != 0;
    }

    @Override
    public void close() {
        LslCalls.lsl_destroy_outlet(outlet);
    }
}
