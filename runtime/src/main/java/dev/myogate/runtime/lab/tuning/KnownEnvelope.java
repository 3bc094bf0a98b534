package dev.myogate.runtime.lab.tuning;

import dev.myogate.kernels.dsp.Stage;
import dev.myogate.kernels.dsp.WholeRecord;
import dev.myogate.kernels.envelope.MovingAverage;
import dev.myogate.kernels.envelope.RestingLevel;
import dev.myogate.kernels.math.Vectors;
import dev.myogate.kernels.metrics.Scores;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/**
 * A signal like a user's own whose envelope is known exactly, which is how an envelope's error is
 * told without labels.
 *
 * <p>The shape is the recording's envelope {@linkplain Hindsight with hindsight}, less its rest.
 * The recording's contractions, levelled and taken from other moments, are given that shape, and
 * its own rest is added. So spectrum, spikiness, noise and pace are the user's, but no chance peak
 * of the signal lines up with one in the shape.
 */
public final class KnownEnvelope {
    /** Rest comes first, in which a chain settles. It is not scored. */
    private static final double LEAD_SECONDS = 1.5;

    /** The end is not scored either, since it lacks look-ahead. */
    private static final double TAIL_SECONDS = 0.5;

    /** Up to this many times the resting level, the muscle is taken to rest. */
    private static final double REST_MARGIN = 1.15;

    /** Frames to each side that must agree before one is taken as rest, or as contraction. */
    private static final int REST_GUARD = 3, CONTRACTION_GUARD = 1;

    /**
     * One knock on an electrode is not to decide the tuning: limits on samples and on the shape,
     * over their high percentiles.
     */
    private static final double KNOCK = 6, HIGHEST = 2;

    private static final double CHANNEL_SECONDS = 30;
    private static final double LEVELLING_SECONDS = 0.15;
    private static final double LEAST_MATERIAL_SECONDS = 0.3;

    /** Below this share of the median, the input is a held value. */
    private static final double DEAD = 1e-3;

    private final double[] signal;
    private final double[] rectified;
    private final double[] truth;
    private final int from;
    private final int to;
    private final double contrastDb;

    /**
     * Makes one from a band-passed trace.
     *
     * @param seconds how long it is to be at least; the shape is repeated
     */
    KnownEnvelope(double[] given, double rateHz, double seconds, Random random) {
        double most = KNOCK * percentile(Arrays.stream(given).map(Math::abs).toArray(), 0.99);
        double[] trace =
                Arrays.stream(given).map(x -> Math.max(-most, Math.min(most, x))).toArray();
        Hindsight hindsight = new Hindsight(rateHz);
        double[] envelope = hindsight.envelope(trace);
        double[] levelled =
                levelled(
                        trace,
                        hindsight.toSamples(envelope, trace.length),
                        (int) (LEVELLING_SECONDS * rateHz) | 1);
        double floor = restingLevel(envelope);
        double[] shape =
                Arrays.stream(envelope)
                        .map(
                                level ->
                                        level > REST_MARGIN * floor
                                                ? Math.sqrt(level * level - floor * floor)
                                                : 0)
                        .toArray();
        double[] active = Arrays.stream(shape).filter(level -> level > 0).toArray();
        double strong = percentile(active, 0.85), highest = HIGHEST * percentile(active, 0.95);
        shape = Arrays.stream(shape).map(level -> Math.min(highest, level)).toArray();
        double[] rest =
                where(
                        trace,
                        hindsight.frame,
                        REST_GUARD,
                        envelope,
                        level -> level > floor / 2 && level <= REST_MARGIN * floor);
        double[] contraction =
                where(
                        levelled,
                        hindsight.frame,
                        CONTRACTION_GUARD,
                        shape,
                        level -> level > 0.4 * strong);
        if (Math.min(rest.length, contraction.length) >= LEAST_MATERIAL_SECONDS * rateHz) {
            contrastDb = 20 * StrictMath.log10(strong / floor);
        } else {
            // Nothing tells rest from effort, so all of it is taken as effort.
            contrastDb = Double.NaN;
            rest = new double[1];
            contraction = levelled;
            shape = envelope;
        }
        double[] once = hindsight.toSamples(shape, trace.length);
        from = (int) (LEAD_SECONDS * rateHz);
        to = from + Math.max(once.length, (int) (seconds * rateHz));
        truth = new double[to + (int) (TAIL_SECONDS * rateHz)];
        for (int i = from; i < truth.length; i++) {
            // There and back again, which makes no jump of its own.
            int place = (i - from) % (2 * once.length);
            truth[i] = once[Math.min(place, 2 * once.length - 1 - place)];
        }
        double[] carrier = repeated(contraction, truth.length, random);
        double gain = 1 / Arrays.stream(contraction).map(Math::abs).average().orElseThrow();
        signal = repeated(rest, truth.length, random);
        for (int i = 0; i < truth.length; i++) {
            signal[i] += truth[i] * gain * carrier[i];
        }
        rectified = Arrays.stream(signal).map(Math::abs).toArray();
    }

