package dev.myogate.runtime.report.analysis;

import java.util.List;

/**
 * How much two muscles work against each other, over the time in which both have a signal.
 *
 * @param indexPercent Falconer and Winter's index, {@code 200 sum(min(a, b)) / sum(a + b)}
 * @param bothPercent the time in which both are active, of that in which either is
 */
record CoContraction(
        String first, String second, double indexPercent, double bothSeconds, double bothPercent) {

    /** A muscle, and the output that counts as its full level. */
    record ScaledMuscle(MeasuredMuscle muscle, double full) {
        double at(long sample) {
            return Math.max(0, muscle.at(sample) / full);
        }
    }

    static CoContraction of(ScaledMuscle a, ScaledMuscle b, SampleSpan stretch, double rateHz) {
        List<SampleSpan> sound = SampleSpan.common(stretch.partsOf(a.muscle.sound), b.muscle.sound);
        double lower = 0, sum = 0;
        for (SampleSpan span : sound) {
            for (long i = span.from(); i < span.to(); i++) {
                double one = a.at(i), other = b.at(i);
                if (Double.isFinite(one + other)) {
                    lower += Math.min(one, other);
                    sum += one + other;
                }
            }
        }
        List<SampleSpan> first = SampleSpan.common(sound, a.muscle.active);
        List<SampleSpan> second = SampleSpan.common(sound, b.muscle.active);
        long both = SampleSpan.total(SampleSpan.common(first, second));
        long either = SampleSpan.total(first) + SampleSpan.total(second) - both;
        return new CoContraction(
                a.muscle.name,
                b.muscle.name,
                200 * lower / sum,
                both / rateHz,
                100.0 * both / either);
    }
}
