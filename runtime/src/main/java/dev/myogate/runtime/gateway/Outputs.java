package dev.myogate.runtime.gateway;

import dev.myogate.runtime.files.Json;
import dev.myogate.runtime.output.Output;
import dev.myogate.runtime.output.OutputPlan;
import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.worker.Threads;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/** Everything that watches a live pipeline. None of it can hold the pipeline up. */
public final class Outputs {
    /** What is at the other end of stdout. */
    public enum StdoutReader {
        /** It gets level bars. */
        TERMINAL,
        /** It gets JSON lines, and may stop reading when it has had enough. */
        PIPE,
        /** It gets JSON lines, and must get them all. */
        FILE
    }

    final OutputStream stdout;
    final StdoutReader reader;
    final @Nullable StoragePlan storagePlan;

    /** By name, once they are started. */
    private volatile Map<String, Output> outlets = Map.of();

    private volatile @Nullable LiveState running;

    public Outputs(OutputStream stdout, StdoutReader reader, @Nullable StoragePlan storagePlan) {
        this.stdout = stdout;
        this.reader = reader;
        this.storagePlan = storagePlan;
    }

    /**
     * Starts a config's outputs, which need not wait for the source. They keep files in a folder.
     */
    public void start(List<OutputPlan> plans, String run, Path folder) {
        Output.OutputSite site = new Output.OutputSite(run, folder, this::status, this::features);
        for (OutputPlan plan : plans) {
            Map<String, Output> more = new LinkedHashMap<>(outlets);
            more.put(plan.name(), plan.maker().apply(site));
            outlets = more;
        }
    }

    /** Returns whether anything acts on events as they come. A file, or the page, does not. */
    boolean isUrgent() {
        return reader != StdoutReader.FILE || !outlets.isEmpty();
    }

    boolean isRecording() {
        return storagePlan != null && storagePlan.recording() != null;
    }

    /**
     * Puts them to work on a stream. {@code unheard} runs if none is left that could take an event.
     */
    LiveState begin(Acquisition.Stream stream, Supplier<Plan> plan, Runnable unheard) {
        outlets.values().forEach(outlet -> outlet.begin(stream.format()));
        LiveState started =
                new LiveState(this, List.copyOf(outlets.values()), stream, plan, unheard);
        running = started;
        return started;
    }

    /** Returns null until the source is open. */
    public @Nullable LiveState running() {
        return running;
    }

    /**
     * Returns the gateway's state, as the page, the metrics and MQTT give it. Any thread may ask.
     */
    public Map<String, Object> status() {
        LiveState now = running;
        Map<String, Object> status =
                now == null ? Json.object("link", "waiting", "channels", List.of()) : now.status();
        status.put(
                "outputs",
                outlets.entrySet().stream()
                        .map(
                                entry ->
                                        Json.object(
                                                "name",
                                                entry.getKey(),
                                                "up",
                                                entry.getValue().isUp(),
                                                "dropped",
                                                entry.getValue().dropped()))
                        .toList());
        return status;
    }

    private Map<String, Object> features() {
        LiveState now = running;
        return now == null ? Map.of() : now.features();
    }

    /** Ends a config's outputs together, so that a slow one keeps no other from its safe state. */
    public void close() {
        List<Thread> closing =
                outlets.values().stream()
                        .map(outlet -> Threads.daemon("closing", outlet::close))
                        .toList();
        closing.forEach(Thread::start);
        closing.forEach(thread -> Threads.finish(thread, 2000));
        outlets.forEach(
                (name, outlet) -> {
                    if (outlet.dropped() > 0) {
                        Logger.warn("{}: {} events were not passed on", name, outlet.dropped());
                    }
                });
    }
}