    /** Makes one from each channel of a raw recording; none if its rate is too low for raw EMG. */
    public static List<KnownEnvelope> ofChannels(LoadedRecording raw, long seed) {
        double rateHz = raw.format().rateHz();
        List<Stage> cleaning = TuningSignal.cleaning(rateHz);
        return IntStream.range(0, rateHz < Fitness.MIN_RATE_HZ ? 0 : raw.format().width())
                .mapToObj(
                        channel ->
                                new KnownEnvelope(
                                        Liveliest.of(
                                                TuningProblem.through(
                                                        cleaning, raw.channel(channel)),
                                                rateHz,
                                                CHANNEL_SECONDS),
                                        rateHz,
                                        CHANNEL_SECONDS,
                                        new Random(seed + channel)))
                .toList();
    }

    private static double restingLevel(double[] envelope) {
        double least = DEAD * percentile(envelope, 0.5);
        double[] sorted =
                Arrays.stream(envelope).filter(level -> level >= least).sorted().toArray();
        return RestingLevel.quietLevel(sorted, sorted.length);
    }

    private static double percentile(double[] values, double share) {
        return values.length == 0
                ? 0
                : Vectors.select(
                        values.clone(), values.length, (int) (share * (values.length - 1)));
    }

    /** Divides by the envelope, and then by the slow change that this left. */
    private static double[] levelled(double[] trace, double[] envelope, int window) {
        double[] level =
                IntStream.range(0, trace.length).mapToDouble(i -> trace[i] / envelope[i]).toArray();
        double[] power =
                WholeRecord.bothWays(
                        new MovingAverage(window), Arrays.stream(level).map(x -> x * x).toArray());
        Arrays.setAll(level, i -> power[i] > 0 ? level[i] / Math.sqrt(power[i]) : 0);
        return level;
    }

    /** Joins the samples of those frames whose level passes a test, as do its neighbours'. */
    private static double[] where(
            double[] samples, int frame, int guard, double[] levels, DoublePredicate test) {
        return IntStream.range(guard, levels.length - guard)
                .filter(i -> Arrays.stream(levels, i - guard, i + guard + 1).allMatch(test))
                .boxed()
                .flatMapToDouble(i -> Arrays.stream(samples, i * frame, (i + 1) * frame))
                .toArray();
    }

    /** Goes through the material again and again, each time from another place. */
    private static double[] repeated(double[] material, int length, Random random) {
        double[] samples = new double[length];
        for (int start = 0; start < length; start += material.length) {
            int offset = random.nextInt(material.length);
            for (int i = 0; i < Math.min(material.length, length - start); i++) {
                samples[start + i] = material[(offset + i) % material.length];
            }
        }
        return samples;
    }

    /** Returns whether the recording had both rest and effort. */
    boolean hasRest() {
        return !Double.isNaN(contrastDb);
    }

    /** Returns how far its stronger contractions stand above its rest; NaN without rest. */
    double contrastDb() {
        return contrastDb;
    }

    public double[] signal() {
        return signal.clone();
    }

    /**
     * Returns the error of stages that follow {@code rectify}, with their stated delay taken out.
     */
    double errorOf(List<Stage> stages) {
        double delay = stages.stream().mapToDouble(Stage::delay).sum();
        return errorOf(TuningProblem.through(stages, rectified), (int) Math.round(delay));
    }

    /** Returns the error of an envelope of the {@link #signal} that is so many samples late. */
    public double errorOf(double[] envelope, int late) {
        return Scores.errorAtBestGain(
                envelope, from + late, truth, from, Math.min(to, envelope.length - late) - from);
    }
}
