package dev.myogate.runtime.lab.scoring;

import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.InputException;
import dev.myogate.kernels.dsp.Stage;
import dev.myogate.kernels.dsp.WholeRecord;
import dev.myogate.kernels.metrics.Scores;
import dev.myogate.runtime.config.Profile;
import dev.myogate.runtime.lab.tuning.KnownEnvelope;
import dev.myogate.runtime.lab.tuning.LoadedRecording;
import dev.myogate.runtime.learn.IndexRow;
import dev.myogate.runtime.pipeline.Plan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Scores of several pipelines on every channel of some recordings. The reference is the recording
 * through a band-pass without phase shift, and each pipeline's stated delay is taken out.
 */
public final class PipelineScores {

    /**
     * One channel of one recording.
     *
     * @param scores indexed by pipeline, and then by metric
     */
    record Case(
            String file, String muscle, String activity, List<Map<PipelineMetric, Double>> scores) {
        double score(int pipeline, PipelineMetric metric) {
            return requireNonNull(scores.get(pipeline).get(metric));
        }
    }

    private final List<Contender> contenders;
    private final double noiseDb;
    private final Random random;
    private final List<Case> cases = new ArrayList<>();

    /**
     * With a {@code noiseDb} that is not NaN, pipelines are scored as denoisers at that input SNR.
     */
    public PipelineScores(List<Contender> contenders, double noiseDb, long seed) {
        this.contenders = contenders;
        this.noiseDb = noiseDb;
        random = new Random(seed);
    }

    public void add(IndexRow listing, ReadOptions options) {
        LoadedRecording raw =
                LoadedRecording.read(
                        listing.file().toString(),
                        listing.open(options),
                        LoadedRecording.MAX_VALUES);
        StreamFormat format = raw.format();
        if (raw.length() < format.rateHz()) {
            throw new InputException(
                    raw.name(), "it is too short to score", "give recordings of a second or more");
        }
        Stage band =
                Profile.steps(List.of(Map.of("type", "bandpass")), format.rateHz()).get(0).stage();
        LoadedRecording clean = raw.map(trace -> WholeRecord.bothWays(band, trace));
        LoadedRecording input =
                isDenoising() ? clean.map(trace -> Scores.withNoise(trace, noiseDb, random)) : raw;
        List<KnownEnvelope> known =
                isDenoising() ? List.of() : KnownEnvelope.ofChannels(raw, random.nextLong());
        List<List<Map<PipelineMetric, Double>>> scores =
                contenders.stream()
                        .map(
                                contender ->
                                        scores(contender.plans().apply(input), input, clean, known))
                        .toList();
        List<String> listed = List.of(listing.cell("muscle").split(";", -1));
        for (int channel : IntStream.range(0, format.width()).toArray()) {
            String muscle =
                    listed.size() == format.width()
                            ? listed.get(channel)
                            : listed.size() == 1 ? listed.get(0) : "";
            cases.add(
                    new Case(
                            raw.name(),
                            muscle.isBlank() ? format.names().get(channel) : muscle.strip(),
                            listing.cell("label"),
                            scores.stream().map(own -> own.get(channel)).toList()));
        }
    }

    /** Returns one pipeline's scores on each channel. */
    private List<Map<PipelineMetric, Double>> scores(
            List<Plan> plans,
            LoadedRecording input,
            LoadedRecording clean,
            List<KnownEnvelope> known) {
        double rateHz = input.format().rateHz();
        List<double[]> outputs = Contender.alignedOutput(plans, input);
        List<double[]> ofKnown =
                known.isEmpty()
                        ? List.of()
                        : Contender.alignedOutput(
                                plans,
                                new LoadedRecording(
                                        input.name(),
                                        input.format(),
                                        known.stream()
                                                .map(KnownEnvelope::signal)
                                                .toArray(double[][]::new)));
        List<Map<PipelineMetric, Double>> channels = new ArrayList<>();
        for (int channel = 0; channel < outputs.size(); channel++) {
            Map<PipelineMetric, Double> own = new EnumMap<>(PipelineMetric.class);
            double[] output = outputs.get(channel), reference = clean.channel(channel);
            own.put(PipelineMetric.DELAY, 1000 * Contender.delay(plans, channel) / rateHz);
            if (isDenoising()) {
                own.put(PipelineMetric.SNR, Scores.snr(output, reference));
                own.put(PipelineMetric.RMSE, Scores.rmse(output, reference));
            } else {
                double[] rectified = Arrays.stream(reference).map(Math::abs).toArray();
                int window = (int) Math.round(rateHz / 10);
                own.put(PipelineMetric.SMOOTHNESS, Scores.windowedSnr(output, window));
                own.put(PipelineMetric.SSIM, Scores.ssim(output, rectified, window));
                own.put(PipelineMetric.SGM, Scores.sgm(output, rectified, window));
                own.put(
                        PipelineMetric.ERROR,
                        known.isEmpty()
                                ? Double.NaN
                                : known.get(channel).errorOf(ofKnown.get(channel), 0));
            }
            channels.add(own);
        }
        return channels;
    }

    boolean isDenoising() {
        return !Double.isNaN(noiseDb);
    }

    List<String> pipelines() {
        return contenders.stream().map(Contender::name).toList();
    }

    List<PipelineMetric> metrics() {
        return isDenoising()
                ? List.of(PipelineMetric.SNR, PipelineMetric.RMSE, PipelineMetric.DELAY)
                : List.of(
                        PipelineMetric.SMOOTHNESS,
                        PipelineMetric.SSIM,
                        PipelineMetric.SGM,
                        PipelineMetric.JOINT,
                        PipelineMetric.ERROR,
                        PipelineMetric.DELAY);
    }

    /**
     * Returns the cases. The joint metric is SNR plus SSIM, each scaled from 0 to 1 over them all.
     */
    List<Case> cases() {
        if (!isDenoising()) {
            DoubleUnaryOperator snr = scaling(PipelineMetric.SMOOTHNESS),
                    ssim = scaling(PipelineMetric.SSIM);
            for (Case each : cases) {
                for (int pipeline = 0; pipeline < contenders.size(); pipeline++) {
                    each.scores()
                            .get(pipeline)
                            .put(
                                    PipelineMetric.JOINT,
                                    snr.applyAsDouble(
                                                    each.score(pipeline, PipelineMetric.SMOOTHNESS))
                                            + ssim.applyAsDouble(
                                                    each.score(pipeline, PipelineMetric.SSIM)));
                }
            }
        }
        return cases;
    }

    private DoubleUnaryOperator scaling(PipelineMetric metric) {
        DoubleSummaryStatistics extent =
                cases.stream()
                        .flatMap(each -> each.scores().stream())
                        .mapToDouble(own -> requireNonNull(own.get(metric)))
                        .summaryStatistics();
        return score ->
                (score - extent.getMin())
                        / Math.max(Double.MIN_NORMAL, extent.getMax() - extent.getMin());
    }
}
