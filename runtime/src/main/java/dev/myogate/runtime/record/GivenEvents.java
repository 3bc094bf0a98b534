package dev.myogate.runtime.record;

import dev.myogate.drivers.format.Annotation;
import dev.myogate.drivers.format.Recording;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.runtime.event.Alarm;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSink;
import dev.myogate.runtime.event.EventSlot;
import dev.myogate.runtime.pipeline.Schedule;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/**
 * Makes a gateway's markers, trials, pauses and own alarms the events again that they were live.
 */
public final class GivenEvents {
    private GivenEvents() {}

    /**
     * Has a schedule that begins at the sample {@code first} give each at its own. A recording from
     * elsewhere has none.
     */
    public static void replay(Recording recording, Schedule schedule, long first, EventSink sink) {
        if (recording.run().isEmpty()) {
            return;
        }
        StreamFormat format = recording.format();
        EventSlot slot = new EventSlot();
        for (Annotation note : recording.summary().annotations()) {
            String[] words = note.text().split(" ", 2);
            long at = Math.round(note.onset() * format.rateHz());
            if (words[0].equals(EventKind.ALARM.key()) && words.length > 1 && note.onset() >= 0) {
                replayAlarm(
                        words[1],
                        format,
                        (channel, label) ->
                                schedule.at(
                                        at - first,
                                        () ->
                                                sink.event(
                                                        slot.set(
                                                                        EventKind.ALARM,
                                                                        channel,
                                                                        at,
                                                                        at,
                                                                        0)
                                                                .labelled(label))));
            }
            for (EventKind kind : EventKind.values()) {
                if (kind.isGiven() && kind.key().equals(words[0]) && note.onset() >= 0) {
                    String label = words.length > 1 ? words[1].strip() : "";
                    schedule.at(
                            at - first,
                            () ->
                                    sink.event(
                                            slot.set(
                                                            kind,
                                                            EventSlot.together(format.width()),
                                                            at,
                                                            at,
                                                            0)
                                                    .labelled(label)));
                }
            }
        }
    }

    /** Takes the text CHANNEL KEY. The alarm of a channel that is not read is left out. */
    private static void replayAlarm(
            String text, StreamFormat format, BiConsumer<Integer, String> sink) {
        int space = text.lastIndexOf(' ');
        String name = text.substring(0, Math.max(0, space)), key = text.substring(space + 1);
        int channel = format.names().indexOf(name);
        if (Stream.of(Alarm.values()).anyMatch(alarm -> alarm.isGiven() && alarm.key().equals(key))
                && (channel >= 0 || name.equals("*"))) {
            sink.accept(channel >= 0 ? channel : EventSlot.together(format.width()), key);
        }
    }
}
