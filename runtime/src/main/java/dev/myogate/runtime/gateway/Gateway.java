package dev.myogate.runtime.gateway;

import static dev.myogate.kernels.dsp.PlainNumber.plain;

import dev.myogate.drivers.stream.Source;
import dev.myogate.drivers.support.InputException;
import dev.myogate.runtime.pipeline.Plan;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/** Runs a source through a pipeline on the thread that made it, until it ends or is stopped. */
public final class Gateway {
    private static final long WAIT_NANOS = 100_000_000;
    private static final long STOP_NANOS = 700_000_000;
    private static final long REPORT_NANOS = 10_000_000_000L;
    private static final int ROWS_PER_TURN = 4096;

    /** Time for a board that restarts when its port opens, or has to be scanned for. */
    private static final double MIN_WAIT_SECONDS = 15;

    private static final List<String> TROUBLES =
            List.of(
                    "processing fell behind, and has skipped {} samples; a recording still gets them\n  fix: use fewer channels or stages, or a lower rate",
                    "{} values were too large for 24-bit counts, and were clamped\n  fix: raise source.bits or source.full_scale",
                    "{} values had fractions, and were rounded to whole counts\n  fix: give source.full_scale in place of source.bits",
                    "{} values were too large for fixed point, and were clamped\n  fix: raise the source's full scale, or set arithmetic = \"float\"");

    private final Source source;
    private final DoubleFunction<Plan> planner;

    private final Outputs outputs;
    private final double seconds;
    private final Acquisition acquisition;
    private final Thread thread = Thread.currentThread();
    private final AtomicReference<@Nullable Long> stoppedAt = new AtomicReference<>();
    private volatile @Nullable Changeover changeover;
    private long nextReport = System.nanoTime();
    private final long[] reported = new long[TROUBLES.size()];

    /**
     * Prepares a run.
     *
     * @param planner gives the plan for a rate, which some boards tell only once connected
     * @param seconds how much of the stream to take; infinite for all
     */
    public Gateway(Source source, DoubleFunction<Plan> planner, Outputs outputs, double seconds) {
        this.source = source;
        this.planner = planner;
        this.outputs = outputs;
        this.seconds = seconds;
        double lookAhead = planner.apply(source.rateHz()).lookAhead() / source.rateHz();
        acquisition = new Acquisition(source, seconds, lookAhead, outputs.isRecording());
    }

    /** Asks the gateway to finish what it has and stop. Any thread may call it. */
    public void stop() {
        stoppedAt.compareAndSet(null, System.nanoTime());
        acquisition.stop();
        LockSupport.unpark(thread);
    }

    /**
     * Builds another pipeline on the calling thread, to take over once it has settled.
     *
     * @throws InputException if it does not suit the stream, which then goes on as it was
     */
    public void reload(DoubleFunction<Plan> newPlanner, int number) {
        Changeover running = changeover;
        if (running == null) {
            throw new InputException(
                    "source", "it has sent no samples yet", "try again once it has");
        }
        running.offer(newPlanner.apply(running.format().rateHz()), number);
    }

    private Plan planOr(Plan first) {
        Changeover running = changeover;
        return running == null ? first : running.plan();
    }

    /** Runs to the end, and returns whether everything that was to be stored was. */
    public boolean run() {
        return run(() -> {});
    }

    /**
     * Runs likewise. The pipeline calls {@code heartbeat} several times a second, for as long as
     * neither it nor the source's thread is stuck. A sensor that is away does not stop it.
     */
    public boolean run(Runnable heartbeat) {
        acquisition.start(outputs.isUrgent());
        try {
            Acquisition.Stream stream = awaitStream(heartbeat);
            boolean complete = stream == null || process(stream, heartbeat);
            acquisition.rethrow();
            return complete;
        } finally {
            acquisition.stop();
            acquisition.awaitEnd(STOP_NANOS / 1_000_000);
        }
    }

    private Acquisition.@Nullable Stream awaitStream(Runnable heartbeat) {
        long start = System.nanoTime();
        double patience = Math.max(seconds, MIN_WAIT_SECONDS);
        while (!isOver() && acquisition.stream() == null) {
            if ((System.nanoTime() - start) / 1e9 > patience) {
                throw new InputException(
                        "source",
                        "no samples arrived in " + plain(patience) + " s",
                        "check the board and the [source] table, or leave --seconds out to wait for it");
            }
            beat(heartbeat);
            LockSupport.parkNanos(WAIT_NANOS);
        }
        return acquisition.stream();
    }

    private void beat(Runnable heartbeat) {
        if (acquisition.hasStirred()) {
            heartbeat.run();
        }
    }

    /** A source that is stuck in a native call is left behind, and never waited for. */
    private boolean isOver() {
        Long since = stoppedAt.get();
        return acquisition.hasEnded() || (since != null && System.nanoTime() - since > STOP_NANOS);
    }

    private boolean process(Acquisition.Stream stream, Runnable heartbeat) {
        SampleRing ring = stream.ring();
        Plan plan = planner.apply(stream.format().rateHz());
        Logger.info(
                "reading {} at {} Hz",
                InputException.printable(String.join(", ", stream.format().names())),
                plain(plan.rateHz()));
        plan.requireChannels(stream.format().width());
        LiveState running = outputs.begin(stream, () -> planOr(plan), this::stop);
        Changeover pipeline = new Changeover(plan, stream.format(), running);
        changeover = pipeline;
        Quantiser counts = stream.counts();
        boolean complete;
        try {
            long decidedUpTo = ring.arrivedNanos();
            for (boolean over = false; !over; ) {
                boolean ending = isOver();
                if (ending || stoppedAt.get() != null) {
                    running.stopActing();
                }
                long arrived = ring.arrivedNanos();
                boolean idle = !ring.drainTo(pipeline, ROWS_PER_TURN);
                over = ending && (idle || isPastPatience());
                decidedUpTo = ring.wasEmptied() ? arrived : decidedUpTo;
                running.progress(pipeline, source.measuredHz(), decidedUpTo);
                beat(heartbeat);
                if (System.nanoTime() - nextReport >= 0) {
                    report(ring, counts, pipeline);
                }
                if (idle && !over) {
                    LockSupport.parkNanos(WAIT_NANOS);
                }
            }
            pipeline.gap(acquisition.hasEnded() ? ring.unsentGap() : 0);
            pipeline.finish();
        } finally {
            complete = running.close();
        }
        report(ring, counts, pipeline);
        Logger.info(
                "stopped after {} s, {} samples lost{}{}",
                plain(pipeline.position() / plan.rateHz()),
                pipeline.lostFrames(),
                Double.isNaN(source.measuredHz())
                        ? ""
                        : String.format(
                                Locale.ROOT,
                                "; measured %.1f Hz for %s Hz",
                                source.measuredHz(),
                                plain(plan.rateHz())),
                source.remarks().isEmpty() ? "" : "; " + source.remarks());
        return complete;
    }

    /** A backlog on an overloaded machine must not delay a stop for long. */
    private boolean isPastPatience() {
        Long since = stoppedAt.get();
        return since != null && System.nanoTime() - since > 2 * STOP_NANOS;
    }

    private void report(SampleRing ring, Quantiser counts, Changeover pipeline) {
        report(0, ring.overflows());
        report(1, counts.clamped());
        report(2, counts.fractions());
        report(3, pipeline.saturations());
    }

    private void report(int trouble, long count) {
        if (count > reported[trouble]) {
            reported[trouble] = count;
            nextReport = System.nanoTime() + REPORT_NANOS;
            Logger.warn(TROUBLES.get(trouble), count);
        }
    }
}
