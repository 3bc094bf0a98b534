package dev.myogate.runtime.report.analysis;

import dev.myogate.kernels.quality.Quality;
import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.report.analysis.BurstSpectra.Frequencies;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One channel after its run: its bursts, and its figures for any stretch while the spool is open.
 */
final class MeasuredMuscle {
    /** One activation, with the worst state of the channel around it. */
    record MuscleBurst(Amplitude level, Frequencies frequencies, Quality quality) {
        SampleSpan span() {
            return frequencies.span();
        }
    }

    /**
     * A muscle's figures over a stretch. They leave out the time that is not sound.
     *
     * @param activations how many began in it
     */
    record MuscleFigures(
            long activations,
            double activeSeconds,
            Amplitude level,
            Amplitude activeLevel,
            FatigueLine fatigue) {
        double activePercent() {
            return 100.0 * activeLevel.samples() / level.samples();
        }
    }

    final String name;

    /** That of the last stage's output. */
    final String unit;

    final QualitySummary quality;
    final List<SampleSpan> active;

    /** The time in which no loose or dead lead spoils it. */
    final List<SampleSpan> sound;

    final List<MuscleBurst> bursts = new ArrayList<>();

    /** The epochs of its bursts that are sound, and have a spectrum. */
    final List<Frequencies> epochs = new ArrayList<>();

    private final int channel;
    private final SignalSpool output;
    private final boolean signed;
    private final double rateHz;

    /** Measures its bursts; without spectra, their frequencies are NaN. */
    MeasuredMuscle(
            int channel,
            String name,
            String unit,
            Plan plan,
            RunLog log,
            SignalSpool output,
            @Nullable BurstSpectra spectra) {
        this.channel = channel;
        this.name = name;
        this.unit = unit;
        this.output = output;
        signed = ChainWords.isSigned(plan);
        rateHz = plan.rateHz();
        quality = log.qualityOf(channel);
        active = log.activations(channel);
        sound = quality.sound();
        for (SampleSpan span : active) {
            bursts.add(
                    new MuscleBurst(
                            levelIn(List.of(span)),
                            spectra == null
                                    ? new Frequencies(span, Double.NaN, Double.NaN)
                                    : spectra.of(channel, span, epochs),
                            quality.worstIn(span)));
        }
        epochs.removeIf(epoch -> Double.isNaN(epoch.medianHz()) || !isSound(epoch.span()));
    }

    boolean isSound(SampleSpan span) {
        return SampleSpan.total(span.partsOf(sound)) == span.length();
    }

    /** Returns the output at a sample, or its magnitude if it swings about zero; NaN if lost. */
    double at(long sample) {
        double value = output.at(channel, sample);
        return signed ? Math.abs(value) : value;
    }

    Amplitude levelIn(List<SampleSpan> spans) {
        return Amplitude.of(this, spans, rateHz);
    }

    MuscleFigures over(SampleSpan stretch) {
        List<SampleSpan> usable = stretch.partsOf(sound),
                on = SampleSpan.common(stretch.partsOf(active), usable);
        return new MuscleFigures(
                stretch.widened(1).touching(active, span -> span).stream()
                        .filter(span -> stretch.holds(span.from()))
                        .filter(span -> isSound(new SampleSpan(span.from(), span.from() + 1)))
                        .count(),
                SampleSpan.total(on) / rateHz,
                levelIn(usable),
                levelIn(on),
                FatigueLine.through(
                        stretch.touching(epochs, Frequencies::span).stream()
                                .filter(
                                        each ->
                                                stretch.holds(
                                                        (each.span().from() + each.span().to())
                                                                / 2))
                                .toList(),
                        rateHz));
    }
}
