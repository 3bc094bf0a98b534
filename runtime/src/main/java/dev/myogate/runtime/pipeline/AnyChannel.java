package dev.myogate.runtime.pipeline;

/**
 * The decision over all channels: active from the first channel's onset to the last one's offset.
 */
final class AnyChannel {
    private final EventSink sink;
    private int activeChannels;
    private boolean active;
    private long changedAt;
    private long earliestOnset = Long.MAX_VALUE;
    private long latestOffset;
    private double onsetConfidence;
    private double offsetConfidence;

    AnyChannel(EventSink sink) {
        this.sink = sink;
    }

    void note(boolean onset, long at, double confidence) {
        activeChannels += onset ? 1 : -1;
        if (onset && at < earliestOnset) {
            earliestOnset = at;
            onsetConfidence = confidence;
        } else if (!onset && at >= latestOffset) {
            latestOffset = at;
            offsetConfidence = confidence;
        }
    }

    /** Reports a change once all channels were heard, so that a handover between two is none. */
    void endRow(long decided) {
        if (active != (activeChannels > 0)) {
            active = !active;
            changedAt = Math.max(changedAt, active ? earliestOnset : latestOffset);
            sink.event(
                    active ? EventKind.ONSET : EventKind.OFFSET,
                    EventSink.ALL,
                    changedAt,
                    decided,
                    active ? onsetConfidence : offsetConfidence);
        }
        earliestOnset = Long.MAX_VALUE;
    }
}
