package dev.myogate.runtime.lab.scoring;

import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.InputException;
import dev.myogate.kernels.dsp.Stage;
import dev.myogate.kernels.dsp.WholeRecord;
import dev.myogate.kernels.metrics.Scores;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.config.Profile;
import dev.myogate.runtime.lab.tuning.LoadedRecording;
import dev.myogate.runtime.lab.tuning.Tuner;
import dev.myogate.runtime.lab.tuning.TuningRequest;
import dev.myogate.runtime.learn.IndexRow;
import dev.myogate.runtime.pipeline.Arithmetic;
import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.pipeline.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Scores of several pipelines on every channel of some recordings. The reference is the recording
 * through a band-pass without phase shift, and each pipeline's stated delay is taken out.
 */
public final class PipelineScores {
    /** A pipeline, which may be made for the very recording. */
    public record Contender(String name, Function<LoadedRecording, LoadedRecording> alignedOutput) {
        public static Contender of(String name, Config config) {
            return new Contender(
                    name, input -> aligned(input, config.plan(input.format().rateHz())));
        }

        /** Returns a method that is tuned anew on each channel that it is scored on. */
        public static Contender tuned(String name, TuningRequest request) {
            return new Contender(
                    name,
                    input ->
                            new LoadedRecording(
                                    input.name(),
                                    input.format(),
                                    IntStream.range(0, input.format().width())
                                            .mapToObj(input::only)
                                            .map(
                                                    one ->
                                                            aligned(
                                                                            one,
                                                                            new Tuner(
                                                                                            request,
                                                                                            List.of(
                                                                                                    one))
                                                                                    .search(
                                                                                            share -> {})
                                                                                    .plan(
                                                                                            Arithmetic
                                                                                                    .FIXED))
                                                                    .channel(0))
                                            .toArray(double[][]::new)));
        }

        private static LoadedRecording aligned(LoadedRecording input, Plan plan) {
            int delay = (int) Math.round(Step.delayTo(plan.output()));
            return input.through(plan).map(late -> WholeRecord.advanced(late, delay));
        }
    }

    /**
     * One channel of one recording.
     *
     * @param scores indexed by pipeline, and then by metric
     */
    record Case(String file, String muscle, String activity, List<List<Double>> scores) {}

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
        List<LoadedRecording> outputs =
                contenders.stream()
                        .map(contender -> contender.alignedOutput().apply(input))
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
                            outputs.stream()
                                    .map(
                                            output ->
                                                    scores(
                                                            output.channel(channel),
                                                            clean.channel(channel),
                                                            format.rateHz()))
                                    .toList()));
        }
    }

    private List<Double> scores(double[] output, double[] clean, double rateHz) {
        if (isDenoising()) {
            return List.of(Scores.snr(output, clean), Scores.rmse(output, clean));
        }
        double[] rectified = Arrays.stream(clean).map(Math::abs).toArray();
        int window = (int) Math.round(rateHz / 10);
        return List.of(
                Scores.windowedSnr(output, window),
                Scores.ssim(output, rectified, window),
                Scores.sgm(output, rectified, window));
    }

    boolean isDenoising() {
        return !Double.isNaN(noiseDb);
    }

    List<String> pipelines() {
        return contenders.stream().map(Contender::name).toList();
    }

    List<String> metrics() {
        return isDenoising()
                ? List.of("snr_db", "rmse")
                : List.of("snr_db", "ssim", "sgm", "joint");
    }

    /**
     * Returns the cases. The joint metric is SNR plus SSIM, each scaled from 0 to 1 over them all.
     */
    List<Case> cases() {
        if (isDenoising()) {
            return cases;
        }
        DoubleUnaryOperator snr = scaling(0), ssim = scaling(1);
        UnaryOperator<List<Double>> withJoint =
                own ->
                        List.of(
                                own.get(0),
                                own.get(1),
                                own.get(2),
                                snr.applyAsDouble(own.get(0)) + ssim.applyAsDouble(own.get(1)));
        return cases.stream()
                .map(
                        each ->
                                new Case(
                                        each.file(),
                                        each.muscle(),
                                        each.activity(),
                                        each.scores().stream().map(withJoint).toList()))
                .toList();
    }

    private DoubleUnaryOperator scaling(int metric) {
        DoubleSummaryStatistics extent =
                cases.stream()
                        .flatMap(each -> each.scores().stream())
                        .mapToDouble(own -> own.get(metric))
                        .summaryStatistics();
        return score ->
                (score - extent.getMin())
                        / Math.max(Double.MIN_NORMAL, extent.getMax() - extent.getMin());
    }
}
