package dev.myogate.runtime.lab.scoring;

import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.stream.FrameReader;
import dev.myogate.models.statistics.Median;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSlot;
import dev.myogate.runtime.learn.CueSpan;
import dev.myogate.runtime.learn.Example;
import dev.myogate.runtime.learn.Movements;
import dev.myogate.runtime.learn.Movements.Movement;
import dev.myogate.runtime.pipeline.Observer;
import dev.myogate.runtime.pipeline.Pipeline;
import dev.myogate.runtime.pipeline.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** What a user feels of a gesture model in unedited use. */
public final class CommandScore {
    public static final List<String> COLUMNS =
            List.of(
                    "minutes",
                    "holds",
                    "missed",
                    "repeated",
                    "wrong",
                    "wrong_per_minute",
                    "time_to_command_ms");

    private record GivenCommand(String gesture, double seconds) {}

    private final List<Double> delays = new ArrayList<>();
    private final Set<String> untrained = new TreeSet<>();
    private double minutes;
    private long holds;
    private long repeated;
    private long wrong;

    /** A cue for a gesture that the model lacks is no hold, and any command during it is wrong. */
    public static CommandScore of(Config config, Example example) {
        CommandScore score = new CommandScore();
        List<GivenCommand> given = new ArrayList<>();
        Plan plan;
        try (FrameReader frames = example.opener().get().frames()) {
            plan = config.plan(frames.format().rateHz());
            Pipeline pipeline = new Pipeline(plan, frames.format(), collector(plan, given));
            pipeline.runThrough(frames);
            score.minutes = pipeline.position() / plan.rateHz() / 60;
        }
        Plan.Features features = requireNonNull(plan.features());
        // Noise comes a fifth of the way once a fifth of a window is in the movement.
        double lag = (0.2 * features.set().window() - features.set().step() / 2.0) / plan.rateHz();
        for (Movement movement : new Movements(plan, example).all()) {
            if (requireNonNull(plan.detection())
                    .classifier()
                    .classes()
                    .contains(movement.cue().label())) {
                score.judge(movement, lag, given);
            } else {
                score.untrained.add(movement.cue().label());
            }
        }
        score.wrong = given.size();
        return score;
    }

    private static Observer collector(Plan plan, List<GivenCommand> given) {
        Plan.Detection detection = requireNonNull(plan.detection());
        int rest = GestureScore.gesturesOf(detection).restClass();
        String resting = rest < 0 ? Plan.Gestures.NONE : detection.classifier().classes().get(rest);
        return new Observer() {
            @Override
            public void event(EventSlot event) {
                if (event.kind() == EventKind.GESTURE && !event.label().equals(resting)) {
                    given.add(new GivenCommand(event.label(), event.decided() / plan.rateHz()));
                }
            }
        };
    }

    /** Takes the commands that answer a cue out of the list. */
    private void judge(Movement movement, double lag, List<GivenCommand> given) {
        CueSpan cue = movement.cue();
        List<GivenCommand> answers =
                given.stream()
                        .filter(
                                command ->
                                        command.gesture().equals(cue.label())
                                                && command.seconds()
                                                        > cue.onset() - CueSpan.EARLY_SECONDS
                                                && command.seconds()
                                                        < cue.offset() + CueSpan.LATE_SECONDS)
                        .toList();
        given.removeAll(answers);
        holds++;
        if (!answers.isEmpty()) {
            repeated += answers.size() - 1;
            delays.add(answers.get(0).seconds() - (movement.start() - lag));
        }
    }

    public void add(CommandScore other) {
        minutes += other.minutes;
        holds += other.holds;
        repeated += other.repeated;
        wrong += other.wrong;
        delays.addAll(other.delays);
        untrained.addAll(other.untrained);
    }

    /** Returns the cued gestures that the model has no class for. */
    public Set<String> untrained() {
        return untrained;
    }

    /** Returns the values of {@link #COLUMNS}. */
    public List<Object> values() {
        return List.of(
                minutes,
                holds,
                holds - delays.size(),
                repeated,
                wrong,
                (double) wrong / minutes,
                1000 * Median.of(delays));
    }
}
