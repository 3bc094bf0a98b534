package dev.myogate.runtime.learn;

import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.stream.FrameReader;
import dev.myogate.models.statistics.Median;
import dev.myogate.runtime.pipeline.Plan;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** When a person really moved in an unedited recording, as its amplitude shows. */
public final class Movements {
    /** A movement begins when the level has come this share of the way from rest to its hold. */
    private static final double FOOT = 0.2;

    /**
     * One cue, as it was followed.
     *
     * @param start the end of the last window before the movement; NaN if the recording lacks it
     * @param level the median while it was held
     */
    public record Movement(CueSpan cue, double start, double level) {}

    final double[] ends;
    final double[] levels;
    final double restLevel;

    private final List<Movement> all;

    /** Reads the recording, behind the stages of a plan's features. */
    public Movements(Plan plan, Example example) {
        try (FrameReader frames = example.opener().get().frames()) {
            Magnitudes magnitudes = new Magnitudes(plan, frames.format());
            magnitudes.pipeline.runThrough(frames);
            ends = magnitudes.ends();
            levels = magnitudes.levels();
        }
        List<CueSpan> cues = requireNonNull(example.cues());
        BitSet near = new BitSet();
        cues.forEach(
                cue ->
                        near.set(
                                after(cue.onset() - CueSpan.EARLY_SECONDS),
                                after(cue.offset() + CueSpan.RELEASE_SECONDS)));
        double resting = median(IntStream.range(0, ends.length).filter(i -> !near.get(i)));
        restLevel =
                Double.isNaN(resting)
                        ? Arrays.stream(levels).filter(Double::isFinite).min().orElse(Double.NaN)
                        : resting;
        all = cues.stream().map(this::followed).toList();
    }

    /** Returns the first window that ends after a time. */
    int after(double seconds) {
        int found = Arrays.binarySearch(ends, seconds);
        return found >= 0 ? found + 1 : -found - 1;
    }

    private double median(IntStream windows) {
        return Median.of(windows.mapToObj(i -> levels[i]).filter(Double::isFinite).toList());
    }

    private Movement followed(CueSpan cue) {
        double settled =
                Math.min(cue.onset() + CueSpan.LATE_SECONDS, (cue.onset() + cue.offset()) / 2);
        double level = median(IntStream.range(after(settled), after(cue.offset())));
        if (Double.isNaN(level)) {
            return new Movement(cue, Double.NaN, level);
        }
        int first = after(cue.onset() - CueSpan.EARLY_SECONDS), window = after(settled) - 1;
        while (window > first && !(levels[window] < restLevel + FOOT * (level - restLevel))) {
            window--;
        }
        return new Movement(cue, ends[Math.max(0, window)], level);
    }

    /** Returns those that the recording holds. */
    public List<Movement> all() {
        return all.stream().filter(movement -> !Double.isNaN(movement.start())).toList();
    }
}
