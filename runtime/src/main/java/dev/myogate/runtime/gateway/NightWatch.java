package dev.myogate.runtime.gateway;

import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.support.LogThrottle;
import dev.myogate.drivers.time.ClockKeeper;
import dev.myogate.kernels.quality.Quality;
import dev.myogate.runtime.config.AlarmRules;
import dev.myogate.runtime.event.Alarm;
import dev.myogate.runtime.event.EventSlot;
import dev.myogate.runtime.gateway.CommandRefused.Obstacle;
import dev.myogate.runtime.night.AlarmBook;
import dev.myogate.runtime.night.NightFiles;
import dev.myogate.runtime.night.Trends;
import dev.myogate.runtime.night.Tripwire;
import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.record.RecordingState;
import dev.myogate.runtime.record.Storage;
import dev.myogate.runtime.worker.Workers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the trends and raises the alarms, over all runs of a gateway. The gateway's own thread,
 * which wakes five times a second anyway, gives it its looks; so it costs the pipeline nothing.
 */
public final class NightWatch {
    private static final Set<Quality> BAD_ELECTRODE =
            EnumSet.of(Quality.FLAT, Quality.SATURATED, Quality.LEAD_OFF);

    /** An alarm that nobody has acknowledged is an event again no sooner than this. */
    private static final double REPEAT_SECONDS = 300;

    private static final double STORE_SECONDS = 300, WORTH_STORING_SECONDS = 60;
    private static final double DISK_PATIENCE_SECONDS = 5, CLOCK_STEP_SECONDS = 30;

    /** A process that was frozen has seen nothing meanwhile. */
    private static final double LONGEST_LOOK_SECONDS = 2;

    private final AlarmBook book = new AlarmBook();
    private final Trends trends = new Trends();
    private final @Nullable NightFiles files;
    private final ClockKeeper clocks;
    private final LogThrottle log = new LogThrottle("alarm");
    private final Tripwire sensor = new Tripwire(), disk = new Tripwire(), rest = new Tripwire();
    private final Map<String, Double> toldAt = new HashMap<>();
    private final double began;
    private volatile AlarmRules rules;

    private @Nullable LiveStream followed;
    private Consumer<Alarm> withoutStream = alarm -> {};
    private Tripwire[] electrodes = {};
    private int[] activations = {};
    private final Set<Integer> activeTooLong = new HashSet<>();
    private double now;
    private double unix = Double.NaN;
    private double storedAt;
    private double restSeconds;
    private boolean countedJointly;

    NightWatch(AlarmRules rules, @Nullable Path folder, ClockKeeper clocks, Workers workers) {
        this.rules = rules;
        this.clocks = clocks;
        files = folder == null ? null : new NightFiles(folder, book, trends, workers);
        began = clocks.now();
        now = began;
        storedAt = began;
    }

    void follow(AlarmRules others) {
        rules = others;
    }

    /**
     * Takes one look. A fault in here must not end the recording.
     *
     * @param stream null while there is none
     * @param silent whether a sensor that should be sending is not
     * @param early hears of an alarm that no stream can carry
     */
    void look(@Nullable LiveStream stream, boolean silent, Consumer<Alarm> early) {
        withoutStream = early;
        try {
            double seconds = advance();
            RecordingState recording =
                    stream == null ? RecordingState.OFF : stream.recordingState();
            boolean receiving = stream != null && stream.isFlowing();
            if (!Objects.equals(stream, followed)) {
                begin(stream);
            }
            trends.look(unix, receiving);
            // A sensor may be switched off during a pause.
            boolean paused = recording == RecordingState.PAUSED;
            swing(
                    sensor.look(silent && !paused, seconds, rules.sensorLost()),
                    Alarm.SENSOR_LOST,
                    EventSlot.ALL);
            if (stream != null) {
                lookAtDisk(stream, recording, seconds);
                takeDetectorsAlarms(stream.channels());
            }
            if (stream != null && receiving) {
                lookAtChannels(stream, seconds);
            }
            if (files != null && now - storedAt >= STORE_SECONDS) {
                storedAt = now;
                files.storeTrendsSoon();
            }
        } catch (RuntimeException e) {
            log.fault(e);
        }
    }

    /** Reads the clocks, and returns the seconds since the last look. */
    private double advance() {
        double earlier = now, earlierUnix = unix;
        now = clocks.now();
        unix = clocks.link().unixAt(now);
        double step = (unix - earlierUnix) - (now - earlier);
        if (Math.abs(step) > CLOCK_STEP_SECONDS) {
            trends.shift(step);
        }
        return Math.min(LONGEST_LOOK_SECONDS, now - earlier);
    }

