package dev.myogate.runtime.pipeline;

import static dev.myogate.drivers.support.InputException.quote;

import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.InputException;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSink;
import dev.myogate.runtime.event.EventSlot;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Makes control events from a pipeline's other events. Its only clock is the sample index, so a
 * replay gives the same ones. No allocation once built.
 */
final class Controls implements Observer {
    private final StreamFormat format;
    private final boolean hasEffort;
    private final boolean hasValues;
    private final Map<String, ControlLatch> latches = new HashMap<>();
    private final Blindness blindness = new Blindness();
    private final Stillness stillness;
    private final ControlSite[] sites;
    private final LiveControl[] controls;
    private final TwitchPatterns patterns;

    Controls(Plan plan, StreamFormat format, EventSink sink) {
        this.format = format;
        hasEffort = plan.detection() != null && plan.detection().effort() != null;
        hasValues = plan.detection() != null && plan.detection().task() instanceof Plan.Values;
        for (ControlRule rule : plan.controls()) {
            for (String name : rule.toggle() ? List.of(rule.name()) : rule.modes()) {
                latches.put(name, new ControlLatch(name));
            }
        }
        List<ControlSite> found = new ArrayList<>();
        controls =
                plan.controls().stream()
                        .map(rule -> build(rule, found, plan.rateHz(), sink))
                        .toArray(LiveControl[]::new);
        sites = found.toArray(ControlSite[]::new);
        stillness = new Stillness(plan, format.width());
        patterns = new TwitchPatterns(sites, controls, stillness, plan.rateHz());
    }

    private LiveControl build(
            ControlRule rule, List<ControlSite> found, double rateHz, EventSink sink) {
        int channel = channelOf(rule, "channel", rule.channel());
        ControlSite other = null;
        if (!rule.other().isEmpty()) {
            other =
                    rule.gesture().isEmpty()
                            ? site(found, channelOf(rule, "other", rule.other()), "")
                            : site(found, channel, rule.other());
        } else if (rule.when() == ControlRule.When.BOTH) {
            if (format.width() < 2) {
                throw new InputException(
                        rule.place() + ".when",
                        "both needs two muscles, and the source has one channel",
                        "use short, long or double");
            }
            for (int each = 0; each < format.width(); each++) {
                site(found, each, "");
            }
        }
        return new LiveControl(
                rule, site(found, channel, rule.gesture()), other, latches, rateHz, sink);
    }

    private int channelOf(ControlRule rule, String key, String name) {
        if (name.equals("*")) {
            return EventSlot.together(format.width());
        }
        if (!format.names().contains(name)) {
            throw new InputException(
                    rule.place() + "." + key,
                    "the source has no channel " + quote(name),
                    "choose from " + String.join(", ", format.names()));
        }
        return format.names().indexOf(name);
    }

    private ControlSite site(List<ControlSite> found, int channel, String gesture) {
        for (ControlSite site : found) {
            if (site.is(channel, gesture)) {
                return site;
            }
        }
        ControlSite site =
                new ControlSite(channel, gesture, hasEffort || (hasValues && !gesture.isEmpty()));
        found.add(site);
        return site;
    }

    @Override
    public void event(EventSlot event) {
        if (event.kind() == EventKind.QUALITY) {
            blindness.note(event);
        }
        for (ControlSite site : sites) {
            site.event(event);
            if (blindness.affects(site.channel)) {
                site.lose(event.decided());
            }
        }
    }

    /** Looks at the raw sample that the window has come to. */
    void accept(RawHistory history, long index) {
        stillness.accept(history, index);
    }

    /** Reports what is due once the window that ends with sample {@code now} is decided. */
    void endWindow(long now, long decided) {
        patterns.find(now);
        for (LiveControl control : controls) {
            control.act(now, decided);
        }
        follow(now, decided);
    }

    /** Drops every pattern that is under way, and brings every level but the latched to 0. */
    void release(long now, long decided) {
        for (ControlSite site : sites) {
            site.lose(decided);
        }
        follow(now, decided);
    }

    private void follow(long now, long decided) {
        for (LiveControl control : controls) {
            control.follow(now, decided);
        }
    }

    /** Takes over the toggles and modes that have kept their names. */
    void continueFrom(@Nullable Controls earlier) {
        latches.forEach(
                (name, latch) -> {
                    ControlLatch before = earlier == null ? null : earlier.latches.get(name);
                    latch.continueFrom(before != null && before.isOn());
                });
        for (LiveControl control : controls) {
            control.enterFirstModeIfInNone();
        }
    }
}
