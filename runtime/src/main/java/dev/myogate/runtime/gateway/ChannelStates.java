package dev.myogate.runtime.gateway;

import static dev.myogate.drivers.support.InputException.quote;

import dev.myogate.drivers.stream.Channel;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.LogThrottle;
import dev.myogate.kernels.quality.MuscleGauges;
import dev.myogate.kernels.quality.Quality;
import dev.myogate.runtime.event.Alarm;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSlot;
import dev.myogate.runtime.pipeline.Observer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Each channel's activity and quality, written by the pipeline's thread and read by any other. */
public final class ChannelStates implements Observer {
    private static final double[] NO_SPECTRUM = {};

    private static final int MAX_WAITING_ALARMS = 256;

    /** An alarm that the pipeline raised. */
    record DetectorAlarm(Alarm kind, int channel) {}

    private final StreamFormat format;
    private final Queue<DetectorAlarm> raised = new ArrayBlockingQueue<>(MAX_WAITING_ALARMS);
    private final AtomicInteger jointOnsets = new AtomicInteger();
    private final Gauges[] gauges;
    private final LogThrottle log = new LogThrottle("quality");

    private final LogThrottle alarms = new LogThrottle("alarm");

    /** Onsets and offsets so far, so an odd count means active. */
    private final AtomicIntegerArray changes;

    private final Map<String, AtomicInteger> hundredths = new ConcurrentSkipListMap<>();

    private volatile String gesture = "";
    private volatile boolean together;

    ChannelStates(StreamFormat format) {
        this.format = format;
        gauges = new Gauges[format.width()];
        Arrays.setAll(gauges, channel -> new Gauges());
        changes = new AtomicIntegerArray(format.width());
    }

    @Override
    public void event(EventSlot event) {
        EventKind kind = event.kind();
        if (kind == EventKind.ONSET || kind == EventKind.OFFSET) {
            if (event.channel() == EventSlot.ALL) {
                together = kind == EventKind.ONSET;
                jointOnsets.addAndGet(together ? 1 : 0);
            } else {
                changes.incrementAndGet(event.channel());
            }
        } else if (kind == EventKind.GESTURE) {
            gesture = event.label();
        } else if (kind == EventKind.VALUE) {
            hundredths
                    .computeIfAbsent(event.label(), name -> new AtomicInteger())
                    .set((int) Math.round(100 * event.value()));
        } else if (kind == EventKind.ALARM) {
            Alarm alarm = Alarm.of(event.label());
            alarms.warn(quote(event.channelIn(format)) + ": " + alarm.cause(), "", alarm.remedy());
            if (!alarm.isGiven()) {
                // With nobody to take them, the later ones are only events.
                var unused = raised.offer(new DetectorAlarm(alarm, event.channel()));
            }
        } else if (kind == EventKind.RELOAD) {
            // The new pipeline may never give these again.
            gesture = "";
            hundredths.clear();
            for (Gauges own : gauges) {
                own.told = Quality.GOOD;
                own.set(null, Double.NaN, Double.NaN, Double.NaN, NO_SPECTRUM);
            }
        }
    }

    @Override
    public void quality(long at, int channel, Quality state, MuscleGauges read) {
        Gauges own = gauges[channel];
        Quality told = state.toldAfter(own.told);
        // A source reports its own losses.
        if (told != own.told
                && state != Quality.GOOD
                && state != Quality.LOST
                && state != Quality.LOSS) {
            log.warn(
                    quote(format.channels().get(channel).name()) + ": " + told.cause(),
                    "",
                    told.remedy());
        }
        own.told = told;
        own.set(state, read.snrDb(), read.medianHz(), read.trendPercent(), read.spectrum());
    }

    public StreamFormat format() {
        return format;
    }

    /** Returns whether a channel is active, by itself or in a gesture. */
    public boolean isWorking(int channel) {
        return isActive(channel) || (together && !(gesture.isEmpty() && hundredths.isEmpty()));
    }

    /** Takes {@link EventSlot#ALL} too. */
    boolean isActive(int channel) {
        return channel == EventSlot.ALL ? together : changes.get(channel) % 2 != 0;
    }

    /**
     * Returns a channel's onsets so far; or everyone's, for a detector that takes the channels
     * together.
     */
    int activations(int channel, boolean joint) {
        return (joint && gauges.length > 1) ? jointOnsets.get() : (changes.get(channel) + 1) / 2;
    }

    /** Returns a channel's state as a person is told it, or null until it has been checked. */
    @Nullable Quality quality(int channel) {
        return gauges[channel].quality == null ? null : gauges[channel].told;
    }

    /** Takes the oldest of the pipeline's alarms that has not been taken, if there is one. */
    @Nullable DetectorAlarm nextAlarm() {
        return raised.poll();
    }

    /** Returns the gauges' own array: a plot can bear a mixture of two windows. */
    public double[] spectrum(int channel) {
        return gauges[channel].spectrum;
    }

    /** Returns the level of each of a regressor's outputs that has ever left 0. */
    Map<String, Double> values() {
        Map<String, Double> levels = new TreeMap<>();
        hundredths.forEach((name, level) -> levels.put(name, level.get() / 100.0));
        return levels;
    }

    /** Returns the latest gesture, or an empty string before the first. */
    String gesture() {
        return gesture;
    }

    /** In a pause, a sensor that is switched off needs no advice. */
    List<GatewayStatus.ChannelStatus> status(boolean paused) {
        return IntStream.range(0, gauges.length).mapToObj(index -> status(index, paused)).toList();
    }

    private GatewayStatus.ChannelStatus status(int index, boolean paused) {
        Channel channel = format.channels().get(index);
        Gauges own = gauges[index];
        return new GatewayStatus.ChannelStatus(
                channel.name(),
                channel.unit(),
                isActive(index),
                (changes.get(index) + 1) / 2,
                own.quality,
                (paused && own.told == Quality.LOST) ? "" : own.told.remedy(),
                own.snrDb,
                own.medianHz,
                own.trendPercent);
    }

    private static final class Gauges {
        volatile @Nullable Quality quality;
        volatile Quality told = Quality.GOOD;
        volatile double snrDb = Double.NaN;
        volatile double medianHz = Double.NaN;
        volatile double trendPercent = Double.NaN;
        volatile double[] spectrum = NO_SPECTRUM;

        void set(
                @Nullable Quality state, double snr, double median, double trend, double[] powers) {
            quality = state;
            snrDb = snr;
            medianHz = median;
            trendPercent = trend;
            spectrum = powers;
        }
    }
}
