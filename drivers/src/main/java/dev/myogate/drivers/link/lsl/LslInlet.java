package dev.myogate.drivers.link.lsl;

import com.sun.jna.Pointer;
import dev.myogate.drivers.support.DeviceException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The receiving end of a stream. liblsl's own recovery is off, since it would hide an outage and
 * could not notice that the channels had changed. One thread only.
 */
public final class LslInlet implements AutoCloseable {
    /** How much liblsl keeps for a gateway that is not reading. It drops the oldest. */
    public static final int BUFFER_SECONDS = 30;

    private final Pointer inlet;
    private final int[] error = new int[1];
    private final double[] senderTime = new double[1];
    private final double[] roundTrip = new double[1];

    LslInlet(Pointer info) {
        inlet = LslLibrary.made(LslCalls.lsl_create_inlet(info, BUFFER_SECONDS, 0, 0), "an inlet");
    }

    /** Returns the description of each channel, or null while that is on its way. */
    public @Nullable List<LslChannel> channels() {
        Pointer info = LslCalls.lsl_get_fullinfo(inlet, 0, error);
        if (!succeeded() || info == null) {
            return null;
        }
        try {
            return LslChannel.readAll(info);
        } finally {
            LslCalls.lsl_destroy_streaminfo(info);
        }
    }

    /**
     * Returns the seconds that turn the sender's stamps into the monotonic clock's time, or NaN
     * while they are being measured. The first call starts that, and liblsl then repeats it.
     */
    public double correction() {
        double seconds = LslCalls.lsl_time_correction_ex(inlet, senderTime, roundTrip, 0, error);
        return succeeded() ? seconds - LslLibrary.clockLead() : Double.NaN;
    }

    /** Returns the seconds by which the last correction may be wrong. */
    public double correctionError() {
        return roundTrip[0] / 2;
    }

    /**
     * Fills in the next sample and returns its stamp, or 0 if none comes in time. The first call
     * subscribes.
     */
    public double pull(double[] values, double waitSeconds) {
        double stamp = LslCalls.lsl_pull_sample_d(inlet, values, values.length, waitSeconds, error);
        return succeeded() ? stamp : 0;
    }

    /** Clears the code too, since not every call does so when it works. */
    private boolean succeeded() {
        int code = error[0];
        error[0] = 0;
        if (code != 0 && code != LslCalls.TIMED_OUT) {
            throw DeviceException.lost("check the program that sends the stream, and the network");
        }
        return code == 0;
    }

    @Override
    public void close() {
        LslCalls.lsl_destroy_inlet(inlet);
    }
}
