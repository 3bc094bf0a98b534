package dev.myogate.runtime.report.analysis;

import static dev.myogate.kernels.dsp.PlainNumber.plain;

import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.pipeline.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a plan's chain does to the signal, for the figures and in words. */
final class ChainWords {
    /** The setting that marks a step whose delay has been taken out. */
    static final String ZERO_PHASE = "zero_phase";

    /** The stages after which the signal is an amplitude. */
    private static final Set<String> RECTIFIERS = Set.of("rectify", "rms", "tkeo", "hilbert");

    /** The stages that clean raw EMG and keep its spectrum. */
    private static final Set<String> CLEANERS =
            Set.of("bandpass", "highpass", "lowpass", "notch", "remove_ecg");

    /** The filters that follow a ramp without lag, and so have no delay to take out. */
    private static final Set<String> TRACKERS = Set.of("cufir", "ckf", "chinf");

    private ChainWords() {}

    /** Returns whether the recording is raw EMG, as far as the plan tells. */
    static boolean isRaw(Plan plan) {
        Plan.Checks checks = plan.checks();
        return checks == null || checks.raw();
    }

    /** Returns whether the output still swings about zero. */
    static boolean isSigned(Plan plan) {
        return isRaw(plan)
                && Step.path(plan.output()).stream()
                        .noneMatch(step -> RECTIFIERS.contains(step.type()));
    }

    /** Returns the last filter before the signal is rectified, or null for the source. */
    static @Nullable Step cleanest(Plan plan) {
        return Step.path(plan.output()).stream()
                .takeWhile(step -> !RECTIFIERS.contains(step.type()))
                .filter(step -> CLEANERS.contains(step.type()))
                .reduce((earlier, later) -> later)
                .orElse(null);
    }

    /** Returns the output's unit, given the source's. */
    static String unit(Plan plan, String unit) {
        int degree = Step.degreeOf(plan.output());
        return (degree == 1 || unit.isEmpty()) ? unit : unit + "^" + degree;
    }

    /** Returns a sentence for each stage, and one on the delay. */
    static List<String> of(Plan plan, boolean zeroPhase) {
        List<String> sentences = new ArrayList<>();
        for (Step step : Step.path(plan.output())) {
            sentences.add(what(step, plan.rateHz()) + (zeroPhase ? how(step) : "") + ".");
        }
        long delayMs = Math.round(1000 * Step.delayTo(plan.output()) / plan.rateHz());
        if (!zeroPhase && delayMs > 0) {
            sentences.add(
                    "The filters run forwards only, as they do live, so the output lags the muscle by about "
                            + delayMs
                            + " ms. Zero-phase filtering would take that out.");
        }
        return sentences;
    }

    private static String how(Step step) {
        if (!step.settings().containsKey(ZERO_PHASE)) {
            return TRACKERS.contains(step.type()) ? ", run forwards only" : "";
        }
        return CLEANERS.contains(step.type()) ? ", run forwards and backwards" : ", centred";
    }

    private static String what(Step step, double rateHz) {
        Map<String, Object> keys = step.settings();
        Function<String, String> value = key -> text(keys.get(key));
        String butterworth = " Hz (Butterworth, order " + value.apply("order") + ")";
        String window =
                value.apply("window") + (keys.get("window") instanceof Number ? " samples" : "");
        return switch (keys.containsKey("per_channel") ? "" : step.type()) {
            case "bandpass" ->
                    "Band-pass from "
                            + value.apply("low")
                            + " to "
                            + (keys.get("high") instanceof Number
                                    ? value.apply("high")
                                    : plain(Math.min(450, 0.45 * rateHz)))
                            + butterworth;
            case "highpass" -> "High-pass at " + value.apply("cutoff") + butterworth;
            case "lowpass" -> "Low-pass at " + value.apply("cutoff") + butterworth;
            case "notch" ->
                    "Notch at "
                            + (keys.get("frequency") instanceof Number
                                    ? value.apply("frequency") + " Hz"
                                    : "50 or 60 Hz where mains hum is found")
                            + " (Q "
                            + value.apply("q")
                            + ", up to harmonic "
                            + value.apply("harmonics")
                            + ")";
            case "rectify" -> "Full-wave rectification";
            case "rms" -> "Root mean square over " + window;
            case "moving_average" -> "Moving average over " + window;
            case "remove_ecg" -> "Subtraction of heartbeats";
            default -> "The stage " + step.type() + listed(keys);
        };
    }

    private static String listed(Map<String, Object> keys) {
        if (keys.containsKey("per_channel")) {
            return ", with settings of its own for each channel";
        }
        String list =
                keys.entrySet().stream()
                        .filter(key -> !Set.of("type", ZERO_PHASE).contains(key.getKey()))
                        .map(key -> key.getKey() + " " + text(key.getValue()))
                        .collect(Collectors.joining(", "));
        return list.isEmpty() ? "" : " (" + list + ")";
    }

    private static String text(@Nullable Object value) {
        if (value instanceof List<?> list) {
            return "of " + list.size() + " values";
        }
        return value instanceof Number number ? plain(number.doubleValue()) : String.valueOf(value);
    }
}
