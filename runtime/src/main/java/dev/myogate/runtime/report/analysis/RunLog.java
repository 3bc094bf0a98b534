package dev.myogate.runtime.report.analysis;

import static dev.myogate.drivers.support.InputException.quote;

import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.kernels.quality.MuscleGauges;
import dev.myogate.kernels.quality.Quality;
import dev.myogate.runtime.event.Alarm;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSlot;
import dev.myogate.runtime.pipeline.Observer;
import dev.myogate.runtime.pipeline.Plan;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Keeps what happens in a range of a recording: activations, faults and other events. */
public final class RunLog implements Observer {
    /** An event other than an activation's start or end. Only a gap has a length. */
    record LoggedEvent(EventKind kind, int channel, SampleSpan span, String label) {}

    private final StreamFormat format;
    private final boolean joint;
    private final List<QualitySummary> qualities;
    private final List<List<SampleSpan>> activations = new ArrayList<>();
    private final long[] onsets;
    private final SampleSpan range;
    private final List<SampleSpan> pauses = new ArrayList<>();
    private final List<LoggedEvent> events = new ArrayList<>();

    /** Watches a whole recording of so many samples. */
    public RunLog(Plan plan, StreamFormat format, long samples) {
        this(plan, format, new SampleSpan(0, samples));
    }

    RunLog(Plan plan, StreamFormat format, SampleSpan range) {
        this.format = format;
        this.range = range;
        Plan.Features features = plan.features();
        joint = features != null && features.joint();
        onsets = new long[format.width()];
        format.names().forEach(name -> activations.add(new ArrayList<>()));
        qualities =
                format.names().stream()
                        .map(name -> new QualitySummary(name, format.rateHz(), range, pauses))
                        .toList();
    }

    @Override
    public void quality(long at, int channel, Quality state, MuscleGauges gauges) {
        qualities.get(channel).gauge(gauges);
    }

    @Override
    public void event(EventSlot event) {
        EventKind kind = event.kind();
        int channel = joint ? 0 : event.channel();
        if (kind == EventKind.ONSET || kind == EventKind.OFFSET) {
            if (channel != EventSlot.ALL && kind == EventKind.ONSET) {
                onsets[channel] = event.at();
            } else if (channel != EventSlot.ALL) {
                long from = onsets[channel];
                activations.get(channel).add(new SampleSpan(from, Math.max(from, event.at())));
            }
        } else if (kind == EventKind.QUALITY) {
            qualities
                    .get(event.channel())
                    .change(event.at(), Quality.valueOf(event.label().toUpperCase(Locale.ROOT)));
        } else if (kind == EventKind.PAUSE) {
            notePause(event);
        } else if (kind != EventKind.EFFORT && !kind.isGiven() && !event.isNamedLevel()) {
            long length = kind == EventKind.GAP ? (long) event.value() : 0;
            SampleSpan span = new SampleSpan(event.at(), event.at() + length);
            events.add(new LoggedEvent(kind, event.channel(), span, event.label()));
        }
    }

    private void notePause(EventSlot event) {
        if (event.label().equals(EventKind.PAUSE_START)) {
            pauses.add(new SampleSpan(event.at(), range.to()));
        } else if (!pauses.isEmpty()) {
            pauses.add(new SampleSpan(pauses.remove(pauses.size() - 1).from(), event.at()));
        }
    }

    /** Returns the times in which a gateway's recording was stopped on purpose. */
    List<SampleSpan> pauses() {
        return pauses.stream().filter(pause -> pause.length() > 0).toList();
    }

    /** Returns whether the detector judges all channels together, so they share activations. */
    boolean isJoint() {
        return joint;
    }

    List<SampleSpan> activations(int channel) {
        return activations.get(joint ? 0 : channel);
    }

    QualitySummary qualityOf(int channel) {
        return qualities.get(channel);
    }

    List<LoggedEvent> events() {
        return events;
    }

    /** Returns a caution for each lasting fault of a channel, and for each kind of alarm. */
    public List<Caution> cautions() {
        return Stream.concat(
                        qualities.stream().flatMap(channel -> channel.cautions().stream()),
                        alarms().stream())
                .toList();
    }

    /** Returns each kind of alarm, with the first channel that raised it. */
    List<Caution> alarms() {
        Map<Alarm, Caution> first = new EnumMap<>(Alarm.class);
        for (LoggedEvent event : events) {
            if (event.kind() == EventKind.ALARM) {
                Alarm alarm = Alarm.of(event.label());
                String where =
                        event.channel() == EventSlot.ALL
                                ? "all channels"
                                : "channel " + quote(format.names().get(event.channel()));
                first.putIfAbsent(alarm, new Caution(where + ": " + alarm.cause(), alarm.remedy()));
            }
        }
        return List.copyOf(first.values());
    }
}
