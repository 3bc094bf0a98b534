package dev.myogate.runtime.lab.scoring;

/** A score in a comparison of pipelines, with what it means and which way is better. */
enum PipelineMetric {
    SMOOTHNESS(
            "snr_db",
            true,
            "Smoothness: the envelope's mean over its spread, within 100 ms. It rewards smoothing without limit"),
    SSIM(
            "ssim",
            true,
            "Likeness to the rectified signal, within 100 ms, from 0 to 1. It rewards doing nothing"),
    SGM("sgm", true, "Smoothness times likeness, as in the Hankel paper. It too rewards smoothing"),
    JOINT("joint", true, "Smoothness plus likeness, each scaled from 0 to 1 over this comparison"),
    ERROR(
            "error",
            false,
            "RMS distance from the true envelope, as a share of it, on a signal made from each channel's own contractions and rest"),
    SNR("snr_db", true, "The signal before noise was added, over what differs from it afterwards"),
    RMSE("rmse", false, "That difference, in the signal's unit"),
    DELAY("delay_ms", false, "Delay and look-ahead, which the other scores have had taken out");

    final String key;
    final boolean moreIsBetter;
    final String meaning;

    PipelineMetric(String key, boolean moreIsBetter, String meaning) {
        this.key = key;
        this.moreIsBetter = moreIsBetter;
        this.meaning = meaning;
    }

    /**
     * Returns whether {@code scores.csv} has a column for it. The others are in {@code errors.csv}.
     */
    boolean isInScores() {
        return this != ERROR && this != DELAY;
    }
}
