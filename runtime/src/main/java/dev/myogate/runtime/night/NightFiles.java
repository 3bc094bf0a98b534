package dev.myogate.runtime.night;

import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.InputException;
import dev.myogate.drivers.support.LogThrottle;
import dev.myogate.runtime.files.Draft;
import dev.myogate.runtime.worker.Job;
import dev.myogate.runtime.worker.Worker;
import dev.myogate.runtime.worker.Workers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Keeps the alarms and the trends in a gateway's folder. Whoever raises an alarm never waits for
 * the disk.
 */
public final class NightFiles {
    private static final long RETRY_NANOS = 10 * Clock.SECOND, CLOSE_MILLIS = 2000;

    private final Path folder;
    private final AlarmBook alarms;
    private final Trends trends;
    private final Worker worker;
    private final LogThrottle log = new LogThrottle("night");
    private final AtomicBoolean started = new AtomicBoolean();
    private final AtomicBoolean alarmsDue = new AtomicBoolean();
    private final AtomicBoolean trendsDue = new AtomicBoolean();

    /** Reads what the folder has. A damaged file is told of, and stops nothing. */
    public NightFiles(Path folder, AlarmBook alarms, Trends trends, Workers workers) {
        this.folder = folder;
        this.alarms = alarms;
        this.trends = trends;
        worker = workers.create("night", new NightJob());
        try {
            if (Files.exists(folder.resolve(AlarmBook.FILE))) {
                alarms.read(folder.resolve(AlarmBook.FILE));
            }
        } catch (InputException e) {
            log.warn(
                    "earlier alarms could not be read",
                    ": " + e.getMessage(),
                    "events.csv has them too");
        }
        try {
            if (Files.exists(folder.resolve(Trends.FILE))) {
                trends.read(folder.resolve(Trends.FILE));
            }
        } catch (IOException e) {
            log.warn("earlier trends could not all be read", "", "a run's report has them too");
        }
    }

    public void storeAlarmsSoon() {
        soon(alarmsDue);
    }

    public void storeTrendsSoon() {
        soon(trendsDue);
    }

    private void soon(AtomicBoolean due) {
        due.set(true);
        if (!started.getAndSet(true)) {
            worker.start();
        }
        worker.wake();
    }

    /** Returns once the alarms would survive a power cut. */
    public synchronized void storeAlarms() throws IOException {
        Draft.store(folder.resolve(AlarmBook.FILE), alarms.encode());
    }

    /** Stores what is due, but does not wait long for that. */
    public void close() {
        if (started.get()) {
            worker.stop(CLOSE_MILLIS);
        }
    }

    private final class NightJob implements Job {
        @Override
        public long work() {
            boolean alarmsWanted = alarmsDue.getAndSet(false),
                    trendsWanted = trendsDue.getAndSet(false);
            try {
                if (alarmsWanted) {
                    storeAlarms();
                }
                if (trendsWanted) {
                    Draft.store(folder.resolve(Trends.FILE), trends.encode());
                }
                return UNTIL_WOKEN;
            } catch (IOException e) {
                alarmsDue.compareAndSet(false, alarmsWanted);
                trendsDue.compareAndSet(false, trendsWanted);
                log.warn(
                        "alarms and trends are not stored",
                        ": " + e.getMessage(),
                        "check the disk");
                return RETRY_NANOS;
            }
        }

        @Override
        public void close() {
            work();
        }
    }
}
