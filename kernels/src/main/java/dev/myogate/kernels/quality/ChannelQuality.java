package dev.myogate.kernels.quality;

import dev.myogate.kernels.math.RecentValues;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Judges one channel's raw samples in windows of 200 ms. The converter's limits are taken to be the
 * most extreme values seen, so that no scale need be known.
 *
 * <p>Units: any. Delay: a fault is named within 0.8 s, and a {@link Diagnosis} may take longer.
 * Cost: mostly that of a {@link CoarseSpectrum}.
 */
public final class ChannelQuality {
    private static final Quality[] STATES = Quality.values();
    private static final double WINDOW_SECONDS = 0.2;
    private static final int MIN_SPECTRAL_RATE_HZ = 180;

    /**
     * A mains line over its neighbours at rest: 30 dB is some four times the noise of a whole band.
     */
    private static final double HUM_RATIO = 1e3;

    private static final double LEAD_OFF_RATIO = 3e6;
    private static final double LINE_RATIO = 15;
    private static final double MOTION_RATIO = 100;
    private static final double CLIPPED_SHARE = 0.02;
    private static final double LOST_SHARE = 0.02;

    /** A signal that spans fewer steps repeats its extremes by chance. */
    private static final int MIN_STEPS = 64;

    private final double[] window;
    private final @Nullable CoarseSpectrum spectrum;
    private final @Nullable Diagnosis diagnosis;
    private final Set<Quality> expected;
    private final MuscleGauges gauges;
    private final boolean[] standing = new boolean[STATES.length];
    private final int[] contraryWindows = new int[STATES.length];
    private final RecentValues recentNeighbours = new RecentValues(50);
    private final RecentValues recentLines = new RecentValues(15);
    private boolean humSetIn;
    private int filled;
    private int missing;
    private double held = Double.NaN;
    private double resolution = Double.POSITIVE_INFINITY;
    private double lowest = Double.POSITIVE_INFINITY;
    private double highest = Double.NEGATIVE_INFINITY;

    /** The most power that the mains line has had as hum, and as a lead that is off. */
    private double humPower;

    private double leadOffPower;

    /**
     * Makes the checks for one channel.
     *
     * @param raw false for an envelope, which is only checked for being lost, flat or gated
     * @param diagnoses whether to add a {@link Diagnosis}
     * @param expected the states that the config provides for, which are not raised
     */
    public ChannelQuality(double rateHz, boolean raw, boolean diagnoses, Set<Quality> expected) {
        this.expected = Set.copyOf(expected);
        window = new double[(int) Math.max(2, Math.round(WINDOW_SECONDS * rateHz))];
        spectrum =
                (raw && rateHz >= MIN_SPECTRAL_RATE_HZ)
                        ? new CoarseSpectrum(window.length, rateHz)
                        : null;
        diagnosis = diagnoses ? new Diagnosis(window.length, rateHz, raw) : null;
        gauges = new MuscleGauges(spectrum == null ? 1 : spectrum.bins());
    }

    /** Takes a sample, or NaN for a lost one, and returns whether a window was judged. */
    public boolean accept(double sample) {
        if (Double.isNaN(sample)) {
            missing++;
        } else {
            double change = Math.abs(sample - held);
            resolution = (change > 0 && change < resolution) ? change : resolution;
            held = sample;
        }
        window[filled++] = held;
        if (filled < window.length) {
            return false;
        }
        judge();
        filled = 0;
        missing = 0;
        return true;
    }

    private void judge() {
        humSetIn = false;
        double least = Double.POSITIVE_INFINITY, most = Double.NEGATIVE_INFINITY;
        for (double sample : window) {
            least = sample < least ? sample : least;
            most = sample > most ? sample : most;
        }
        lowest = Math.min(lowest, least);
        highest = Math.max(highest, most);
        note(Quality.LOST, 2 * missing > window.length);
        note(Quality.LOSS, missing >= Math.max(2, LOST_SHARE * window.length));
        note(Quality.FLAT, least == most);
        if (diagnosis != null && 2 * missing <= window.length && !Double.isNaN(window[0])) {
            diagnosis.judge(window, least, most, resolution, missing == 0);
        }
        if (spectrum != null) {
            boolean clipped =
                    judgeLimits(most > least && highest - lowest >= MIN_STEPS * resolution);
            if (4 * missing < window.length && !Double.isNaN(window[0])) {
                judgeSpectrum(spectrum.of(window), most > least && missing == 0 && !clipped);
            }
        }
    }

