package dev.myogate.runtime.gateway;

import dev.myogate.runtime.files.Json;
import dev.myogate.runtime.files.Numbers;
import dev.myogate.runtime.study.PlacedMuscle;
import dev.myogate.runtime.study.StudyPlan;
import dev.myogate.runtime.study.StudyTrial;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A study's state at one moment.
 *
 * @param participant empty until one is chosen
 * @param trial the one that is under way, or null
 * @param trialSeconds for how long it has been
 * @param next what the study file has next for the participant, or null
 */
public record StudyStatus(
        String name,
        String participant,
        @Nullable StudyTrial trial,
        double trialSeconds,
        @Nullable NextTrial next,
        List<MuscleStatus> muscles) {
    /** A planned task, and which of its repeats is due, from 1. */
    public record NextTrial(StudyPlan.PlannedTask planned, int repeat) {}

    /**
     * One channel. A level is in the signal's unit, and NaN if it is not known.
     *
     * @param peak the highest level so far of the maximal contraction that is under way for it
     * @param maximal the level that counts as 100%
     * @param maximalTrial the name of the trial that gave that level, or empty
     * @param clipped whether the channel saturated in that trial
     */
    public record MuscleStatus(
            PlacedMuscle muscle,
            double level,
            double peak,
            double maximal,
            String maximalTrial,
            boolean clipped) {
        public double percent() {
            return 100 * level / maximal;
        }
    }

    /** Returns the fields that the page gives. Programs rely on their names. */
    public Map<String, Object> toJson() {
        Map<String, Object> json = Json.object("name", name, "participant", participant);
        if (trial != null) {
            json.put(
                    "trial",
                    Json.object(
                            "name",
                            trial.name(),
                            "task",
                            trial.task(),
                            "elapsed_s",
                            Numbers.toDigits(trialSeconds, 6)));
        }
        if (next != null) {
            json.put(
                    "next",
                    Json.object(
                            "task",
                            next.planned().task(),
                            "repeat",
                            next.repeat(),
                            "repeats",
                            next.planned().repeats(),
                            "instructions",
                            next.planned().instructions()));
        }
        json.put("muscles", muscles.stream().map(StudyStatus::toJson).toList());
        return json;
    }

    private static Map<String, Object> toJson(MuscleStatus status) {
        Map<String, Object> json = status.muscle().toJson();
        json.putAll(
                Json.object(
                        "level",
                        Numbers.toDigits(status.level(), 4),
                        "peak",
                        Numbers.toDigits(status.peak(), 4),
                        "mvc",
                        Numbers.toDigits(status.maximal(), 4),
                        "mvc_percent",
                        Numbers.toDigits(status.percent(), 3),
                        "mvc_trial",
                        status.maximalTrial(),
                        "mvc_clipped",
                        status.clipped()));
        return json;
    }
}
