package dev.myogate.runtime.report.analysis;

import dev.myogate.kernels.quality.MuscleGauges;
import dev.myogate.kernels.quality.Quality;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSlot;
import dev.myogate.runtime.pipeline.Observer;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/**
 * Passes on what lies in a range. An activation, gesture, fault or gap that reaches over an end is
 * cut there, so every onset still has its offset.
 */
final class RangeClip implements Observer {
    private record Standing(EventKind kind, int channel) {}

    private final SampleSpan range;
    private final Observer observer;
    private final EventSlot slot = new EventSlot();

    /** What began before the range, and may still stand when that begins. */
    private final Map<Standing, EventSlot> earlier = new LinkedHashMap<>();

    /** The channels whose onset was passed on, and their offset not yet. */
    private final Set<Integer> active = new HashSet<>();

    private long decidedLast;

    RangeClip(SampleSpan range, Observer observer) {
        this.range = range;
        this.observer = observer;
    }

    @Override
    public void event(EventSlot event) {
        EventKind kind = event.kind();
        if (event.at() < range.from() || (kind == EventKind.OFFSET && event.at() == range.from())) {
            noteEarlier(event);
        } else {
            release();
        }
        if (kind == EventKind.GAP) {
            SampleSpan gap =
                    range.and(new SampleSpan(event.at(), event.at() + (long) event.value()));
            if (gap.length() > 0) {
                release();
                pass(event, gap.from(), event.decided(), (double) gap.length());
            }
        } else if (kind == EventKind.OFFSET) {
            if (active.remove(event.channel())) {
                long at = Math.max(range.from(), Math.min(range.to(), event.at()));
                pass(event, at, event.decided(), event.value());
            }
        } else if (range.holds(event.at())) {
            pass(event, event.at(), event.decided(), event.value());
        }
    }

    private void noteEarlier(EventSlot event) {
        EventKind kind = event.kind();
        if (kind == EventKind.OFFSET) {
            earlier.remove(new Standing(EventKind.ONSET, event.channel()));
        } else if ((kind == EventKind.QUALITY && event.label().equals(Quality.GOOD.key()))
                || (kind == EventKind.PAUSE && event.label().equals(EventKind.PAUSE_END))) {
            earlier.remove(new Standing(kind, event.channel()));
        } else if (kind == EventKind.ONSET
                || kind == EventKind.QUALITY
                || kind == EventKind.GESTURE
                || kind == EventKind.PAUSE) {
            earlier.put(
                    new Standing(kind, event.channel()),
                    new EventSlot()
                            .set(kind, event.channel(), event.at(), event.decided(), event.value())
                            .labelled(event.label()));
        }
    }

    /**
     * Tells what stood when the range began. That waits for a later event or the stream's end,
     * because an offset comes some time after the time that it names.
     */
    void release() {
        for (EventSlot event : earlier.values()) {
            long decided = Math.max(event.decided(), Math.max(decidedLast, range.from()));
            pass(event, range.from(), decided, event.value());
        }
        earlier.clear();
    }

    private void pass(EventSlot event, long at, long decided, double value) {
        if (event.kind() == EventKind.ONSET) {
            active.add(event.channel());
        }
        decidedLast = decided;
        observer.event(
                slot.set(event.kind(), event.channel(), at, decided, value)
                        .labelled(event.label()));
    }

    @Override
    public void signal(long first, double[][] block, int frames) {
        SampleSpan part = range.and(new SampleSpan(first, first + frames));
        if (part.length() > 0) {
            for (double[] samples : block) {
                System.arraycopy(
                        samples, (int) (part.from() - first), samples, 0, (int) part.length());
            }
            observer.signal(part.from(), block, (int) part.length());
        }
    }

    @Override
    public void lost(long first, long frames) {
        SampleSpan part = range.and(new SampleSpan(first, first + frames));
        if (part.length() > 0) {
            observer.lost(part.from(), part.length());
        }
    }

    @Override
    public void decision(long last, int label, double confidence) {
        if (range.holds(last)) {
            observer.decision(last, label, confidence);
        }
    }

    @Override
    public void frame(long index, double[] values) {
        if (range.holds(index)) {
            observer.frame(index, values);
        }
    }

    @Override
    public void quality(long at, int channel, Quality state, MuscleGauges gauges) {
        if (range.holds(at)) {
            observer.quality(at, channel, state, gauges);
        }
    }
}
