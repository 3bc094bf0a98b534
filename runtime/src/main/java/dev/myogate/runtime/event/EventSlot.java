package dev.myogate.runtime.event;

import dev.myogate.drivers.stream.StreamFormat;

/**
 * One event. Its owner fills it again for the next, so reporting allocates nothing, and whoever
 * keeps an event copies it. Times are in samples.
 */
public final class EventSlot {
    /** The channel number of an event that concerns several channels together. */
    public static final int ALL = -1;

    /** The value of a control that happens at one moment, and has no level. */
    public static final double NO_LEVEL = Double.NaN;

    private EventKind kind = EventKind.ONSET;
    private int channel;
    private long at;
    private long decided;
    private double value;
    private String label = "";

    /** Returns the channel number for what concerns a whole stream of this width. */
    public static int together(int width) {
        return width == 1 ? 0 : ALL;
    }

    /** Makes this another event, without a label. */
    public EventSlot set(EventKind newKind, int newChannel, long newAt, long known, double number) {
        kind = newKind;
        channel = newChannel;
        at = newAt;
        decided = known;
        value = number;
        label = "";
        return this;
    }

    public EventSlot labelled(String text) {
        label = text;
        return this;
    }

    public EventKind kind() {
        return kind;
    }

    /** Returns a channel's index, or {@link #ALL}. */
    public int channel() {
        return channel;
    }

    /** Returns the channel's name in a stream, or {@code *}. */
    public String channelIn(StreamFormat format) {
        return channel == ALL ? "*" : format.channels().get(channel).name();
    }

    /** Returns the sample at which it happened. */
    public long at() {
        return at;
    }

    /** Returns the last sample that was needed to know. */
    public long decided() {
        return decided;
    }

    /**
     * Returns a confidence, an effort, the samples lost in a gap, or the number of a reload or a
     * marker. A confidence of 0 says that the signal was lost, and nothing of the muscle.
     */
    public double value() {
        return value;
    }

    /**
     * Returns whether it is a change in the level of a control or of a regressor's output, which
     * its value then is.
     */
    public boolean isNamedLevel() {
        return (kind == EventKind.CONTROL || kind == EventKind.VALUE) && !Double.isNaN(value);
    }

    /** Returns a gesture, a state of quality, a marker's text, or an alarm's or control's name. */
    public String label() {
        return label;
    }
}
