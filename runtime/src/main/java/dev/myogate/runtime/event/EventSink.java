package dev.myogate.runtime.event;

/** Takes events. */
public interface EventSink {
    /** Takes an event, whose slot is used again once this returns. */
    void event(EventSlot event);
}
