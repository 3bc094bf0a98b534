package dev.myogate.kernels.filter;

import static dev.myogate.kernels.dsp.PlainNumber.plain;

import dev.myogate.kernels.dsp.ParameterException;
import dev.myogate.kernels.dsp.Range;
import java.util.ArrayList;
import java.util.List;

/**
 * Butterworth designs by the bilinear transform, with {@code order} counted as SciPy does: a
 * band-pass of order 4 has four sections.
 *
 * <p>Each section, or pair, has unit gain in the pass band, and the best damped come first. With
 * all the gain in one section a 2 Hz low-pass would round to zero in fixed point.
 */
public final class Butterworth {
    /** Keeps the peak gain of any section inside the fixed-point headroom. */
    public static final int MAX_ORDER = 12;

    public static final Range ORDER_RANGE = new Range(1, MAX_ORDER);

    private Butterworth() {}

    /** Designs a low-pass, whose delay is stated at 0 Hz. */
    public static Cascade lowpass(double cutoffHz, int order, double rateHz) {
        return new Cascade(oneEdge(cutoffHz, order, rateHz, 1), 0);
    }

    /** Designs a high-pass, whose delay is stated at 100 Hz, or further into the pass band. */
    public static Cascade highpass(double cutoffHz, int order, double rateHz) {
        double inBandHz = Math.min(Math.max(100, 2 * cutoffHz), (cutoffHz + rateHz / 2) / 2);
        return new Cascade(oneEdge(cutoffHz, order, rateHz, -1), 2 * Math.PI * inBandHz / rateHz);
    }

    /** Designs a band-pass, whose delay is stated at its centre. */
    public static Cascade bandpass(double lowHz, double highHz, int order, double rateHz) {
        double low = warp("low", lowHz, rateHz);
        double high = warp("high", highHz, rateHz);
        if (!(highHz >= 1.001 * lowHz)) {
            throw new ParameterException(
                    "low",
                    plain(lowHz) + " Hz is not below the upper edge of " + plain(highHz) + " Hz",
                    "set low below high");
        }
        ORDER_RANGE.require("order", order);
        double centre = 2 * StrictMath.atan(Math.sqrt(low * high));
        List<Biquad> sections = new ArrayList<>();
        for (Complex pole : prototype(order)) {
            // Each prototype pole p splits into the roots of s^2 - p (high - low) s + low high.
            Complex half = pole.times((high - low) / 2);
            Complex root = half.times(half).plus(-low * high).sqrt();
            Complex first = half.plus(root);
            Complex second = half.plus(root.times(-1));
            if (pole.im() == 0) {
                sections.add(section(0, -1, first, second).withUnitGainAt(centre));
            } else {
                Complex lower = first.abs() < second.abs() ? first : second;
                Complex upper = first.abs() < second.abs() ? second : first;
                Biquad lowpass = section(2, 1, upper, upper.conjugate()).withUnitGainAt(0);
                Biquad highpass = section(-2, 1, lower, lower.conjugate()).withUnitGainAt(centre);
                sections.add(highpass.times(1 / lowpass.gainAt(centre)));
                sections.add(lowpass);
            }
        }
        return new Cascade(sections, centre);
    }

    /** A low-pass for {@code sign} 1, a high-pass for -1: the two have the same poles. */
    private static List<Biquad> oneEdge(double cutoffHz, int order, double rateHz, int sign) {
        double edge = warp("cutoff", cutoffHz, rateHz);
        ORDER_RANGE.require("order", order);
        List<Biquad> sections = new ArrayList<>();
        for (Complex pole : prototype(order)) {
            Complex scaled = pole.times(edge);
            Biquad section =
                    pole.im() == 0
                            ? new Biquad(1, sign, 0, -bilinear(scaled).re(), 0)
                            : section(2 * sign, 1, scaled, scaled.conjugate());
            sections.add(section.withUnitGainAt(sign > 0 ? 0 : Math.PI));
        }
        return sections;
    }

    /** The unit prototype's poles, one of each conjugate pair, the best damped first. */
    private static List<Complex> prototype(int order) {
        List<Complex> poles = new ArrayList<>();
        for (int k = (order + 1) % 2; k < order; k += 2) {
            poles.add(Complex.polar(-1, Math.PI * k / (2 * order)));
        }
        return poles;
    }

    private static Biquad section(double b1, double b2, Complex pole, Complex otherPole) {
        Complex p = bilinear(pole);
        Complex q = bilinear(otherPole);
        return new Biquad(1, b1, b2, -p.plus(q).re(), p.times(q).re());
    }

    private static Complex bilinear(Complex s) {
        return s.plus(1).over(s.times(-1).plus(1));
    }

    private static double warp(String key, double hz, double rateHz) {
        FrequencyLimits.requireInBand(key, hz, rateHz);
        return StrictMath.tan(Math.PI * hz / rateHz);
    }
}
