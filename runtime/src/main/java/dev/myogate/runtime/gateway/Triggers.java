package dev.myogate.runtime.gateway;

import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.sensor.adc.Pi4jBuses;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.DeviceException;
import dev.myogate.drivers.support.LogThrottle;
import dev.myogate.runtime.acquire.Acquisition;
import dev.myogate.runtime.acquire.ChannelTrigger;
import dev.myogate.runtime.acquire.EdgeFinder;
import dev.myogate.runtime.acquire.TriggerRule;
import dev.myogate.runtime.worker.Job;
import dev.myogate.runtime.worker.Worker;
import dev.myogate.runtime.worker.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Makes markers of a run's triggers. */
final class Triggers {
    /** GPIO lines, which a test can replace. A failure is a {@link DeviceException}. */
    interface PinWatcher {
        /** Has each change reported on another thread, and returns how to let go of the pin. */
        Runnable watch(int pin, boolean pulledUp, Consumer<Boolean> high);
    }

    private static final long RETRY_NANOS = 2 * Clock.SECOND;

    private final Markers markers;
    private final PinWatcher pins;
    private final Workers workers;
    private final LogThrottle log;
    private final List<Worker> watching = new ArrayList<>();

    Triggers(Markers markers, PinWatcher pins, Workers workers) {
        this.markers = markers;
        this.pins = pins;
        this.workers = workers;
        log = new LogThrottle("trigger", workers.clock());
    }

    static Runnable watchGpio(int pin, boolean pulledUp, Consumer<Boolean> high) {
        Pi4jBuses buses = new Pi4jBuses();
        try {
            buses.onChange(pin, pulledUp, high);
        } catch (DeviceException e) {
            buses.release();
            throw e;
        }
        return buses::release;
    }

    void start(List<TriggerRule> rules, Acquisition.OpenStream stream) {
        StreamFormat recorded = requireNonNull(stream.feed()).format();
        for (TriggerRule rule : rules) {
            if (rule.channel().isEmpty()) {
                watchPin(rule);
            } else {
                stream.counts()
                        .addFirst(new ChannelTrigger(rule, recorded, text -> mark(text, true)));
            }
        }
    }

    void watchPin(TriggerRule rule) {
        Worker worker = workers.create("trigger " + rule.pin(), new PinJob(rule));
        watching.add(worker);
        worker.start();
    }

    private void mark(String text, boolean nextSample) {
        try {
            if (nextSample) {
                markers.addAtNextSample(text);
            } else {
                markers.add(text);
            }
        } catch (CommandRefused e) {
            log.note("an edge was not stored: " + e.getMessage());
        }
    }

    void close() {
        watching.forEach(worker -> worker.stop(Run.LOOK_MILLIS));
    }

    /** Holds one pin, and tries again for as long as it cannot be had. */
    private final class PinJob implements Job {
        private final TriggerRule rule;
        private final EdgeFinder edges;
        private @Nullable Runnable release;

        PinJob(TriggerRule rule) {
            this.rule = rule;
            edges = new EdgeFinder(rule);
        }

        @Override
        public long work() {
            try {
                if (release == null) {
                    release =
                            pins.watch(
                                    rule.pin(),
                                    rule.edge() == TriggerRule.TriggerEdge.FALLING,
                                    this::changed);
                }
                return UNTIL_WOKEN;
            } catch (DeviceException e) {
                log.warn(String.valueOf(e.getMessage()), "", e.remedy());
                return RETRY_NANOS;
            }
        }

        private synchronized void changed(boolean high) {
            String text = edges.changed(high, workers.clock().nanos() / 1e9);
            if (text != null) {
                mark(text, false);
            }
        }

        @Override
        public void close() {
            if (release != null) {
                release.run();
            }
        }
    }
}
