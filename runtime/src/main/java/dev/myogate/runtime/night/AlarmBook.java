package dev.myogate.runtime.night;

import dev.myogate.kernels.dsp.Range;
import dev.myogate.runtime.event.Alarm;
import dev.myogate.runtime.settings.KeptToml;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/**
 * The latest alarms, each of which stays open until a person has acknowledged it. Any thread may
 * call it.
 */
public final class AlarmBook {
    public static final String FILE = "alarms.toml";
    static final int MAX_ALARMS = 100;

    private static final Key<List<Table>> ALARMS = Key.tables("alarm", "");
    private static final Key<Alarm> KIND = Key.choice("kind", Alarm.class, "");
    private static final Key<String> CHANNEL = Key.text("channel", "");
    private static final Key<Integer> ID = Key.whole("id", Range.ANY, ""),
            COUNT = Key.whole("count", Range.ANY, "");
    private static final Key<Double> FIRST = Key.number("first", Range.ANY, ""),
            LATEST = Key.number("latest", Range.ANY, "");
    private static final Key<Boolean> ACKNOWLEDGED = Key.flag("acknowledged", "");

    /** From the newest on. */
    private final List<RaisedAlarm> alarms = new ArrayList<>();

    /** Takes the alarms of a file. Whether their causes still hold has to be seen anew. */
    public synchronized void read(Path file) {
        alarms.addAll(
                KeptToml.read(file).get(ALARMS, List.of()).stream()
                        .limit(MAX_ALARMS)
                        .map(
                                keys ->
                                        new RaisedAlarm(
                                                keys.get(ID),
                                                keys.get(KIND),
                                                keys.get(CHANNEL),
                                                keys.get(FIRST).longValue(),
                                                keys.get(LATEST).longValue(),
                                                keys.get(COUNT),
                                                false,
                                                keys.get(ACKNOWLEDGED)))
                        .toList());
    }

    public byte[] encode() {
        return KeptToml.encode(
                "The latest alarms, and whether each was acknowledged.",
                Map.of(ALARMS.name(), all().stream().map(AlarmBook::table).toList()));
    }

    private static Map<String, Object> table(RaisedAlarm alarm) {
        return Map.of(
                ID.name(),
                (long) alarm.id(),
                KIND.name(),
                alarm.kind().key(),
                CHANNEL.name(),
                alarm.channel(),
                FIRST.name(),
                alarm.first(),
                LATEST.name(),
                alarm.latest(),
                COUNT.name(),
                (long) alarm.count(),
                ACKNOWLEDGED.name(),
                alarm.acknowledged());
    }

    /**
     * Enters an alarm, and returns whether it is a new one. One that is still open is only counted.
     *
     * @param lasts whether its cause holds until {@link #end}
     */
    public synchronized boolean raise(Alarm kind, String channel, long now, boolean lasts) {
        for (int i = 0; i < alarms.size(); i++) {
            RaisedAlarm known = alarms.get(i);
            if (known.isAbout(kind, channel) && known.isOpen()) {
                alarms.set(i, known.again(now, lasts));
                return false;
            }
        }
        int id = alarms.isEmpty() ? 1 : alarms.get(0).id() + 1;
        alarms.add(0, new RaisedAlarm(id, kind, channel, now, now, 1, lasts, false));
        if (alarms.size() > MAX_ALARMS) {
            alarms.remove(leastNeeded());
        }
        return true;
    }

    /**
     * The oldest that is done with; or else the oldest of a single channel, of which there can be
     * many.
     */
    private int leastNeeded() {
        int ofChannel = -1;
        for (int i = alarms.size() - 1; i > 0; i--) {
            if (!alarms.get(i).isOpen()) {
                return i;
            }
            ofChannel = (ofChannel < 0 && !alarms.get(i).channel().isEmpty()) ? i : ofChannel;
        }
        return ofChannel < 0 ? alarms.size() - 1 : ofChannel;
    }

    /** Notes that a cause no longer holds. */
    public synchronized void end(Alarm kind, String channel) {
        alarms.replaceAll(alarm -> alarm.isAbout(kind, channel) ? alarm.over() : alarm);
    }

    /** Notes that nothing is known of any channel now, as another stream begins. */
    public synchronized void endChannels() {
        alarms.replaceAll(
                alarm ->
                        (alarm.channel().isEmpty() && alarm.kind() != Alarm.LONG_ACTIVATION)
                                ? alarm
                                : alarm.over());
    }

    public synchronized void acknowledge(Collection<Integer> ids) {
        alarms.replaceAll(alarm -> ids.contains(alarm.id()) ? alarm.seen() : alarm);
    }

    /** Returns them from the newest on. */
    public synchronized List<RaisedAlarm> all() {
        return List.copyOf(alarms);
    }

    /** Returns those that are not acknowledged, or whose cause still holds. */
    public synchronized List<RaisedAlarm> open() {
        return alarms.stream().filter(RaisedAlarm::isOpen).toList();
    }
}
