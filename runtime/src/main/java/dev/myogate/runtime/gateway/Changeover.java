package dev.myogate.runtime.gateway;

import dev.myogate.drivers.stream.SampleSink;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSink;
import dev.myogate.runtime.pipeline.Observer;
import dev.myogate.runtime.pipeline.Observers;
import dev.myogate.runtime.pipeline.Pipeline;
import dev.myogate.runtime.pipeline.Plan;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Feeds a pipeline that another can replace while samples flow. The newcomer runs unheard until its
 * filters and noise floor have settled, and takes over at the next moment of rest.
 */
final class Changeover implements SampleSink {
    private static final double SETTLE_SECONDS = 2;

    /** A detector that is stuck on may be the very reason for the change. */
    private static final double MAX_WAIT_SECONDS = 5;

    private final StreamFormat format;
    private final Observer observer;
    private final AtomicReference<@Nullable Generation> offered = new AtomicReference<>();
    private volatile Generation current;
    private @Nullable Generation shadow;
    private long shadowFrames;
    private long earlierSaturations;

    Changeover(Plan plan, StreamFormat format, Observer observer) {
        this.format = format;
        this.observer = observer;
        current = new Generation(plan, 0);
        current.audience.set(observer);
    }

    /** Builds a pipeline on the calling thread, in place of any that is still waiting. */
    void offer(Plan plan, int number) {
        offered.set(new Generation(plan, number));
    }

    @Override
    public void frame(double[] values) {
        current.pipeline.frame(values);
        if (shadow != null) {
            shadow.pipeline.frame(values);
            shadowFrames++;
        }
    }

    @Override
    public void gap(long frames) {
        current.pipeline.gap(frames);
        if (shadow != null) {
            shadow.pipeline.gap(frames);
        }
    }

    @Override
    public void flush() {
        current.pipeline.flush();
        Generation newcomer = offered.getAndSet(null);
        if (newcomer != null) {
            newcomer.pipeline.gap(position());
            newcomer.neverLost = position() - lostFrames();
            shadow = newcomer;
            shadowFrames = 0;
        }
        if (shadow != null) {
            double seconds = (double) (shadowFrames - shadow.plan.lookAhead()) / format.rateHz();
            if (seconds >= SETTLE_SECONDS + (current.pipeline.isActive() ? MAX_WAIT_SECONDS : 0)) {
                takeOver(shadow);
            }
        }
    }

    private void takeOver(Generation next) {
        current.pipeline.release();
        next.pipeline.release();
        earlierSaturations = saturations();
        next.audience.set(observer);
        current = next;
        shadow = null;
        long now = position() - 1;
        observer.event(
                EventKind.RELOAD, EventSink.together(format.width()), now, now, next.number, "");
    }

    void finish() {
        current.pipeline.finish();
    }

    /** Returns the plan in force. Any thread may ask. */
    Plan plan() {
        return current.plan;
    }

    StreamFormat format() {
        return format;
    }

    long position() {
        return current.pipeline.position();
    }

    long lostFrames() {
        return current.pipeline.lostFrames() - current.neverLost;
    }

    long saturations() {
        return earlierSaturations + current.pipeline.saturations();
    }

    /** A pipeline, which nobody hears until it takes over. */
    private final class Generation {
        final Plan plan;
        final int number;
        final Pipeline pipeline;
        final Observers audience = new Observers();

        /** Frames from before its time, which it was told of as a gap. */
        long neverLost;

        Generation(Plan plan, int number) {
            this.plan = plan;
            this.number = number;
            pipeline = new Pipeline(plan, format, audience);
        }
    }
}
