package dev.myogate.runtime.output;

import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.runtime.event.Alarm;
import dev.myogate.runtime.pipeline.Observers;
import dev.myogate.runtime.worker.Worker;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tinylog.Logger;

/** The outputs that a config lists, by name. */
public final class ConfiguredOutputs {
    private static final long CLOSE_MILLIS = 2000;

    /** How one fares. */
    public record OutputStatus(String name, boolean up, long dropped, Map<String, Double> levels) {}

    private final Output.OutputSite site;
    private volatile Map<String, Output> byName = Map.of();

    public ConfiguredOutputs(Output.OutputSite site) {
        this.site = site;
    }

    /**
     * Starts them; they need not wait for the source. If one is refused, the others still need
     * closing.
     */
    public void start(List<OutputPlan> plans) {
        for (OutputPlan plan : plans) {
            Map<String, Output> more = new LinkedHashMap<>(byName);
            more.put(plan.name(), plan.maker().apply(site));
            byName = more;
        }
    }

    /** Puts them to work on a stream. The gate comes first, as the most urgent. */
    public void begin(StreamFormat format, Observers observers) {
        site.gate().begin(format);
        observers.add(site.gate());
        for (Output output : byName.values()) {
            output.begin(format);
            observers.add(output);
        }
    }

    /** Tells them of an alarm before the stream has begun. */
    public void earlyAlarm(Alarm alarm) {
        byName.values().forEach(output -> output.earlyAlarm(alarm));
    }

    public SafetyGate gate() {
        return site.gate();
    }

    public boolean isEmpty() {
        return byName.isEmpty();
    }

    public void awaitStored() {
        byName.values().forEach(Output::awaitStored);
    }

    public List<OutputStatus> status() {
        return byName.entrySet().stream()
                .map(
                        entry ->
                                new OutputStatus(
                                        entry.getKey(),
                                        entry.getValue().isUp(),
                                        entry.getValue().dropped(),
                                        entry.getValue().levels()))
                .toList();
    }

    /** Ends them together, so that slow ones do not add up. */
    public void close() {
        List<Worker> closing = new ArrayList<>();
        byName.forEach(
                (name, output) ->
                        closing.add(site.workers().once("closing " + name, output::close)));
        closing.forEach(worker -> worker.awaitEnd(CLOSE_MILLIS));
        for (OutputStatus output : status()) {
            if (output.dropped() > 0) {
                Logger.warn("{}: {} events were not passed on", output.name(), output.dropped());
            }
        }
    }
}
