package dev.myogate.runtime.lab.tuning;

import static dev.myogate.drivers.support.InputException.quote;
import static dev.myogate.kernels.dsp.PlainNumber.plain;
import static java.util.Objects.requireNonNull;

import dev.myogate.runtime.config.Profile;
import dev.myogate.runtime.files.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The plain sentences that say what was chosen, why, and how good it is. */
public final class TuningSummary {
    /** Below this, the quietest stretches may well be weak effort and not rest. */
    private static final double DOUBTFUL_CONTRAST_DB = 6;

    /** Errors this close are within what the estimate can tell apart. */
    private static final double SAME = 0.05;

    private final TunedChain tuned;
    private final double rateHz;
    private final List<String> warnings = new ArrayList<>();
    private final Map<StandardEnvelope, Double> standardErrors =
            new EnumMap<>(StandardEnvelope.class);
    private double error;

    public TuningSummary(Tuner tuner, TunedChain tuned) {
        this.tuned = tuned;
        rateHz = tuned.recordings().get(0).format().rateHz();
        int count = tuned.request().method().isEnvelope() ? tuned.settings().size() : 0;
        for (int i = 0; i < count; i++) {
            ErrorYardstick yardstick = tuner.yardstick(i);
            error += yardstick.errorOf(tuner.stagesOf(tuned.settings().get(i).stages())) / count;
            for (StandardEnvelope standard : StandardEnvelope.values()) {
                standardErrors.merge(standard, yardstick.errorOf(standard) / count, Double::sum);
            }
            if (tuned.request().isForError()) {
                doubt(
                        yardstick,
                        count == 1
                                ? ""
                                : "Channel " + quote(tuned.searches().get(i).channel()) + ": ");
            }
        }
    }

    private void doubt(ErrorYardstick yardstick, String place) {
        if (!yardstick.hasRest()) {
            warnings.add(
                    place
                            + "Rest and effort could not be told apart, so no resting level is subtracted. For a better envelope, record both.");
        } else if (yardstick.contrastDb() < DOUBTFUL_CONTRAST_DB) {
            warnings.add(
                    place
                            + "Effort stands little above the quietest stretches, which are taken as rest. If the muscle never rested or never worked, record again with both.");
        }
    }

    /** Returns what the user should know about the recording. */
    public List<String> warnings() {
        return warnings;
    }

    /** Returns what was chosen. */
    public String choice() {
        String what =
                tuned.settings().size() == 1
                        ? describe(tuned.settings().get(0).stages())
                        : "a setting of its own for each of "
                                + tuned.settings().size()
                                + " channels";
        return "Chosen: " + what + ". The whole chain delays by " + ms(tuned.delayMs()) + ".";
    }

    String reason() {
        TuningRequest request = tuned.request();
        String tried = "Of the " + tuned.searches().get(0).trials().size() + " settings tried, it ";
        if (tuned.isRepicked()) {
            return "It is the point of the front that you asked for.";
        }
        if (request.preference() == null) {
            return tried
                    + "best balances this method's own two scores within "
                    + ms(request.maxDelayMs())
                    + "."
                    + (request.method().isEnvelope()
                            ? " Those scores do not measure error; for the most accurate envelope, tune without --method."
                            : "");
        }
        return tried
                + switch (request.preference()) {
                    case SPEED ->
                            "is the quickest that is as accurate as the "
                                    + StandardEnvelope.RMS.title
                                    + ", or comes nearest to that.";
                    case CONTROL ->
                            "has the least error within "
                                    + ms(Math.min(Preference.CONTROL_MS, request.maxDelayMs()))
                                    + ", which is quick enough to control something.";
                    case ACCURACY ->
                            "has the least error within "
                                    + ms(request.maxDelayMs())
                                    + ", and no quicker one is within 1% of it.";
                };
    }

    /** Returns how it compares with the standard envelopes, or for a denoiser what it gains. */
    public String verdict() {
        if (standardErrors.isEmpty()) {
            return String.format(
                    Locale.ROOT,
                    "With white noise added at 0 dB it gains %.1f dB, and at 15 dB it gains %.1f dB.",
                    meanScore(0),
                    meanScore(1));
        }
        return "Its estimated error is "
                + percent(error)
                + ". That is "
                + Arrays.stream(StandardEnvelope.values())
                        .map(this::against)
                        .collect(Collectors.joining(", and "))
                + ".";
    }

    private double meanScore(int objective) {
        return tuned.settings().stream()
                .mapToDouble(setting -> setting.scores().get(objective))
                .average()
                .orElseThrow();
    }

    private String against(StandardEnvelope standard) {
        double change = error / errorOf(standard) - 1;
        String relation =
                Math.abs(change) < SAME
                        ? "about the same as"
                        : Math.round(100 * Math.abs(change))
                                + (change < 0 ? "% less than" : "% more than");
        return relation
                + " the "
                + standard.title
                + " ("
                + percent(errorOf(standard))
                + ", at "
                + ms(delayMsOf(standard))
                + ")";
    }

    double errorOf(StandardEnvelope standard) {
        return requireNonNull(standardErrors.get(standard));
    }

    double delayMsOf(StandardEnvelope standard) {
        return 1000
                * TunedChain.delayOf(
                        Profile.steps(
                                tuned.request().method().chain(List.of(standard.table)), rateHz))
                / rateHz;
    }

    /** Puts stages into words. */
    String describe(List<Map<String, Object>> stages) {
        return stages.stream()
                .map(this::describe)
                .filter(words -> !words.isEmpty())
                .collect(Collectors.joining(", then "));
    }

    private String describe(Map<?, ?> stage) {
        String type = String.valueOf(stage.get("type"));
        return switch (type) {
            case "blend" ->
                    blend(
                            (List<?>) requireNonNull(stage.get("parts")),
                            (List<?>) requireNonNull(stage.get("weights")));
            case "bayes" -> "a Bayesian envelope";
            case "moving_average" ->
                    number(stage, "window") > 1 ? "an average over " + length(stage, "window") : "";
            case "makima_median" -> "medians over " + length(stage, "window");
            case "hankel" ->
                    "a Hankel filter of rank "
                            + stage.get("rank")
                            + " over "
                            + length(stage, "dimension");
            case "cufir" -> "a cUFIR filter over " + length(stage, "horizon");
            case "ckf" -> "a Kalman filter";
            case "subtract_floor" ->
                    number(stage, "margin") > 0 ? "the resting level taken off" : "";
            default -> "the " + type + " denoiser";
        };
    }

    private String blend(List<?> parts, List<?> weights) {
        if (parts.size() == 1) {
            return describe((Map<?, ?>) parts.get(0));
        }
        return IntStream.range(0, parts.size())
                .mapToObj(
                        i ->
                                describe((Map<?, ?>) parts.get(i))
                                        + " ("
                                        + Math.round(100 * ((Number) weights.get(i)).doubleValue())
                                        + "%)")
                .collect(Collectors.joining(" blended with "));
    }

    private static double number(Map<?, ?> stage, String key) {
        return ((Number) requireNonNull(stage.get(key))).doubleValue();
    }

    private String length(Map<?, ?> stage, String key) {
        return ms(1000 * number(stage, key) / rateHz);
    }

    static String ms(double milliseconds) {
        return plain(
                        milliseconds < 10
                                ? Numbers.toDigits(milliseconds, 2)
                                : Math.rint(milliseconds))
                + " ms";
    }

    private static String percent(double share) {
        return String.format(Locale.ROOT, "%.1f%%", 100 * share);
    }
}
