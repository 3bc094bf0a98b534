package dev.myogate.kernels.quality;

import java.util.Locale;

/** The states of a channel, worst first. */
public enum Quality {
    LOST(1, 1, "no samples arrive", "check the sensor's power, cable or radio range"),
    FLAT(3, 1, "the signal is flat", "check the electrode, its lead and the sensor's power"),
    SATURATED(
            2,
            1,
            "the signal sits at the converter's limit",
            "put the electrode back on, or lower the gain"),
    LEAD_OFF(
            3,
            2,
            "there is nothing but mains hum",
            "put the electrodes back on, and check the reference electrode"),
    GATED(
            "the signal is exactly zero between bursts",
            "if the sensor gives zero at rest, set detector.gated = true; if not, check its lead"),
    MOTION(2, 3, "movement swamps the signal", "tape the cables down, and press the electrodes on"),
    CLIPPING(2, 10, "peaks are clipped", "lower the gain"),
    LOSS(
            1,
            5,
            "samples are being lost",
            "move the receiver closer, check the cable, or lower the rate"),
    ENVELOPE(
            "the signal looks like an envelope, not raw EMG",
            "set source.envelope = true, or for a file detector.shipped = \"envelope1\""),
    REPEATING(
            "samples repeat, so the board is read faster than it converts",
            "read it at the rate at which it converts, or make it convert faster"),
    STIMULATION(
            "there are stimulation pulses",
            "move the electrodes away from the stimulator's, or blank the amplifier during each pulse"),
    HUM(
            3,
            5,
            "there is strong mains hum",
            "check the reference electrode, and keep away from mains cables"),
    ECG(
            "there are heartbeats in the signal",
            "make remove_ecg the first stage, or move the electrodes away from the heart"),
    GOOD(1, 1, "the signal is good", "");

    /** How many windows in a row begin the state, and how many without it end it. */
    final int windowsToBegin;

    final int windowsToEnd;
    private final String cause;
    private final String remedy;
    private final String key = name().toLowerCase(Locale.ROOT);

    /** For a state that a {@link Diagnosis} begins and ends. */
    Quality(String cause, String remedy) {
        this(1, 1, cause, remedy);
    }

    Quality(int windowsToBegin, int windowsToEnd, String cause, String remedy) {
        this.windowsToBegin = windowsToBegin;
        this.windowsToEnd = windowsToEnd;
        this.cause = cause;
        this.remedy = remedy;
    }

    public String key() {
        return key;
    }

    /**
     * Returns the state whose cause and remedy to tell the user, given the one last told. A gated
     * sensor's rest is {@code flat}, as a dead lead is, but the advice stays that for gating.
     */
    public Quality toldAfter(Quality told) {
        return (this == FLAT && told == GATED) ? GATED : this;
    }

    public String cause() {
        return cause;
    }

    public String remedy() {
        return remedy;
    }
}