    private void begin(@Nullable LiveStream stream) {
        followed = stream;
        activeTooLong.clear();
        book.endChannels();
        if (stream == null) {
            return;
        }
        electrodes = new Tripwire[stream.format().width()];
        Arrays.setAll(electrodes, channel -> new Tripwire());
        activations = new int[electrodes.length];
        trends.follow(stream.format().names());
    }

    private void lookAtDisk(LiveStream stream, RecordingState recording, double seconds) {
        Storage storage = stream.storage();
        boolean low =
                recording == RecordingState.FAILING
                        || (storage != null && storage.freeBytes() < rules.lowDiskBytes());
        double patience = Double.isNaN(rules.lowDiskBytes()) ? Double.NaN : DISK_PATIENCE_SECONDS;
        swing(disk.look(low, seconds, patience), Alarm.LOW_DISK, EventSlot.ALL);
    }

    private void lookAtChannels(LiveStream stream, double seconds) {
        ChannelStates states = stream.channels();
        restSeconds += seconds;
        Plan.Features features = stream.plan().features();
        boolean joint = features != null && features.joint();
        for (int channel = 0; channel < electrodes.length; channel++) {
            int all = states.activations(channel, joint);
            // Another detector may count in the other way.
            int begun = joint == countedJointly ? all - activations[channel] : 0;
            activations[channel] = all;
            boolean working = states.isWorking(channel);
            Quality quality = states.quality(channel);
            trends.see(channel, working, quality, begun);
            restSeconds = (working || begun > 0) ? 0 : restSeconds;
            boolean bad = quality != null && BAD_ELECTRODE.contains(quality);
            swing(
                    electrodes[channel].look(bad, seconds, rules.badElectrode()),
                    Alarm.BAD_ELECTRODE,
                    channel);
        }
        countedJointly = joint;
        boolean still = stream.plan().detection() != null && restSeconds >= rules.noActivity();
        swing(rest.look(still, seconds, 0), Alarm.NO_ACTIVITY, EventSlot.ALL);
    }

    /** These are events already. A contraction at the start is only a remark on the signal. */
    private void takeDetectorsAlarms(ChannelStates states) {
        for (ChannelStates.DetectorAlarm alarm = states.nextAlarm();
                alarm != null;
                alarm = states.nextAlarm()) {
            if (alarm.kind() != Alarm.ACTIVE_START) {
                boolean lasts = alarm.kind() == Alarm.LONG_ACTIVATION;
                enter(alarm.kind(), nameOf(alarm.channel()), lasts);
                if (lasts) {
                    activeTooLong.add(alarm.channel());
                }
            }
        }
        for (Iterator<Integer> each = activeTooLong.iterator(); each.hasNext(); ) {
            int channel = each.next();
            if (!states.isActive(channel)) {
                each.remove();
                book.end(Alarm.LONG_ACTIVATION, nameOf(channel));
            }
        }
    }

    private String nameOf(int channel) {
        return channel == EventSlot.ALL
                ? ""
                : requireNonNull(followed).format().names().get(channel);
    }

    private void swing(Tripwire.Swing swing, Alarm kind, int channel) {
        if (swing == Tripwire.Swing.RESET) {
            book.end(kind, nameOf(channel));
        } else if (swing == Tripwire.Swing.TRIPPED) {
            String key = kind.key() + channel;
            if (enter(kind, nameOf(channel), true)
                    || now - toldAt.getOrDefault(key, Double.NEGATIVE_INFINITY) >= REPEAT_SECONDS) {
                toldAt.put(key, now);
                if (followed != null) {
                    followed.raise(kind, channel);
                } else {
                    log.warn(kind.cause(), "", kind.remedy());
                    withoutStream.accept(kind);
                }
            }
        }
    }

    private boolean enter(Alarm kind, String channel, boolean lasts) {
        boolean isNew = book.raise(kind, channel, (long) unix, lasts);
        if (files != null) {
            files.storeAlarmsSoon();
        }
        return isNew;
    }

    public AlarmBook alarms() {
        return book;
    }

    /** Acknowledges alarms, and returns once that is on the disk. */
    public void acknowledge(Collection<Integer> ids) {
        book.acknowledge(ids);
        try {
            if (files != null) {
                files.storeAlarms();
            }
        } catch (IOException e) {
            requireNonNull(files).storeAlarmsSoon();
            throw new CommandRefused(
                    Obstacle.DISK,
                    "that is acknowledged, but the disk takes nothing, so a restart may bring it back");
        }
    }

    public Map<String, Object> trends(int hours) {
        Map<String, Object> json = trends.toJson(clocks.link().unixAt(clocks.now()), hours);
        json.put("trusted", clocks.link().origin().isTrusted());
        return json;
    }

    void close() {
        if (files != null) {
            if (now - began >= WORTH_STORING_SECONDS) {
                files.storeTrendsSoon();
            }
            files.close();
        }
    }
}
