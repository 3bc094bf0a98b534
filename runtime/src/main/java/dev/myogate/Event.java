package dev.myogate;

import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.runtime.event.EventSlot;
import java.util.Locale;

/** Something that happened in a stream. Times are seconds since its first sample. */
public final class Event {
    /** The channel of an event that concerns several channels together. */
    public static final String ALL_CHANNELS = "*";

    /** What happened. Later releases may add kinds, so ignore those that you do not know. */
    public enum Kind {
        /** A muscle became active. */
        ONSET,
        /** It came to rest, or its signal was lost. Every onset gets one. */
        OFFSET,
        /** Samples were lost. It is reported when they come again. */
        GAP,
        /** The gesture changed, or gave way to rest. {@link Event#name} tells which. */
        GESTURE,
        /** The effort changed. It is reported only if the config asks for it. */
        EFFORT,
        /** A channel's signal quality changed. {@link Event#name} tells to what. */
        QUALITY,
        /** Something needs a person. {@link Event#name} tells what. */
        ALARM,
        /**
         * One of the config's controls acted. {@link Event#name} tells which, and {@link
         * Event#value} its level from -1 to 1, or NaN for a pattern, which has none.
         */
        CONTROL,
        /**
         * One of a regressor's outputs changed. {@link Event#name} tells which, and {@link
         * Event#value} its level from -1 to 1.
         */
        VALUE,
        /** A gateway has begun to decide with another model. */
        RELOAD
    }

    private final Kind kind;
    private final String channel;
    private final double timeSeconds;
    private final double decidedSeconds;
    private final double value;
    private final String name;

    Event(
            Kind kind,
            String channel,
            double timeSeconds,
            double decidedSeconds,
            double value,
            String name) {
        this.kind = kind;
        this.channel = channel;
        this.timeSeconds = timeSeconds;
        this.decidedSeconds = decidedSeconds;
        this.value = value;
        this.name = name;
    }

    static Event of(EventSlot event, StreamFormat format) {
        return new Event(
                Kind.valueOf(event.kind().name()),
                event.channelIn(format),
                event.at() / format.rateHz(),
                event.decided() / format.rateHz(),
                event.value(),
                event.label());
    }

    public Kind kind() {
        return kind;
    }

    /** Returns the channel's name, or {@link #ALL_CHANNELS}. */
    public String channel() {
        return channel;
    }

    /** Returns when it happened. */
    public double timeSeconds() {
        return timeSeconds;
    }

    /** Returns the time of the last sample that was needed to know. */
    public double decidedSeconds() {
        return decidedSeconds;
    }

    /**
     * Returns a gap's lost samples, an effort from 0 to 1, or a confidence from 0 to 1, which is 0
     * if the signal ended.
     */
    public double value() {
        return value;
    }

    /**
     * Returns a gesture, a state of quality, an alarm, a control or a regressor's output. It is
     * "past" for an onset that is told only after its activation has ended, and empty for any other
     * event.
     */
    public String name() {
        return name;
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%s on %s at %.3f s", kind, channel, timeSeconds);
    }
}
