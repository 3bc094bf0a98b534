package dev.myogate.runtime.learn;

import dev.myogate.runtime.files.Json;
import java.util.Locale;
import java.util.Map;

/**
 * What the person is to do now.
 *
 * @param step counts the cues from 1
 * @param gesture the one to hold, or the next one while relaxing; empty if there is none
 * @param seconds for how long it holds; 0 if that is not known
 */
public record Prompt(
        CuePhase phase, int step, int steps, String gesture, String text, double seconds) {
    /** The parts of a calibration. */
    public enum CuePhase {
        READY,
        HOLD,
        RELAX,
        /** The cue will come once more, and the text says why. */
        AGAIN,
        FITTING
    }

    /** Returns it as a line for a terminal. */
    public String message() {
        return phase == CuePhase.HOLD ? step + "/" + steps + "  " + text : text;
    }

    public Map<String, Object> toJson() {
        return Json.object(
                "phase",
                phase.name().toLowerCase(Locale.ROOT),
                "step",
                step,
                "steps",
                steps,
                "gesture",
                gesture,
                "text",
                text,
                "seconds",
                seconds);
    }
}
