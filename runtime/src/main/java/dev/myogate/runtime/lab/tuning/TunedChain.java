package dev.myogate.runtime.lab.tuning;

import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.kernels.metrics.Scores;
import dev.myogate.runtime.config.Profile;
import dev.myogate.runtime.files.Numbers;
import dev.myogate.runtime.pipeline.Arithmetic;
import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.pipeline.Step;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A tuned chain, with what it came from. */
public record TunedChain(
        TuningRequest request,
        List<LoadedRecording> recordings,
        List<Search> searches,
        List<ExportedPoint> settings,
        List<Map<String, Object>> chain,
        boolean isRepicked) {
    private static final double CHECKED_SECONDS = 10;

    private StreamFormat format() {
        return recordings.get(0).format();
    }

    public List<Step> steps() {
        return Profile.steps(chain, format().rateHz());
    }

    public Plan plan(Arithmetic arithmetic) {
        List<Step> steps = steps();
        return Plan.of(format().rateHz(), arithmetic, steps.get(steps.size() - 1));
    }

    static double delayOf(List<Step> steps) {
        return TuningProblem.delayOf(steps.stream().map(Step::stage).toList());
    }

    public double delayMs() {
        return Numbers.toDigits(1000 * delayOf(steps()) / format().rateHz(), 4);
    }

    /** Returns the start of the first recording, on which the result is checked. */
    private LoadedRecording excerpt() {
        return recordings.get(0).first((int) (CHECKED_SECONDS * format().rateHz()));
    }

    /** Returns the RMS difference of fixed from floating point, relative, on the worst channel. */
    public double fixedPointError() {
        LoadedRecording fixed = excerpt().through(plan(Arithmetic.FIXED)),
                exact = excerpt().through(plan(Arithmetic.FLOAT));
        double decibels =
                IntStream.range(0, format().width())
                        .mapToDouble(i -> Scores.snr(fixed.channel(i), exact.channel(i)))
                        .min()
                        .orElseThrow();
        return Numbers.toDigits(StrictMath.pow(10, -decibels / 20), 2);
    }

    public String profile() {
        Map<String, Object> notes = new LinkedHashMap<>(request.toTable());
        notes.put(
                "files",
                recordings.stream()
                        .map(recording -> String.valueOf(Path.of(recording.name()).getFileName()))
                        .toList());
        notes.put("sha256", checksums(recordings));
        notes.put("delay_ms", delayMs());
        notes.put("fixed_point_error", fixedPointError());
        notes.put(
                "search",
                IntStream.range(0, searches.size())
                        .mapToObj(i -> searches.get(i).toTable(settings.get(i)))
                        .toList());
        List<Map<String, Object>> complete = steps().stream().map(Step::settings).toList();
        return "# Tuned by myogate. Name it as `profile` in a config, or give it to --config.\n"
                + Profile.write(complete, format().rateHz(), format().width(), notes);
    }

    /**
     * Returns each recording's SHA-256, of its samples as big-endian doubles, channel by channel.
     */
    static List<String> checksums(List<LoadedRecording> recordings) {
        return recordings.stream().map(TunedChain::checksum).toList();
    }

    private static String checksum(LoadedRecording recording) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * recording.length());
            for (int channel = 0; channel < recording.format().width(); channel++) {
                bytes.asDoubleBuffer().put(recording.channel(channel));
                digest.update(bytes.array());
            }
            return HexFormat.of().formatHex(digest.digest());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JVM has SHA-256", e);
        }
    }
}
