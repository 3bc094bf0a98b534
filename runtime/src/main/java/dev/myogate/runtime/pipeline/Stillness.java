package dev.myogate.runtime.pipeline;

import dev.myogate.runtime.event.EventSlot;

/**
 * The channels of raw EMG that have stopped changing. To the detector, a lead that has just died
 * looks like a muscle that relaxed, and the quality check takes up to a second to know better.
 */
final class Stillness {
    private static final double SECONDS = 0.04;

    private final double[] latest;
    private final int[] stillFor;
    private final int limit;

    Stillness(Plan plan, int width) {
        Plan.Checks checks = plan.checks();
        // An envelope, or a gated sensor, is still at rest.
        int watched = (checks != null && checks.raw() && !plan.isGated()) ? width : 0;
        latest = new double[watched];
        stillFor = new int[watched];
        limit = (int) Math.ceil(SECONDS * plan.rateHz());
    }

    void accept(RawHistory history, long index) {
        for (int channel = 0; channel < latest.length; channel++) {
            double value = history.value(channel, index);
            boolean still = Double.isNaN(value) || value == latest[channel];
            stillFor[channel] = still ? Math.min(limit, stillFor[channel] + 1) : 0;
            latest[channel] = value;
        }
    }

    /** Tells of one channel, or for {@link EventSlot#ALL} of any. */
    boolean affects(int channel) {
        for (int each = 0; each < stillFor.length; each++) {
            if ((channel == EventSlot.ALL || channel == each) && stillFor[each] == limit) {
                return true;
            }
        }
        return false;
    }
}
