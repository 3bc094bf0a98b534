package dev.myogate.runtime.acquire;

import dev.myogate.drivers.stream.SampleSink;
import dev.myogate.drivers.stream.Source;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.runtime.worker.Workers;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;

/** Runs a source into a sink on the calling thread, for a job that needs no gateway. */
public final class Listening {
    private static final long WAIT_MILLIS = 50, STOP_MILLIS = 700;
    private static final int ROWS_PER_TURN = 1 << 16;

    private Listening() {}

    /**
     * Returns once {@code done} holds or the source has ended. It leaves out the channels aside.
     */
    public static void until(
            BooleanSupplier done,
            Source source,
            Predicate<String> aside,
            Function<StreamFormat, SampleSink> opener,
            Workers workers) {
        Acquisition acquisition =
                new Acquisition(
                        source,
                        new AcquisitionPlan("source", Double.POSITIVE_INFINITY, 0, false, aside),
                        workers);
        acquisition.worker().start();
        try {
            SampleSink sink = null;
            for (boolean over = false; !over && !done.getAsBoolean(); ) {
                boolean ended = acquisition.worker().awaitEnd(WAIT_MILLIS);
                Acquisition.OpenStream stream = acquisition.awaitStream(0);
                if (stream != null && sink == null) {
                    sink = opener.apply(stream.format());
                }
                over =
                        (stream == null
                                        || sink == null
                                        || !stream.ring().drainTo(sink, ROWS_PER_TURN))
                                && ended;
            }
            acquisition.rethrow();
        } finally {
            acquisition.worker().stop(STOP_MILLIS);
        }
    }
}
