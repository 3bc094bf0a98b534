package dev.myogate.runtime.gateway;

import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.LogThrottle;
import dev.myogate.runtime.acquire.Acquisition;
import dev.myogate.runtime.acquire.RecordingFeed;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import org.tinylog.Logger;

/** Warns whenever a count of skipped or clamped samples has risen. One thread only. */
final class Shortfalls {
    private final LogThrottle log;
    private final List<Shortfall> watched = new ArrayList<>();

    Shortfalls(Acquisition.OpenStream stream, Changeover pipeline, Clock clock) {
        log = new LogThrottle("", clock);
        watch(
                stream.ring()::overflows,
                "processing fell behind, and has skipped samples that a recording still gets",
                "use fewer channels or stages, or a lower rate");
        watch(
                stream.counts()::clamped,
                "values were too large for 24-bit counts, and were clamped",
                "raise source.bits or source.full_scale");
        watch(
                stream.counts()::fractions,
                "values had fractions, and were rounded to whole counts",
                "give source.full_scale in place of source.bits");
        watch(
                pipeline::saturations,
                "values were too large for fixed point, and were clamped",
                "raise the source's full scale, or set arithmetic = \"float\"");
        RecordingFeed feed = stream.feed();
        if (feed != null) {
            // The storage's own worker may be too stuck to say so.
            watch(
                    feed.ring()::overflows,
                    "the disk is too slow or failing, and the recording has begun to lose samples",
                    "check the disk, or use a faster one; detection goes on");
        }
    }

    private void watch(LongSupplier count, String cause, String remedy) {
        watched.add(new Shortfall(count, cause, remedy));
    }

    void look() {
        for (int i = 0; i < watched.size(); i++) {
            Shortfall each = watched.get(i);
            long count = each.count.getAsLong();
            if (count > each.seen) {
                each.seen = count;
                log.warn(each.cause, " (" + count + " so far)", each.remedy);
            }
        }
    }

    /** Gives the final counts, which the throttle may have held back. */
    void sumUp() {
        for (Shortfall each : watched) {
            if (each.count.getAsLong() > 0) {
                Logger.warn(
                        "{} ({} in all)\n  fix: {}",
                        each.cause,
                        each.count.getAsLong(),
                        each.remedy);
            }
        }
    }

    private static final class Shortfall {
        final LongSupplier count;
        final String cause;
        final String remedy;
        long seen;

        Shortfall(LongSupplier count, String cause, String remedy) {
            this.count = count;
            this.cause = cause;
            this.remedy = remedy;
        }
    }
}
