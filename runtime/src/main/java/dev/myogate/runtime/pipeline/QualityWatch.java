package dev.myogate.runtime.pipeline;

import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.kernels.heart.EcgRemover;
import dev.myogate.kernels.quality.ChannelQuality;
import dev.myogate.kernels.quality.Quality;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSlot;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Every channel's quality, which of them may vote, and the events for both. */
final class QualityWatch {
    /** A notch takes this long to find sudden hum, and what it leaves is a new level of rest. */
    private static final int SETTLING_WINDOWS = 5;

    private final int[] settling;
    private final ChannelQuality[] channels;
    private final Quality[] reported;
    private final Quality[] stopping;
    private final Observer observer;
    private final @Nullable Window window;
    private final EventSlot slot = new EventSlot();

    /** Does not raise the states that are {@link #expected}. */
    QualityWatch(
            Plan.Checks plan,
            Set<Quality> expected,
            StreamFormat format,
            Observer observer,
            @Nullable Window window) {
        this.observer = observer;
        this.window = window;
        channels = new ChannelQuality[format.width()];
        Arrays.setAll(
                channels,
                channel ->
                        new ChannelQuality(
                                format.rateHz(), plan.raw(), plan.diagnoses(), expected));
        settling = new int[channels.length];
        reported = new Quality[channels.length];
        Arrays.fill(reported, Quality.GOOD);
        stopping = plan.stopOn().toArray(Quality[]::new);
    }

    /** Returns the states whose remedy a plan has already taken. */
    static Set<Quality> expected(Plan plan) {
        Set<Quality> states = EnumSet.noneOf(Quality.class);
        Plan.Checks checks = plan.checks();
        if (checks == null || !checks.diagnoses()) {
            return states;
        }
        if (plan.isGated()) {
            states.addAll(Set.of(Quality.FLAT, Quality.GATED));
        }
        if (Step.path(plan.output()).stream()
                .anyMatch(step -> step.stage() instanceof EcgRemover)) {
            states.add(Quality.ECG);
        }
        return states;
    }

    /**
     * Takes a sample of a channel, and returns whether that ended a window, as it then does for
     * all.
     */
    boolean accept(int channel, double sample) {
        return channels[channel].accept(sample);
    }

    /** Returns a channel's state as it was last reported. */
    Quality reported(int channel) {
        return reported[channel];
    }

    void lose() {
        for (ChannelQuality channel : channels) {
            channel.lose();
        }
    }

    /** Reports the states as of a sample. Every row before it must have been decided. */
    void report(long at, long decided) {
        for (int channel = 0; channel < channels.length; channel++) {
            Quality state = channels[channel].state();
            if (state != reported[channel]) {
                reported[channel] = state;
                observer.event(
                        slot.set(EventKind.QUALITY, channel, at, decided, 0).labelled(state.key()));
            }
            // A floor is learnt anew after what upsets it: sudden hum, or for a steady one a lead
            // that was off.
            boolean upset =
                    (window != null && window.hasSteadyFloor())
                            ? channels[channel].has(Quality.LEAD_OFF)
                            : channels[channel].hasHumSetIn();
            settling[channel] = upset ? SETTLING_WINDOWS : Math.max(0, settling[channel] - 1);
            if (window != null && settling[channel] == 1) {
                window.relearnRest(channel);
            }
            boolean stopped = settling[channel] > 0;
            for (Quality fault : stopping) {
                stopped |= channels[channel].has(fault);
            }
            if (window != null) {
                window.mute(channel, stopped);
            }
            observer.quality(at, channel, state, channels[channel].gauges());
        }
    }
}
