package dev.myogate.runtime.calibration;

import java.util.ArrayList;
import java.util.List;

/**
 * One thing that the person is asked to do, and hold for so long.
 *
 * @param label the class that it shows; empty for full effort, which is no class
 */
public record Cue(String instruction, String label, double seconds) {
    public static final String REST = "rest";

    /** Time to read the instruction and follow it, before anything is kept. */
    static final double SETTLE_SECONDS = 1.5;

    /** Returns rest, full effort, and rounds of the gestures with rest before each. */
    public static List<Cue> protocol(List<String> gestures, int rounds, double holdSeconds) {
        List<Cue> cues = new ArrayList<>();
        cues.add(new Cue("Relax completely. Next: full effort", REST, holdSeconds));
        cues.add(new Cue("Now tense as hard as is comfortable, and hold", "", holdSeconds));
        for (int round = 0; round < rounds; round++) {
            for (String gesture : gestures) {
                cues.add(new Cue("Relax. Next: " + gesture, REST, holdSeconds / 2));
                cues.add(
                        new Cue(
                                "Now " + gesture + ", with moderate effort, and hold",
                                gesture,
                                holdSeconds));
            }
        }
        return cues;
    }
}
