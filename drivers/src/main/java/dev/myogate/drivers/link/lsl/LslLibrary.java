package dev.myogate.drivers.link.lsl;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import dev.myogate.drivers.support.DeviceException;
import dev.myogate.drivers.support.InputException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Loads liblsl, and relates its clock to the monotonic one. */
public final class LslLibrary {
    private static final int CLOCK_READINGS = 20;

    private static volatile double clockLead = Double.NaN;

    private LslLibrary() {}

    /** Loads it if that is not done, or says how to get it. Nothing is sent or listened for. */
    public static synchronized void load() {
        if (!Double.isNaN(clockLead)) {
            return;
        }
        try {
            Native.register(
                    LslCalls.class,
                    NativeLibrary.getInstance(
                            "lsl", Map.of(Library.OPTION_STRING_ENCODING, "UTF-8")));
        } catch (UnsatisfiedLinkError e) {
            throw new InputException(
                    "lsl",
                    "the library liblsl cannot be loaded: " + reason(e),
                    "install liblsl, from its makers' releases or from conda-forge; if it is not"
                            + " among the system's libraries, put its folder in LD_LIBRARY_PATH");
        }
        clockLead = measureClockLead();
    }

    /** JNA gives a heading, and then the loader's answer to each attempt. */
    private static String reason(UnsatisfiedLinkError failure) {
        return String.valueOf(failure.getMessage())
                .lines()
                .filter(line -> !line.startsWith("Unable to load"))
                .findFirst()
                .orElse("it was not found");
    }

    /** Both clocks run at one rate, so the quickest of a few readings serves for good. */
    private static double measureClockLead() {
        long quickest = Long.MAX_VALUE;
        double lead = 0;
        for (int i = 0; i < CLOCK_READINGS; i++) {
            long before = System.nanoTime();
            double seconds = LslCalls.lsl_local_clock();
            long took = System.nanoTime() - before;
            if (took < quickest) {
                quickest = took;
                lead = seconds - (before + took / 2.0) / 1e9;
            }
        }
        return lead;
    }

    /** Returns the seconds by which LSL's clock is ahead of the monotonic one. */
    static double clockLead() {
        return clockLead;
    }

    /** Returns what liblsl has made, which is null if it failed. */
    static Pointer made(@Nullable Pointer handle, String what) {
        if (handle == null) {
            throw new DeviceException(
                    "liblsl could not make " + what,
                    "check that the network is up, and the ports in lsl_api.cfg");
        }
        return handle;
    }
}
