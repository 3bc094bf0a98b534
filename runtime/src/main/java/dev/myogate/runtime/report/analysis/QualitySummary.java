package dev.myogate.runtime.report.analysis;

import static dev.myogate.drivers.support.InputException.quote;

import dev.myogate.kernels.math.Vectors;
import dev.myogate.kernels.quality.MuscleGauges;
import dev.myogate.kernels.quality.Quality;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One channel's quality over a recording. */
final class QualitySummary {
    /** A fault, for as long as it was reported. */
    record FaultSpan(Quality fault, SampleSpan span) {}

    /** The states in which a channel says nothing of its muscle. */
    private static final Set<Quality> WITHOUT_SIGNAL =
            EnumSet.of(Quality.LOST, Quality.FLAT, Quality.SATURATED, Quality.LEAD_OFF);

    /** A fault that stands for less than this in all is no lasting one. */
    private static final double LASTING_SECONDS = 3;

    /** A fault is named up to 0.8 s after it began, and a zero-phase notch rings on both sides. */
    private static final double MARGIN_SECONDS = 2;

    private final String channel;
    private final double rateHz;
    private final SampleSpan range;
    private final List<SampleSpan> pauses;
    private final List<FaultSpan> faults = new ArrayList<>();
    private Quality state = Quality.GOOD;
    private boolean gated;
    private double[] spectrum = {};
    private long windows;
    private double snrDb = Double.NaN;

    /** Takes a list of the recording's pauses, which may still grow. */
    QualitySummary(String channel, double rateHz, SampleSpan range, List<SampleSpan> pauses) {
        this.pauses = pauses;
        this.channel = channel;
        this.rateHz = rateHz;
        this.range = range;
    }

    /** Takes a new state, which stands until the next or the range's end. */
    void change(long at, Quality now) {
        if (state != Quality.GOOD) {
            long from = faults.remove(faults.size() - 1).span().from();
            faults.add(new FaultSpan(state, new SampleSpan(from, at)));
        }
        if (now != Quality.GOOD) {
            faults.add(new FaultSpan(now, new SampleSpan(at, range.to())));
        }
        state = now;
        gated |= now == Quality.GATED;
    }

    void gauge(MuscleGauges gauges) {
        if (!WITHOUT_SIGNAL.contains(state) && state != Quality.MOTION) {
            spectrum = windows++ == 0 ? new double[gauges.spectrum().length] : spectrum;
            Vectors.addScaled(spectrum, 1, gauges.spectrum(), spectrum.length);
            snrDb = gauges.snrDb() <= snrDb ? snrDb : gauges.snrDb();
        }
    }

    List<FaultSpan> faults() {
        return faults;
    }

    /** Returns the time that a fault may have touched. */
    SampleSpan reach(FaultSpan fault) {
        return fault.span().widened(Math.round(MARGIN_SECONDS * rateHz));
    }

    /** Returns the worst state that may have touched a span. */
    Quality worstIn(SampleSpan span) {
        return span
                .widened(Math.round(MARGIN_SECONDS * rateHz))
                .touching(faults, FaultSpan::span)
                .stream()
                .map(this::told)
                .min(Comparator.naturalOrder())
                .orElse(Quality.GOOD);
    }

    /** Returns the range without what a loose or dead lead may have touched. Gaps are left in. */
    List<SampleSpan> sound() {
        return range.without(faults.stream().filter(this::spoils).map(this::reach));
    }

    /** Returns whether a fault's samples are there, but not the muscle's. */
    boolean spoils(FaultSpan fault) {
        return fault.fault() != Quality.LOST && WITHOUT_SIGNAL.contains(told(fault));
    }

    /** A sensor that has been seen to gate did so from the start. */
    Quality told(FaultSpan fault) {
        return gated ? fault.fault().toldAfter(Quality.GATED) : fault.fault();
    }

    /** Returns how long each fault stood. */
    Map<Quality, Double> seconds() {

        Map<Quality, Double> seconds = new EnumMap<>(Quality.class);
        for (FaultSpan each : faults) {
            seconds.merge(told(each), outsidePauses(each) / rateHz, Double::sum);
        }
        seconds.values().removeIf(length -> length == 0);
        return seconds;
    }

    /**
     * What a pause leaves out is no fault, nor is the moment after it that still shows the loss.
     */
    private long outsidePauses(FaultSpan fault) {
        if (fault.fault() != Quality.LOST && fault.fault() != Quality.LOSS) {
            return fault.span().length();
        }
        long after = Math.round(2 * MARGIN_SECONDS * rateHz);
        return SampleSpan.total(
                fault.span()
                        .without(
                                pauses.stream()
                                        .map(
                                                pause ->
                                                        new SampleSpan(
                                                                pause.from(),
                                                                pause.to() + after))));
    }

    /** The wrong kind of sensor spoils a whole recording, however short that is. */
    private double leastSeconds(Quality fault) {
        return (fault == Quality.ENVELOPE || fault == Quality.REPEATING)
                ? Math.min(LASTING_SECONDS, range.length() / rateHz / 4)
                : LASTING_SECONDS;
    }

    /** Returns a caution for each lasting fault. */
    List<Caution> cautions() {
        return seconds().entrySet().stream()
                .filter(fault -> fault.getValue() > leastSeconds(fault.getKey()))
                .map(
                        fault ->
                                new Caution(
                                        "channel "
                                                + quote(channel)
                                                + ": "
                                                + fault.getKey().cause()
                                                + " for "
                                                + Math.round(fault.getValue())
                                                + " s",
                                        fault.getKey().remedy()))
                .toList();
    }

    /** Returns the best signal-to-noise ratio of any 30 s, or NaN. */
    double snrDb() {
        return snrDb;
    }

    /** Returns the mean power at every 10 Hz from 10 on, in dB; NaN where there is none. */
    double[] decibels() {
        return Arrays.stream(spectrum)
                .skip(1)
                .map(sum -> sum > 1e-100 ? 10 * Math.log10(sum / (double) windows) : Double.NaN)
                .toArray();
    }
}