    private boolean judgeLimits(boolean telling) {
        int low = 0, high = 0;
        for (int i = 0; telling && i < window.length; i++) {
            low += window[i] == lowest ? 1 : 0;
            high += window[i] == highest ? 1 : 0;
        }
        // A held value repeats an extreme, and a sensor that gives an envelope rests on its lowest.
        int clipped = low + high - missing;
        note(Quality.SATURATED, high > 0 && 2 * clipped > window.length);
        return note(Quality.CLIPPING, clipped >= Math.max(3, CLIPPED_SHARE * window.length));
    }

    private void judgeSpectrum(double[] power, boolean sound) {
        double inBand = Double.MIN_NORMAL;
        for (int bin = 3; bin < power.length; bin++) {
            inBand += isMains(bin) ? 0 : power[bin];
        }
        double line = Math.max(power[5], power[6]);
        double beside = neighbours(power);
        // A flat window says nothing of rest.
        recentNeighbours.add(beside == 0 ? Double.MAX_VALUE : beside);
        boolean humming =
                line > LINE_RATIO * beside && line > HUM_RATIO * recentNeighbours.percentile(0.3);
        boolean hummed = has(Quality.HUM);
        humPower = judgeLine(Quality.HUM, line, humming, humPower);
        recentLines.add(line);
        humSetIn = !hummed && has(Quality.HUM) && line > LINE_RATIO * recentLines.percentile(0.3);
        leadOffPower =
                judgeLine(Quality.LEAD_OFF, line, line > LEAD_OFF_RATIO * beside, leadOffPower);
        boolean moving = note(Quality.MOTION, sound && power[0] + power[1] > MOTION_RATIO * inBand);
        gauges.accept(power, has(Quality.HUM), inBand, sound && !moving && !has(Quality.LEAD_OFF));
    }

    /** A fault stands for as long as its line keeps a quarter of the most power that it had. */
    private double judgeLine(Quality fault, double line, boolean standsOut, double most) {
        boolean stood = has(fault);
        note(fault, stood ? line > most / 4 : standsOut);
        return stood ? Math.max(most, standsOut ? line : 0) : line;
    }

    private static double neighbours(double[] power) {
        double sum = 0;
        int count = 0;
        for (int bin = 3; bin < Math.min(15, power.length); bin++) {
            boolean apart = !isMains(bin) && bin != (power[5] > power[6] ? 4 : 7);
            sum += apart ? power[bin] : 0;
            count += apart ? 1 : 0;
        }
        return sum / count;
    }

    static boolean isMains(int bin) {
        return bin % 5 == 0 || bin % 6 == 0;
    }

    @SuppressWarnings("EnumOrdinal")
    private boolean note(Quality fault, boolean seen) {
        int i = fault.ordinal();
        contraryWindows[i] = seen == standing[i] ? 0 : contraryWindows[i] + 1;
        if (contraryWindows[i] == (seen ? fault.windowsToBegin : fault.windowsToEnd)) {
            standing[i] = seen;
            contraryWindows[i] = 0;
        }
        return seen;
    }

    /** Notes an outage, after which the next sample begins a window. */
    public void lose() {
        humSetIn = false;
        note(Quality.LOST, true);
        filled = 0;
        missing = 0;
    }

    @SuppressWarnings("EnumOrdinal")
    public boolean has(Quality fault) {
        return (standing[fault.ordinal()] || (diagnosis != null && diagnosis.has(fault)))
                && !expected.contains(fault);
    }

    /** Returns the worst fault that stands, unless another one explains it. */
    public Quality state() {
        for (Quality state : STATES) {
            if (has(state) && (diagnosis == null || !diagnosis.explains(state))) {
                return state;
            }
        }
        return Quality.GOOD;
    }

    /** Returns whether the last window confirmed hum that was not there a moment ago. */
    public boolean hasHumSetIn() {
        return humSetIn;
    }

    public MuscleGauges gauges() {
        return gauges;
    }
}
