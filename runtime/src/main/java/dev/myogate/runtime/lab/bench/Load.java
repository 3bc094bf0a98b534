package dev.myogate.runtime.lab.bench;

import dev.myogate.drivers.format.edf.BdfLayout;
import dev.myogate.drivers.format.edf.RawFiles;
import dev.myogate.drivers.store.LocalDisk;
import dev.myogate.drivers.store.Recorder;
import dev.myogate.drivers.stream.SampleSink;
import dev.myogate.runtime.pipeline.Observer;
import dev.myogate.runtime.pipeline.Pipeline;
import dev.myogate.runtime.pipeline.Plan;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Map;

/**
 * What a job needs in order to keep up.
 *
 * @param parts each part's time as a share of the signal's
 * @param worstSeconds the longest that a block took
 */
public record Load(Map<String, Double> parts, double worstSeconds) {
    /** Runs a plan flat out for about so long, after half as long for the compiler. */
    public static Load ofPipeline(Plan plan, int channels, double seconds) {
        plan.requireChannels(channels);
        SignalLoop signal = new SignalLoop(plan.rateHz(), channels);
        Stopwatch watch = new Stopwatch();
        Pipeline pipeline = new Pipeline(plan, signal.format(), watch);
        // A stage that works in blocks must get through some, however slow the machine.
        long leastFrames = Math.max(1, 2L * plan.lookAhead());
        time(signal, pipeline, watch, seconds / 2, leastFrames);
        return time(signal, pipeline, watch, seconds, leastFrames);
    }

    /**
     * Records flat out for about so long, into a new folder within this one, and then deletes that.
     */
    public static Load ofRecording(Path within, double rateHz, int channels, double seconds)
            throws IOException {
        SignalLoop signal = new SignalLoop(rateHz, channels);
        Path folder = Files.createTempDirectory(within, "bench-");
        BdfLayout layout =
                new BdfLayout(signal.format(), "bench", LocalDateTime.now(ZoneId.systemDefault()));
        Recorder recorder =
                new Recorder(
                        new LocalDisk(),
                        () -> folder,
                        layout,
                        new Recorder.Retention(3600, 0),
                        () -> false);
        try {
            Load load = time(signal, recorder, new Stopwatch(), seconds, (long) (3 * rateHz));
            recorder.finish();
            if (recorder.stored() < signal.played()) {
                throw new IOException("not all samples could be stored");
            }
            return load;
        } finally {
            for (Path file : RawFiles.in(folder).values()) {
                Files.delete(file);
            }
            Files.delete(folder);
        }
    }

    private static Load time(
            SignalLoop signal, SampleSink sink, Stopwatch watch, double seconds, long leastFrames) {
        watch.restart();
        long first = signal.played(), start = System.nanoTime(), now = start, worst = 0;
        while ((now - start) / 1e9 < seconds || signal.played() - first < leastFrames) {
            long before = now;
            signal.playBlock(sink);
            watch.finished(Observer.HANDLING);
            now = System.nanoTime();
            worst = Math.max(worst, now - before);
        }
        return new Load(
                watch.sharesOf((signal.played() - first) / signal.format().rateHz()), worst / 1e9);
    }

    /** Returns the share of the time that the job is busy; at 1 or more it cannot keep up. */
    public double total() {
        return parts.values().stream().mapToDouble(Double::doubleValue).sum();
    }
}
