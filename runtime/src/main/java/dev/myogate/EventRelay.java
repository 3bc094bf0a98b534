package dev.myogate;

import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.LogThrottle;
import dev.myogate.runtime.event.EventSlot;
import dev.myogate.runtime.event.EventWorker;
import dev.myogate.runtime.output.Output;
import dev.myogate.runtime.output.OutputPlan;
import dev.myogate.runtime.worker.Workers;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Takes a gateway's events to a listener on a worker of its own, so that nothing waits for it. */
final class EventRelay implements Output {
    private final Consumer<Event> listener;
    private final LogThrottle log;
    private final EventWorker courier;
    private volatile @Nullable StreamFormat format;

    private EventRelay(String name, Consumer<Event> listener, Workers workers) {
        this.listener = listener;
        log = new LogThrottle(name, workers.clock());
        courier = new EventWorker(name, this::tell, () -> {}, workers);
        courier.start();
    }

    static OutputPlan plan(String name, Consumer<Event> listener) {
        return new OutputPlan(
                name, Map.of(), plan -> {}, site -> new EventRelay(name, listener, site.workers()));
    }

    @Override
    public void begin(StreamFormat begun) {
        format = begun;
    }

    @Override
    public void event(EventSlot event) {
        if (!event.kind().isGiven()) {
            courier.event(event);
        }
    }

    private void tell(EventSlot slot) {
        Event event = Event.of(slot, requireNonNull(format));
        try {
            listener.accept(event);
        } catch (RuntimeException e) {
            // A failed worker would shut the safety gate, and be logged as myogate's own fault.
            log.warn("it threw", " " + e, "correct the code that was given to onEvent");
        }
    }

    @Override
    public boolean isUp() {
        return courier.isUp();
    }

    @Override
    public long dropped() {
        return courier.dropped();
    }

    @Override
    public void close() {
        courier.close();
    }
}
