package dev.myogate.runtime.pipeline;

import dev.myogate.drivers.stream.FrameReader;
import dev.myogate.drivers.stream.SampleSink;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.InputException;
import dev.myogate.kernels.quality.Quality;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSlot;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns frames into a signal and events. What it reports depends on the frames and gaps alone,
 * never on when it is flushed. One thread; no allocation once built.
 *
 * <p>A gap up to the plan's {@code maxGap} is bridged with the last value. A longer one ends open
 * activations as soon as it is known to be long, and the stages start afresh after it. A channel
 * that lacks values by itself is held likewise, and the others go on.
 */
public final class Pipeline implements SampleSink {

    private final Observer observer;
    private final StreamFormat format;
    private final int width;
    private final int maxGap;
    private final StageTree<?> stages;
    private final RawHistory history;
    private final @Nullable WindowTap features;
    private final @Nullable Controls controls;
    private final @Nullable QualityWatch quality;
    private final double[][] block;
    private final EventSlot slot = new EventSlot();
    private final List<SignalTap> signals = new ArrayList<>();
    private final int lookAhead;
    private final double[] held;
    private final boolean[] hasValue;

    /** For each channel, how many frames in a row have lacked its value. */
    private final long[] lacking;

    private int filled;

    /** The index of the next sample, or of the first one of the open gap. */
    private long next;

    private long openGap;
    private long lostFrames;

    /** Whether the stages hold a signal that a bridge could continue. */
    private boolean flowing;

    public Pipeline(Plan plan, StreamFormat format, Observer listener) {
        controls = plan.controls().isEmpty() ? null : new Controls(plan, format, listener);
        observer = controls == null ? listener : new Observers(listener, controls);
        this.format = format;
        width = format.width();
        maxGap = plan.maxGap();
        plan.requireChannels(width);
        block = new double[width][Blocks.FRAMES];
        held = new double[width];
        hasValue = new boolean[width];
        lacking = new long[width];
        stages =
                plan.arithmetic() == Arithmetic.FIXED
                        ? new StageTree<>(new Blocks.FixedBlocks(), format.channels(), observer)
                        : new StageTree<>(new Blocks.FloatBlocks(), format.channels(), observer);
        Plan.Features wanted = plan.features();
        lookAhead = plan.lookAhead();
        history = new RawHistory(width, lookAhead);
        features =
                wanted == null
                        ? null
                        : new WindowTap(plan, wanted, width, history, controls, observer);
        Plan.Checks checks = plan.checks();
        quality =
                checks == null
                        ? null
                        : new QualityWatch(
                                checks,
                                QualityWatch.expected(plan),
                                format,
                                observer,
                                features == null ? null : features.window());
        watch(plan.output(), observer);
        if (wanted != null && features != null) {
            stages.tap(wanted.input(), features);
        }
    }

    /**
     * Gives a step's output to a watcher's {@link Observer#signal}; null is the source. It must
     * come before the first frame.
     */
    public void watch(@Nullable Step step, Observer watcher) {
        if (step != null && Step.lookAheadTo(step) > lookAhead) {
            throw new InputException(
                    step.type(),
                    "it looks further ahead than the stages that are in use, so it cannot be watched",
                    "make it the last stage, or an input of that");
        }
        SignalTap tap = new SignalTap(watcher);
        signals.add(tap);
        stages.tap(step, tap);
    }

    @Override
    public void frame(double[] values) {
        if (!format.anyMeasured(values)) {
            gap(1);
            return;
        }
        closeGap(next + openGap);
        for (int channel = 0; channel < width; channel++) {
            if (StreamFormat.isMeasured(values[channel])) {
                closeLack(channel, next);
                held[channel] = values[channel];
                hasValue[channel] = true;
            } else {
                lacking[channel]++;
            }
        }
        flowing = true;
        observer.frame(next, values);
        append(true);
    }

    /**
     * Gives the next sample this index, for a pipeline that joins a stream. It must hold no signal.
     */
    public void startAt(long index) {
        next = index;
        for (int i = 0; i < signals.size(); i++) {
            signals.get(i).first = index;
        }
        if (features != null) {
            features.restartAt(index);
        }
    }

