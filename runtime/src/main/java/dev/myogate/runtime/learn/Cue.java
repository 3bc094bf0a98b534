package dev.myogate.runtime.learn;

import dev.myogate.drivers.support.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** One thing that the person is asked to do, for so long. A rest comes before and after it. */
public record Cue(String label, Manner manner, double seconds) {
    public static final int ROUNDS = 3;
    public static final double HOLD_SECONDS = 3;

    static final String REST = "rest";

    private static final int MAX_GESTURES = 20;
    private static final double QUICK_SECONDS = 2.5;

    /** How a gesture is to be made. */
    public enum Manner {
        RELAXED(""),
        FULL(", as hard as is comfortable, and hold"),
        RAMP(": begin very gently, and slowly build up to strong"),
        MODERATE(", with moderate effort, and hold");

        private final String words;

        Manner(String words) {
            this.words = words;
        }
    }

    String instruction() {
        return manner == Manner.RELAXED
                ? "Relax completely, while the electrodes are checked"
                : "Now " + label + manner.words;
    }

    /** Returns a short rest, and each of a model's gestures once. */
    public static List<Cue> quickProtocol(List<String> classes) {
        return Stream.concat(
                        Stream.of(new Cue(REST, Manner.RELAXED, 1.5)),
                        classes.stream()
                                .filter(name -> !name.equals(REST))
                                .map(name -> new Cue(name, Manner.MODERATE, QUICK_SECONDS)))
                .toList();
    }

    /**
     * Returns rest, and rounds of the gestures: at full effort, then as ramps and moderate in turn.
     */
    public static List<Cue> protocol(List<String> names, int rounds, double holdSeconds) {
        List<String> gestures = checked(names);
        if (rounds < 2 || rounds > 10 || !(holdSeconds >= 1 && holdSeconds <= 10)) {
            throw new InputException(
                    "myogate calibrate",
                    "--rounds or --hold is out of range",
                    "give 2 to 10 rounds, and 1 to 10 seconds");
        }
        List<Cue> cues = new ArrayList<>();
        cues.add(new Cue(REST, Manner.RELAXED, CueSpan.LATE_SECONDS + holdSeconds));
        for (int round = 0; round < rounds; round++) {
            Manner manner =
                    round == 0 ? Manner.FULL : round % 2 == 1 ? Manner.RAMP : Manner.MODERATE;
            double seconds = CueSpan.LATE_SECONDS + (manner == Manner.RAMP ? 2 : 1) * holdSeconds;
            gestures.forEach(gesture -> cues.add(new Cue(gesture, manner, seconds)));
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
