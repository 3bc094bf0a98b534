package dev.myogate.runtime.gateway;

import dev.myogate.drivers.stream.SampleSink;
import dev.myogate.drivers.stream.Source;
import dev.myogate.drivers.stream.StreamFormat;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/** Runs a source into a sink on the calling thread, for a job that needs no gateway. */
public final class Listening {
    private static final long WAIT_NANOS = 100_000_000;
    private static final long STOP_MILLIS = 700;
    private static final int ROWS_PER_TURN = 4096;

    private Listening() {}

    /** Returns once {@code done} holds or the source has ended. */
    public static void until(
            BooleanSupplier done, Source source, Function<StreamFormat, SampleSink> opener) {
        Acquisition acquisition = new Acquisition(source, Double.POSITIVE_INFINITY, 0, false);
        acquisition.start(true);
        try {
            SampleSink sink = null;
            for (boolean over = false; !over && !done.getAsBoolean(); ) {
                boolean ended = acquisition.hasEnded();
                Acquisition.Stream stream = acquisition.stream();
                if (stream != null && sink == null) {
                    sink = opener.apply(stream.format());
                }
                if (stream == null || sink == null || !stream.ring().drainTo(sink, ROWS_PER_TURN)) {
                    over = ended;
                    LockSupport.parkNanos(WAIT_NANOS);
                }
            }
            acquisition.rethrow();
        } finally {
            acquisition.stop();
            acquisition.awaitEnd(STOP_MILLIS);
        }
    }
}