    /** Adds a frame of the held values to the block. */
    private void append(boolean arrived) {
        boolean judged = false;
        for (int channel = 0; channel < width; channel++) {
            block[channel][filled] = held[channel];
            boolean measured = arrived && lacking[channel] == 0;
            history.put(
                    channel,
                    next,
                    measured ? held[channel] : Double.NaN,
                    !hasValue[channel] || lacking[channel] > maxGap);
            judged = quality != null && quality.accept(channel, history.value(channel, next));
        }
        next++;
        if (++filled == Blocks.FRAMES || judged) {
            flush();
        }
        if (judged && quality != null) {
            quality.report(next - 1, next - 1);
        }
    }

    @Override
    public void gap(long frames) {
        for (int channel = 0; frames > 0 && channel < width; channel++) {
            closeLack(channel, next);
        }
        openGap += frames;
        lostFrames += frames;
        if (flowing && openGap > maxGap) {
            interrupt(next + maxGap);
            if (quality != null) {
                quality.lose();
                quality.report(next, next + maxGap);
            }
        }
    }

    private void closeGap(long known) {
        if (openGap == 0) {
            return;
        }
        long first = next;
        if (flowing) {
            while (next < first + openGap) {
                append(false);
            }
            flush();
        } else {
            observer.lost(first, openGap);
            startAt(next + openGap);
        }
        observer.event(
                slot.set(EventKind.GAP, EventSlot.together(width), first, known, (double) openGap));
        openGap = 0;
    }

    /** Reports the values that one channel has lacked, if they were too many to bridge. */
    private void closeLack(int channel, long known) {
        if (lacking[channel] > maxGap) {
            // Earlier events must come out first, however the stream is cut into blocks.
            flush();
            observer.event(
                    slot.set(
                            EventKind.GAP,
                            channel,
                            next - lacking[channel],
                            known,
                            (double) lacking[channel]));
        }
        lacking[channel] = 0;
    }

    /** Ends the present run of signal, as became known at sample {@code known}. */
    private void interrupt(long known) {
        flush();
        if (features != null) {
            features.knowUpTo(known);
        }
        stages.drainAndReset();
        if (features != null) {
            features.release();
        }
        flowing = false;
    }

    @Override
    public void flush() {
        if (filled > 0) {
            if (features != null) {
                features.knowUpTo(next - 1);
            }
            stages.process(block, filled);
            filled = 0;
        }
    }

    /** Returns whether an activation or a gesture is under way, as of the last flush. */
    public boolean isActive() {
        return features != null && features.isActive();
    }

    /** Returns the window, or null if it takes no features. */
    @Nullable Window window() {
        return features == null ? null : features.window();
    }

    /** Returns a channel's quality as its events have told it; good if it is not checked. */
    public Quality quality(int channel) {
        return quality == null ? Quality.GOOD : quality.reported(channel);
    }

    /** Ends whatever was active at the last flush. A muscle that stays so is then found anew. */
    public void release() {
        if (features != null) {
            features.release();
        }
    }

    /** Takes over the toggles and modes of the pipeline that it replaces. */
    public void continueFrom(Pipeline earlier) {
        if (controls != null) {
            controls.continueFrom(earlier.controls);
        }
    }

    /** Takes every frame that a reader has, and finishes. */
    public void runThrough(FrameReader reader) {
        double[] frame = new double[width];
        while (reader.read(frame)) {
            frame(frame);
        }
        finish();
    }

    /** Ends the stream: delivers what was held back, and ends open activations. */
    public void finish() {
        closeGap(next + openGap - 1);
        for (int channel = 0; channel < width; channel++) {
            closeLack(channel, next - 1);
        }
        if (flowing) {
            interrupt(next - 1);
        }
    }

    /** Returns how many samples the stream has spanned, lost ones included. */
    public long position() {
        return next + openGap;
    }

    public long lostFrames() {
        return lostFrames;
    }

    /** Returns how many values fixed point had to clamp. */
    public long saturations() {
        return stages.saturations();
    }

    /** Dates a step's output, and blanks it where a channel was lost. */
    private final class SignalTap implements StageTree.Tap {
        private final Observer watcher;
        long first;

        SignalTap(Observer watcher) {
            this.watcher = watcher;
        }

        @Override
        public void accept(double[][] signal, int frames) {
            for (int channel = 0; channel < width; channel++) {
                for (int i = 0; i < frames; i++) {
                    if (history.isAbsent(channel, first + i)) {
                        signal[channel][i] = Double.NaN;
                    }
                }
            }
            watcher.signal(first, signal, frames);
            first += frames;
        }
    }
}
