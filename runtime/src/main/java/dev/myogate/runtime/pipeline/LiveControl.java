package dev.myogate.runtime.pipeline;

import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSink;
import dev.myogate.runtime.event.EventSlot;
import dev.myogate.runtime.pipeline.ControlRule.When;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One control at work: its state, and the events that it gives. Lengths are in samples. */
final class LiveControl {
    final ControlRule rule;
    final ControlSite site;
    final @Nullable ControlSite other;
    final long hold;
    final long gap;
    final long together;

    private final @Nullable ControlLatch mode;
    private final ControlLatch[] latches;
    private final ProportionalValue proportional;
    private final EventSink sink;
    private final EventSlot slot = new EventSlot();
    private final int channel;
    private boolean fired;
    private double reported;

    LiveControl(
            ControlRule rule,
            ControlSite site,
            @Nullable ControlSite other,
            Map<String, ControlLatch> latchesByName,
            double rateHz,
            EventSink sink) {
        this.rule = rule;
        this.site = site;
        this.other = other;
        this.sink = sink;
        channel = (other == null || other.channel == site.channel) ? site.channel : EventSlot.ALL;
        hold = Math.round(rule.limits().hold() * rateHz / 1000);
        gap = Math.round(rule.limits().gap() * rateHz / 1000);
        together = Math.round(rule.limits().together() * rateHz / 1000);
        mode = latchesByName.get(rule.mode());
        latches =
                (rule.toggle() ? Stream.of(rule.name()) : rule.modes().stream())
                        .map(name -> Objects.requireNonNull(latchesByName.get(name)))
                        .toArray(ControlLatch[]::new);
        proportional = new ProportionalValue(rule.shaping(), rateHz);
        enterFirstModeIfInNone();
    }

    /** Leaves exactly one of its modes on. */
    void enterFirstModeIfInNone() {
        boolean found = false;
        for (int i = 0; !rule.toggle() && i < latches.length; i++) {
            boolean on = latches[i].isOn();
            latches[i].set(on && !found, -1);
            found |= on;
        }
        if (!found && !rule.modes().isEmpty()) {
            latches[0].set(true, -1);
        }
    }

    /** Returns whether it looks for this pattern in the present mode. */
    boolean awaits(When when) {
        return rule.when() == when && (mode == null || mode.isOn());
    }

    boolean awaits(When when, ControlSite where) {
        return site.equals(where) && awaits(when);
    }

    /** Notes its pattern. It acts later, so that one twitch cannot count in two modes. */
    void fire() {
        fired = true;
    }

    /** Reports a pattern that was noted, and steps its toggle or its modes. */
    void act(long now, long decided) {
        if (fired && rule.toggle()) {
            latches[0].set(!latches[0].isOn(), decided);
        } else if (fired) {
            send(rule.name(), EventSlot.NO_LEVEL, now, decided);
            stepMode(decided);
        }
        fired = false;
        reportLatches(false, now, decided);
        reportLatches(true, now, decided);
    }

    private void stepMode(long decided) {
        for (int i = 0; i < latches.length; i++) {
            if (latches[i].isOn()) {
                latches[i].set(false, decided);
                latches[(i + 1) % latches.length].set(true, decided);
                return;
            }
        }
    }

    private void reportLatches(boolean on, long now, long decided) {
        for (ControlLatch latch : latches) {
            if (latch.isOn() == on && latch.takeChange()) {
                send(latch.name, on ? 1 : 0, now, decided);
            }
        }
    }

    /** Reports its level, if it has one and that has changed. */
    void follow(long now, long decided) {
        if (rule.when().isPattern()) {
            return;
        }
        // A contraction from before a change of mode, or before a loss, moves nothing.
        long since = Math.max(site.lostAt(), other == null ? -1 : other.lostAt());
        if (mode != null) {
            since = mode.isOn() ? Math.max(since, mode.changedAt()) : Long.MAX_VALUE;
        }
        double level =
                rule.when() == When.HELD
                        ? (site.isHeldSince(since) ? 1 : 0)
                        : proportional.follow(difference(since), now);
        if (level != reported) {
            reported = level;
            send(rule.name(), level, now, decided);
        }
    }

    private double difference(long since) {
        return site.effortSince(since) - (other == null ? 0 : other.effortSince(since));
    }

    private void send(String name, double level, long now, long decided) {
        sink.event(slot.set(EventKind.CONTROL, channel, now, decided, level).labelled(name));
    }
}
