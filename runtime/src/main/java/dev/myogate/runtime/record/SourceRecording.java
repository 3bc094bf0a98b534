package dev.myogate.runtime.record;

import dev.myogate.drivers.support.Clock;
import dev.myogate.runtime.worker.Job;
import dev.myogate.runtime.worker.Worker;
import dev.myogate.runtime.worker.Workers;

/** The worker that stores one of several sources as it came, with its own timeline. */
public final class SourceRecording {
    /** Its file goes on this much longer than the combined one, whose last samples need that. */
    private static final double OVERLAP_SECONDS = 0.25;

    private final String name;
    private final SampleStore samples;
    private final TimelineLog times;
    private final long overlap;
    private final Clock clock;
    private final Worker worker;
    private long switchedAt;

    public SourceRecording(String name, StoragePlan run, StoredStream stream, Workers workers) {
        this.name = name;
        StoragePlan plan = run.forSource(name);
        samples = new SampleStore(plan, stream, this::pauseForRetry);
        times = new TimelineLog(plan, stream.timeline());
        overlap = Math.round(OVERLAP_SECONDS * stream.decided().rateHz());
        clock = workers.clock();
        worker = workers.create("storage " + name, new SourceRecordingJob()).givingUp();
    }

    public void start() {
        worker.start();
    }

    private boolean pauseForRetry() {
        if (worker.isStopping()) {
            return false;
        }
        clock.park(Storage.RETRY_NANOS);
        return true;
    }

    /** Stops or resumes it. Any thread may ask. */
    public synchronized void pause(boolean pause) {
        long at = Math.max(switchedAt, samples.position() + (pause ? overlap : 0));
        switchedAt = samples.pause(pause, at) ? at : switchedAt;
    }

    public boolean isFailing() {
        return !samples.isPaused() && (samples.isFailing() || !worker.status().up());
    }

    /** Has it store what is waiting, and end. */
    public void stop() {
        worker.stop();
    }

    /** Waits for its end, and returns whether everything that was offered is on the disk. */
    public boolean close() {
        long offered = samples.offered();
        worker.stop(Storage.CLOSE_MILLIS);
        return Storage.isWhole(samples.stored(), offered, "samples of " + name)
                && worker.hasEndedWell();
    }

    private final class SourceRecordingJob implements Job {
        @Override
        public long work() {
            storeTimes();
            samples.store();
            return Storage.POLL_NANOS;
        }

        private void storeTimes() {
            if (times.store()) {
                samples.redate();
            }
        }

        @Override
        public void recover() {
            times.close();
            samples.recover();
        }

        @Override
        public void close() {
            try (times) {
                storeTimes();
            } finally {
                samples.finish();
            }
        }
    }
}
