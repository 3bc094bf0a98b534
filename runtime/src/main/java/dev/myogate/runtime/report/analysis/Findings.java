package dev.myogate.runtime.report.analysis;

import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.report.analysis.AnalysisOptions.CycleStart;
import dev.myogate.runtime.report.analysis.AnalysisOptions.MusclePair;
import dev.myogate.runtime.report.analysis.CoContraction.ScaledMuscle;
import dev.myogate.runtime.report.analysis.Landmarks.Landmark;
import dev.myogate.runtime.report.analysis.MeasuredMuscle.MuscleFigures;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Every figure of one recording: for the whole range, for each trial and for each hour. */
final class Findings {
    /**
     * The figures of one stretch. Lists are by channel, and {@code pairs} by pair.
     *
     * @param name empty for the whole range
     * @param candidates how many cycles it holds, the unusual ones included
     * @param cycles empty without cycles
     */
    record StretchFigures(
            String name,
            String participant,
            SampleSpan span,
            List<MuscleFigures> muscles,
            List<CoContraction> pairs,
            int candidates,
            List<CycleAverage> cycles) {}

    private static final long HOUR_SECONDS = 3600;

    final AnalysisInput input;
    final @Nullable RecordingClock clock;
    final AnalysisOptions options;
    final Plan plan;
    final SampleSpan range;
    final Landmarks landmarks;
    final List<MeasuredMuscle> muscles;
    final StretchFigures whole;
    final List<StretchFigures> trials = new ArrayList<>();
    final List<StretchFigures> hours = new ArrayList<>();

    private final List<Long> cycleStarts;

    Findings(
            AnalysisInput input,
            @Nullable RecordingClock clock,
            AnalysisOptions options,
            Plan plan,
            SampleSpan range,
            Landmarks landmarks,
            List<MeasuredMuscle> muscles) {
        this.input = input;
        this.clock = clock;
        this.options = options;
        this.plan = plan;
        this.range = range;
        this.landmarks = landmarks;
        this.muscles = muscles;
        cycleStarts = cycleStarts(options.cycles());
        List<ScaledMuscle> paired = new ArrayList<>();
        for (MusclePair pair : options.pairs()) {
            paired.add(scaled(named(pair.first())));
            paired.add(scaled(named(pair.second())));
        }
        whole = over("", input.participant(), range, paired, cycleStarts);
        for (NamedSpan trial : landmarks.trials()) {
            String who = trial.participant().isEmpty() ? input.participant() : trial.participant();
            trials.add(
                    over(
                            trial.name(),
                            who,
                            trial.samples(plan.rateHz()).and(range),
                            paired,
                            cycleStarts));
        }
        if (range.length() > HOUR_SECONDS * plan.rateHz()) {
            addHours();
        }
    }

    boolean detects() {
        return plan.detection() != null;
    }

    private MeasuredMuscle named(String name) {
        return muscles.stream().filter(muscle -> muscle.name.equals(name)).findAny().orElseThrow();
    }

    /** Two muscles' raw amplitudes cannot be compared, so without an MVC each has its own peak. */
    private ScaledMuscle scaled(MeasuredMuscle muscle) {
        return new ScaledMuscle(
                muscle, input.reference() == null ? muscle.levelIn(muscle.sound).peak() : 100);
    }

    private List<Long> cycleStarts(@Nullable CycleStart start) {
        if (start == null) {
            return List.of();
        }
        if (start.atMarker()) {
            return landmarks.markers().stream()
                    .filter(marker -> marker.text().equals(start.name()))
                    .map(Landmark::at)
                    .toList();
        }
        // An activation that is under way as the range begins has no known onset.
        return named(start.name()).active.stream()
                .map(SampleSpan::from)
                .filter(at -> at > range.from())
                .toList();
    }

    private StretchFigures over(
            String name,
            String who,
            SampleSpan span,
            List<ScaledMuscle> paired,
            List<Long> starts) {
        List<CoContraction> pairs = new ArrayList<>();
        for (int i = 0; i < paired.size(); i += 2) {
            pairs.add(CoContraction.of(paired.get(i), paired.get(i + 1), span, plan.rateHz()));
        }
        List<SampleSpan> candidates = CycleAverage.between(starts, span);
        List<SampleSpan> cycles = CycleAverage.usual(candidates);
        return new StretchFigures(
                name,
                who,
                span,
                muscles.stream().map(muscle -> muscle.over(span)).toList(),
                pairs,
                candidates.size(),
                cycles.isEmpty()
                        ? List.of()
                        : muscles.stream()
                                .map(each -> new CycleAverage(each, cycles, range))
                                .toList());
    }

    private long startOf(long hour) {
        return clock == null
                ? Math.round((double) (hour * HOUR_SECONDS) * plan.rateHz())
                : clock.sampleAt(fullHour(clock, hour));
    }

    private static ZonedDateTime fullHour(RecordingClock clock, long hour) {
        return clock.start().truncatedTo(ChronoUnit.HOURS).plusHours(hour);
    }

    /** The hours are the clock's if the start is known, and else count from the first sample. */
    private void addHours() {
        for (long hour = 0; startOf(hour) < range.to(); hour++) {
            SampleSpan span = new SampleSpan(startOf(hour), startOf(hour + 1)).and(range);
            if (span.length() > 0) {
                String name =
                        clock == null
                                ? Long.toString(hour)
                                : fullHour(clock, hour).toOffsetDateTime().toString();
                hours.add(over(name, input.participant(), span, List.of(), List.of()));
            }
        }
    }
}
