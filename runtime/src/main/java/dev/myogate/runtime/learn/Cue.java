package dev.myogate.runtime.learn;

import dev.myogate.drivers.support.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * One thing that the person is asked to do, and hold for so long.
 *
 * @param label the class that it shows; empty for full effort, which is no class
 */
public record Cue(String instruction, String label, double seconds) {
    public static final int ROUNDS = 3;
    public static final double HOLD_SECONDS = 3;

    private static final String REST = "rest";
    private static final int MAX_GESTURES = 20;

    /** Time to read the instruction and follow it, before anything is kept. */
    static final double SETTLE_SECONDS = 1.5;

    /** Returns rest, full effort, and rounds of the gestures with rest before each. */
    public static List<Cue> protocol(List<String> names, int rounds, double holdSeconds) {
        List<String> gestures = checked(names);
        if (rounds < 2 || rounds > 10 || !(holdSeconds >= 1 && holdSeconds <= 10)) {
            throw new InputException(
                    "myogate calibrate",
                    "--rounds or --hold is out of range",
                    "give 2 to 10 rounds, and 1 to 10 seconds");
        }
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

    private static List<String> checked(List<String> given) {
        List<String> names =
                given.stream().map(name -> LabelledIndex.requireLabel(name, "gestures")).toList();
        if (names.size() > MAX_GESTURES
                || Set.copyOf(names).size() < names.size()
                || names.stream()
                        .anyMatch(
                                name ->
                                        name.equalsIgnoreCase(REST)
                                                || !Character.isLetterOrDigit(
                                                        name.codePointAt(0)))) {
            throw new InputException(
                    "gestures",
                    "these names cannot be used",
                    "give up to "
                            + MAX_GESTURES
                            + " different ones that start with a letter or digit, and leave out rest");
        }
        return names.isEmpty() ? List.of("active") : names;
    }
}
