package dev.myogate.runtime.gateway;

import dev.myogate.drivers.store.Recorder;
import dev.myogate.drivers.stream.Source;
import dev.myogate.drivers.time.TimeMap;
import dev.myogate.drivers.time.Timeline;
import dev.myogate.drivers.time.UtcLink;
import dev.myogate.runtime.acquire.Acquisition;
import dev.myogate.runtime.acquire.CombinedSource;
import dev.myogate.runtime.acquire.NamedSource;
import dev.myogate.runtime.acquire.SourceStatus;
import dev.myogate.runtime.config.IoConfig;
import dev.myogate.runtime.record.SourceRecording;
import dev.myogate.runtime.record.StoragePlan;
import dev.myogate.runtime.record.StoredStream;
import dev.myogate.runtime.worker.Workers;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The several sources of a run: combined into one, and each recorded as it came. */
final class SourceGroup {
    private final CombinedSource combined;
    private final @Nullable StoragePlan storage;
    private final Predicate<String> aside;
    private final UtcLink link;
    private final Workers workers;
    private final List<SourceRecording> recordings = new CopyOnWriteArrayList<>();
    private boolean paused;

    SourceGroup(IoConfig config, @Nullable StoragePlan storage, UtcLink link, Workers workers) {
        Recorder.Retention retention = storage == null ? null : storage.recording();
        this.storage = storage;
        this.link = link;
        this.workers = workers;
        aside = config.aside();
        paused = retention != null && retention.paused();
        combined = new CombinedSource(config.sources(), retention != null, this::record, workers);
    }

    Source source() {
        return combined;
    }

    private synchronized void record(
            NamedSource source, Acquisition.OpenStream stream, TimeMap times) {
        if (storage != null && stream.feed() != null) {
            StoredStream stored =
                    new StoredStream(
                            stream.format(),
                            stream.feed(),
                            new Timeline(times, link),
                            own -> aside.test(source.channel(own)));
            SourceRecording recording =
                    new SourceRecording(source.name(), storage, stored, workers);
            recording.pause(paused);
            recordings.add(recording);
            recording.start();
        }
    }

    synchronized void pause(boolean pause) {
        paused = pause;
        recordings.forEach(recording -> recording.pause(pause));
    }

    boolean isFailing() {
        return recordings.stream().anyMatch(SourceRecording::isFailing);
    }

    List<SourceStatus> status() {
        return combined.status();
    }

    /** Ends the recordings together, and returns whether every source and recording went well. */
    boolean close() {
        recordings.forEach(SourceRecording::stop);
        boolean whole = combined.isFaultless();
        for (SourceRecording recording : recordings) {
            whole &= recording.close();
        }
        return whole;
    }
}
