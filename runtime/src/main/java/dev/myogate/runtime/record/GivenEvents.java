package dev.myogate.runtime.record;

import dev.myogate.drivers.format.Annotation;
import dev.myogate.drivers.format.Recording;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSink;
import dev.myogate.runtime.event.EventSlot;
import dev.myogate.runtime.pipeline.Schedule;

/** Makes a gateway's markers, trials and pauses the events again that they were live. */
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
}
