package dev.myogate.runtime.study;

import dev.myogate.runtime.files.Json;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One task that one participant did, as a range of a run's samples.
 *
 * @param number counts that participant's trials of that task in the folder, from 1
 * @param end the sample after its last; {@link #OPEN} while it is under way, or if a crash cut it
 *     short
 * @param maximal what it measured as a maximal contraction; null for any other trial
 */
public record StudyTrial(
        String run,
        String participant,
        String task,
        int number,
        double rateHz,
        long first,
        long end,
        String notes,
        boolean discarded,
        List<PlacedMuscle> muscles,
        @Nullable Maximal maximal) {
    public static final long OPEN = Long.MAX_VALUE;

    /** The task of a maximal contraction. */
    public static final String MVC = "mvc";

    /**
     * The highest level of each channel that it was for.
     *
     * @param chain tells the stages that gave the levels from any others
     * @param clipped the channels that saturated, whose levels are so too low
     */
    public record Maximal(Map<String, Double> levels, String chain, List<String> clipped) {}

    /** Returns the name by which it is opened, such as P01_walk_2. */
    public static String name(String participant, String task, int number) {
        return participant + "_" + StudyTexts.label(task) + "_" + number;
    }

    public String name() {
        return name(participant, task, number);
    }

    /** Returns whether it is this participant's, and of a task that has the same label. */
    public boolean isOf(String code, String otherTask) {
        return participant.equalsIgnoreCase(code)
                && (task.equals(otherTask)
                        || StudyTexts.label(task).equalsIgnoreCase(StudyTexts.label(otherTask)));
    }

    StudyTrial ended(long at, @Nullable Maximal measured) {
        return new StudyTrial(
                run,
                participant,
                task,
                number,
                rateHz,
                first,
                at,
                notes,
                discarded,
                muscles,
                measured);
    }

    StudyTrial reviewed(String newNotes, boolean isDiscarded) {
        return new StudyTrial(
                run,
                participant,
                task,
                number,
                rateHz,
                first,
                end,
                newNotes,
                isDiscarded,
                muscles,
                maximal);
    }

    StudyTrial on(List<PlacedMuscle> placed) {
        return new StudyTrial(
                run,
                participant,
                task,
                number,
                rateHz,
                first,
                end,
                notes,
                discarded,
                placed,
                maximal);
    }

    /** Returns its length, or NaN if it has no end. */
    public double seconds() {
        return end == OPEN ? Double.NaN : (double) (end - first) / rateHz;
    }

    public Map<String, Object> toJson() {
        return Json.object(
                "name",
                name(),
                "participant",
                participant,
                "task",
                task,
                "time_s",
                first / rateHz,
                "length_s",
                seconds(),
                "notes",
                notes,
                "discarded",
                discarded);
    }
}
