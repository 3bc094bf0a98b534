package dev.myogate.runtime.gateway;

import dev.myogate.drivers.stream.SampleSink;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.kernels.quality.Quality;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSlot;
import dev.myogate.runtime.pipeline.Observer;
import dev.myogate.runtime.pipeline.Observers;
import dev.myogate.runtime.pipeline.Pipeline;
import dev.myogate.runtime.pipeline.Plan;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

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
    private final EventSlot slot = new EventSlot();
    private final AtomicReference<@Nullable Generation> offered = new AtomicReference<>();
    private volatile Generation current;
    private @Nullable Generation shadow;
    private long shadowFrames;
    private long position;
    private long lostFrames;
    private long earlierSaturations;

    Changeover(Plan plan, StreamFormat format, Observer observer) {
        this.format = format;
        this.observer = observer;
        current = new Generation(plan, 0);
        current.listeners.add(observer);
    }

    /** Builds a pipeline on the calling thread, in place of any that is still waiting. */
    void offer(Plan plan, int number) {
        offered.set(new Generation(plan, number));
    }

    @Override
    public void frame(double[] values) {
        position++;
        lostFrames += format.anyMeasured(values) ? 0 : 1;
        current.pipeline.frame(values);
        if (shadow != null) {
            shadow.pipeline.frame(values);
            shadowFrames++;
        }
    }

    @Override
    public void gap(long frames) {
        position += frames;
        lostFrames += frames;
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
            newcomer.pipeline.startAt(position);
            shadow = newcomer;
            shadowFrames = 0;
        }
        Generation next = shadow;
        if (next != null
                && (shadowFrames - next.plan.lookAhead()) / format.rateHz()
                        >= SETTLE_SECONDS + (current.pipeline.isActive() ? MAX_WAIT_SECONDS : 0)) {
            next.pipeline.flush();
            next.pipeline.release();
            handOverTo(next);
            observer.event(
                    slot.set(
                            EventKind.RELOAD,
                            EventSlot.together(format.width()),
                            position - 1,
                            position - 1,
                            next.number));
        }
    }

    /** Replaces a pipeline that has thrown, and whose state is so unknown, from a sample on. */
    void restartAt(long index) {
        if (shadow != null) {
            Logger.warn(
                    "reload {} is dropped, since the pipeline failed before it took over",
                    shadow.number);
        }
        position = index;
        Generation fresh = new Generation(current.plan, current.number);
        fresh.pipeline.startAt(index);
        handOverTo(fresh);
    }

    /** Leaves the observers believing only what the next pipeline will go on from. */
    private void handOverTo(Generation next) {
        Pipeline old = current.pipeline;
        earlierSaturations = saturations();
        next.pipeline.continueFrom(old);
        next.listeners.add(observer);
        current = next;
        shadow = null;
        old.release();
        long now = Math.max(0, position - 1);
        for (int channel = 0; channel < format.width(); channel++) {
            Quality state = next.pipeline.quality(channel);
            if (state != old.quality(channel)) {
                observer.event(
                        slot.set(EventKind.QUALITY, channel, now, now, 0).labelled(state.key()));
            }
        }
    }

    void finish() {
        current.pipeline.finish();
    }

    /** Returns the plan in force. Any thread may ask. */
    Plan plan() {
        return current.plan;
    }

    /** Returns the number of the reload in force, or 0. Any thread may ask. */
    int reloadInForce() {
        return current.number;
    }

    long lostFrames() {
        return lostFrames;
    }

    long saturations() {
        return earlierSaturations + current.pipeline.saturations();
    }

    /** A pipeline, which nobody hears until it takes over. */
    private final class Generation {
        final Plan plan;
        final int number;
        final Observers listeners = new Observers();
        final Pipeline pipeline;

        Generation(Plan plan, int number) {
            this.plan = plan;
            this.number = number;
            pipeline = new Pipeline(plan, format, listeners);
        }
    }
}
