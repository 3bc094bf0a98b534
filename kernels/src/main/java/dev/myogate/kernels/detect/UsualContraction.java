package dev.myogate.kernels.detect;

/**
 * The height that a channel's contractions reach: the greater of two fading maxima. One fades with
 * a time constant of 20 s, so that a strong contraction does not hide moderate ones for long. The
 * other counts for half and fades over 10 minutes, so that a long rest does not make small
 * movements count.
 *
 * <p>Units: any. Delay: none. Cost: a few operations a block.
 */
public final class UsualContraction {
    private static final double RECENT_FADE = 1 - EnvelopeRest.BLOCK_SECONDS / 20;
    private static final double LASTING_FADE = 1 - EnvelopeRest.BLOCK_SECONDS / 600;
    private static final double LASTING_SHARE = 0.5;

    /** A sensor at its limit may have been driven there by a muscle, or by a loose lead. */
    private static final double DOUBTED_SHARE = 0.25;

    private double recent;
    private double lasting;
    private double recentBefore;
    private double lastingBefore;

    /** Takes a block's height over rest. */
    public void add(double height, boolean resting) {
        recent = Math.max(height, Math.max(Double.MIN_NORMAL, recent * RECENT_FADE));
        lasting = Math.max(height, Math.max(Double.MIN_NORMAL, lasting * LASTING_FADE));
        if (resting) {
            recentBefore = recent;
            lastingBefore = lasting;
        }
    }

    /** Takes back most of what was learnt since the last rest, as it may have been no muscle. */
    public void doubt() {
        recent = Math.max(recentBefore, DOUBTED_SHARE * recent);
        lasting = Math.max(lastingBefore, DOUBTED_SHARE * lasting);
    }

    public double height() {
        return Math.max(recent, LASTING_SHARE * lasting);
    }
}
