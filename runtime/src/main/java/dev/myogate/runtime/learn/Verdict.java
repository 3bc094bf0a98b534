package dev.myogate.runtime.learn;

import static dev.myogate.drivers.support.InputException.quote;

import dev.myogate.models.statistics.Confusion;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Whether a person's new model is fit to use, and if not, what to do again. */
public record Verdict(Confusion confusion) {
    private static final double GOOD_RECALL = 0.85;
    private static final double USABLE_RECALL = 0.6;

    private IntStream under(double recall) {
        return IntStream.range(0, confusion.classes().size())
                .filter(label -> confusion.recall(label) < recall);
    }

    public boolean isUsable() {
        return under(USABLE_RECALL).findAny().isEmpty();
    }

    public boolean isGood() {
        return under(GOOD_RECALL).findAny().isEmpty();
    }

    public String text() {
        if (isGood()) {
            return "Good: every gesture is recognised.";
        }
        return (isUsable() ? "Usable, but not good: " : "Not usable: ")
                + under(GOOD_RECALL).mapToObj(this::doubt).collect(Collectors.joining(" "));
    }

    private String doubt(int label) {
        List<String> classes = confusion.classes();
        String name = classes.get(label),
                other =
                        classes.get(
                                IntStream.range(0, classes.size())
                                        .filter(each -> each != label)
                                        .boxed()
                                        .max(
                                                Comparator.comparingLong(
                                                        each -> confusion.count(label, each)))
                                        .orElseThrow());
        String remedy =
                name.equals(Cue.REST)
                        ? "Do it again, and relax fully between the gestures."
                        : other.equals(Cue.REST)
                                ? "Do it again more strongly, or move an electrode onto its muscle."
                                : "Do it again with the two more distinct, or leave one out.";
        return quote(name)
                + " was recognised only "
                + Math.round(100 * confusion.recall(label))
                + "% of the time, and was taken for "
                + quote(other)
                + ". "
                + remedy;
    }
}
