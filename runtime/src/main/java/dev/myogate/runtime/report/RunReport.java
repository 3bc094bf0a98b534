package dev.myogate.runtime.report;

import static dev.myogate.drivers.support.InputException.quote;
import static dev.myogate.kernels.dsp.PlainNumber.plain;

import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.kernels.quality.MuscleGauges;
import dev.myogate.kernels.quality.Quality;
import dev.myogate.runtime.event.Alarm;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSlot;
import dev.myogate.runtime.files.Json;
import dev.myogate.runtime.pipeline.Observer;
import dev.myogate.runtime.pipeline.Plan;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Watches a recording go through a pipeline, and makes one page of it. Its size is bounded. */
public final class RunReport implements Observer {
    private static final int MAX_CHANNELS = 16;
    private static final int MAX_POINTS = 120_000;
    private static final int MAX_BUCKETS = 30_000;
    private static final int MAX_ROWS = 2000;

    private final StreamFormat format;
    private final boolean joint;
    private final int shown;
    private final long perBucket;
    private final int buckets;
    private final Trace raw;
    private final Trace signal;
    private final Trace active;
    private final long[] onsets;
    private final List<List<Object>> rows = new ArrayList<>();
    private final List<QualitySummary> qualities;

    /** The first channel that raised each. */
    private final Map<Alarm, String> alarms = new EnumMap<>(Alarm.class);

    private long events;

    public RunReport(Plan plan, StreamFormat format, long samples) {
        this.format = format;
        joint = plan.features() != null && plan.features().joint();
        shown = Math.min(MAX_CHANNELS, format.width());
        perBucket = 1 + samples / Math.min(MAX_BUCKETS, MAX_POINTS / shown);
        buckets = (int) (samples / perBucket) + 1;
        raw = new Trace(shown, perBucket, buckets);
        signal = new Trace(shown, perBucket, buckets);
        active = new Trace(shown, perBucket, buckets);
        onsets = new long[format.width() + 1];
        qualities =
                format.names().stream()
                        .map(name -> new QualitySummary(name, format.rateHz()))
                        .toList();
    }

    @Override
    public void frame(long index, double[] values) {
        for (int channel = 0; channel < shown; channel++) {
            raw.add(index, channel, values[channel]);
        }
    }

    @Override
    public void signal(long first, double[][] block, int frames) {
        for (int channel = 0; channel < shown; channel++) {
            for (int i = 0; i < frames; i++) {
                signal.add(first + i, channel, block[channel][i]);
            }
        }
    }

    @Override
    public void quality(long at, int channel, Quality state, MuscleGauges gauges) {
        qualities.get(channel).add(at, state, gauges);
    }

    @Override
    public void event(EventSlot event) {
        if (event.kind() == EventKind.ONSET) {
            onsets[event.channel() - EventSlot.ALL] = event.at();
        } else if (event.kind() == EventKind.OFFSET) {
            shade(event.channel(), onsets[event.channel() - EventSlot.ALL], event.at());
        } else if (event.kind() == EventKind.ALARM) {
            alarms.putIfAbsent(Alarm.of(event.label()), event.channelIn(format));
        }
        if (event.kind() != EventKind.ONSET
                && event.kind() != EventKind.EFFORT
                && !event.isNamedLevel()
                && events++ < MAX_ROWS) {
            boolean ended = event.kind() == EventKind.OFFSET;
            long from = ended ? onsets[event.channel() - EventSlot.ALL] : event.at();
            rows.add(
                    List.of(
                            from / format.rateHz(),
                            event.channelIn(format),
                            ended ? "activation" : event.kind().key(),
                            event.kind().isNamed()
                                    ? event.label()
                                    : plain(
                                                    (ended
                                                                    ? (double) (event.at() - from)
                                                                    : event.value())
                                                            / format.rateHz())
                                            + " s"));
        }
    }

    private void shade(int channel, long from, long to) {
        for (int each = 0; each < shown; each++) {
            for (long bucket = from / perBucket;
                    (joint || each == channel) && bucket <= to / perBucket;
                    bucket++) {
                active.add(bucket * perBucket, each, 1);
            }
        }
    }

    /** Returns a message for each lasting fault of a channel, and for each kind of alarm. */
    public Stream<String> warnings() {
        return Stream.concat(
                qualities.stream().flatMap(channel -> channel.warnings().stream()),
                alarms.entrySet().stream()
                        .map(
                                raised ->
                                        "channel "
                                                + quote(raised.getValue())
                                                + ": "
                                                + raised.getKey().cause()
                                                + "\n  fix: "
                                                + raised.getKey().remedy()));
    }

    public String html(String title) {
        Map<String, Object> data =
                Json.object(
                        "title", title,
                        "rate_hz", format.rateHz(),
                        "bucket_s", (double) perBucket / format.rateHz(),
                        "channels",
                                IntStream.range(0, format.width())
                                        .mapToObj(
                                                i ->
                                                        qualities
                                                                .get(i)
                                                                .toJson(
                                                                        format.channels()
                                                                                .get(i)
                                                                                .unit()))
                                        .toList(),
                        "low", raw.lowest(0, buckets),
                        "high", raw.highest(0, buckets),
                        "signal", signal.highest(0, buckets),
                        "active", active.highest(0, buckets),
                        "events", rows,
                        "event_count", events);
        return Assets.text("report.html")
                + "<style>"
                + Assets.text("uPlot.min.css")
                + Assets.text("style.css")
                + "</style>\n<script>const data = "
                + Json.of(data)
                + ";\n"
                + Assets.text("uPlot.iife.min.js")
                + Assets.text("charts.js")
                + Assets.text("report.js")
                + "</script>\n";
    }
}
