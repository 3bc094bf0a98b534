package dev.myogate.runtime.gateway;

import dev.myogate.drivers.support.Clock;
import dev.myogate.runtime.acquire.Acquisition;
import dev.myogate.runtime.acquire.SampleRing;
import dev.myogate.runtime.output.SafetyGate;
import dev.myogate.runtime.pipeline.Schedule;
import dev.myogate.runtime.worker.Job;

/**
 * Takes a stream's samples from their ring through the pipeline, and tells the safety gate how
 * fresh its decisions are.
 */
final class PipelineJob implements Job {
    private static final long WAIT_NANOS = 100 * Clock.MILLI;
    private static final long LOOK_NANOS = Clock.SECOND;
    private static final int ROWS_PER_TURN = 4096;

    /** Shorter silences are a link's buffering. */
    private static final long SILENT_NANOS = Clock.SECOND;

    private final Acquisition acquisition;
    private final SampleRing ring;
    private final Changeover pipeline;
    private final Schedule schedule;
    private final Shortfalls shortfalls;
    private final SafetyGate gate;
    private final Runnable heartbeat;
    private final Clock clock;
    private long nextLook;
    private volatile boolean hurried;
    private volatile long decidedUpTo;
    private volatile long latencyNanos;
    private volatile long position;
    private volatile long lost;

    PipelineJob(
            Acquisition acquisition,
            Acquisition.OpenStream stream,
            Changeover pipeline,
            SafetyGate gate,
            GatewayHost host) {
        this.acquisition = acquisition;
        this.pipeline = pipeline;
        this.gate = gate;
        ring = stream.ring();
        heartbeat = host.heartbeat();
        clock = host.workers().clock();
        schedule = new Schedule(pipeline);
        shortfalls = new Shortfalls(stream, pipeline, clock);
        decidedUpTo = ring.arrivedNanos();
        nextLook = clock.nanos();
    }

    @Override
    public long work() {
        long arrived = ring.arrivedNanos();
        ring.drainTo(schedule, ROWS_PER_TURN);
        if (ring.wasEmptied() && arrived != decidedUpTo) {
            latencyNanos = clock.nanos() - arrived;
            decidedUpTo = arrived;
        }
        gate.decidedUpTo(decidedUpTo);
        publishProgress();
        if (acquisition.hasStirred()) {
            heartbeat.run();
        }
        if (clock.nanos() - nextLook >= 0) {
            nextLook = clock.nanos() + LOOK_NANOS;
            shortfalls.look();
        }
        return ring.wasEmptied() ? WAIT_NANOS : 0;
    }

    private void publishProgress() {
        lost = pipeline.lostFrames();
        position = schedule.position();
    }

    @Override
    public void recover() {
        pipeline.restartAt(schedule.position());
    }

    @Override
    public void close() {
        boolean more = true;
        while (more && !hurried) {
            more = ring.drainTo(schedule, ROWS_PER_TURN);
        }
        schedule.gap(acquisition.worker().hasEnded() ? ring.unsentGap() : 0);
        schedule.finish();
        pipeline.finish();
        publishProgress();
        shortfalls.sumUp();
    }

    /** Has it pass over its backlog when it closes. Any thread may ask, as for all that follows. */
    void hurry() {
        hurried = true;
    }

    /**
     * Runs an action on the pipeline's thread, between the events before a sample and those after.
     */
    void at(long sample, Runnable action) {
        schedule.at(sample, action);
    }

    /** Returns how many samples it has taken. Only for an action. */
    long reached() {
        return schedule.position();
    }

    boolean isFlowing() {
        return clock.nanos() - decidedUpTo < SILENT_NANOS;
    }

    long latencyNanos() {
        return latencyNanos;
    }

    long position() {
        return position;
    }

    long lost() {
        return lost;
    }
}
