package dev.myogate.runtime.live;

import dev.myogate.drivers.SampleSink;
import dev.myogate.drivers.StreamFormat;
import dev.myogate.runtime.pipeline.Audience;
import dev.myogate.runtime.pipeline.EventKind;
import dev.myogate.runtime.pipeline.EventSink;
import dev.myogate.runtime.pipeline.Observer;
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
    private final AtomicReference<@Nullable Lane> offered = new AtomicReference<>();
    private volatile Lane current;
    private @Nullable Lane shadow;
    private long shadowFrames;
    private long earlierSaturations;

    Changeover(Plan plan, StreamFormat format, Observer observer) {
        this.format = format;
        this.observer = observer;
        current = new Lane(plan, 0);
        current.audience.set(observer);
    }

    /** Builds a pipeline on the calling thread, in place of any that is still waiting. */
    void offer(Plan plan, int number) {
        offered.set(new Lane(plan, number));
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
        Lane newcomer = offered.getAndSet(null);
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

    private void takeOver(Lane next) {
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
    private final class Lane {
        final Plan plan;
        final int number;
        final Pipeline pipeline;
        final Audience audience = new Audience();

        /** Frames from before its time, which it was told of as a gap. */
        long neverLost;

        Lane(Plan plan, int number) {
            this.plan = plan;
            this.number = number;
            pipeline = new Pipeline(plan, format, audience);
        }
    }
}
