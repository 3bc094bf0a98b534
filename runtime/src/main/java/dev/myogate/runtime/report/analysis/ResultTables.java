package dev.myogate.runtime.report.analysis;

import dev.myogate.runtime.files.Json;
import dev.myogate.runtime.files.Numbers;
import dev.myogate.runtime.report.analysis.Findings.StretchFigures;
import dev.myogate.runtime.report.analysis.MeasuredMuscle.MuscleBurst;
import dev.myogate.runtime.report.analysis.MeasuredMuscle.MuscleFigures;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Lays a recording's figures out as tables. A column, once released, stays. */
final class ResultTables {
    static final String BURSTS = "bursts.csv";
    static final String SUMMARY = "summary.csv";
    static final String HOURS = "hours.csv";
    static final String CYCLES = "cycles.csv";
    static final String PAIRS = "cocontraction.csv";

    private static final String FIGURES =
            "channel,unit,start_s,end_s,usable_s,activations,active_s,active_percent,mean,peak,rms,"
                    + "integral,active_mean,median_hz,fatigue_hz_per_s,fatigue_percent_per_min,fatigue_r,mvc";

    private final Findings findings;
    private final double rateHz;
    private final double[] references;

    /** Takes each channel's level of 100%, or NaN. */
    ResultTables(Findings findings, double[] references) {
        this.findings = findings;
        this.references = references;
        rateHz = findings.plan.rateHz();
    }

    ResultTable bursts() {
        List<List<Object>> rows = new ArrayList<>();
        for (MeasuredMuscle muscle : findings.muscles) {
            for (MuscleBurst burst : muscle.bursts) {
                Amplitude level = burst.level();
                rows.add(
                        List.of(
                                muscle.name,
                                seconds(burst.span().from()),
                                seconds(burst.span().to()),
                                seconds(burst.span().length()),
                                level.peak(),
                                level.samples() == 0 ? "" : seconds(level.peakAt()),
                                level.mean(),
                                level.rms(),
                                level.integral(),
                                burst.frequencies().medianHz(),
                                burst.frequencies().meanHz(),
                                burst.quality().key()));
            }
        }
        return new ResultTable(
                BURSTS,
                "channel,onset_s,offset_s,duration_s,peak,peak_s,mean,rms,integral,median_hz,mean_hz,quality",
                rows);
    }

    /** Returns the tables that name the file in each row, so that those of many can be joined. */
    List<ResultTable> summaries() {
        List<StretchFigures> stretches = new ArrayList<>(List.of(findings.whole));
        stretches.addAll(findings.trials);
        return List.of(
                table(SUMMARY, "trial," + FIGURES, stretches, this::figures),
                table(HOURS, "hour," + FIGURES, findings.hours, this::figures),
                table(
                        CYCLES,
                        "trial,channel,unit,cycles,cycle_s,percent,mean,sd",
                        stretches,
                        this::cycles),
                table(
                        PAIRS,
                        "trial,first,second,start_s,end_s,index_percent,both_active_s,both_active_percent",
                        stretches,
                        this::pairs));
    }

    private ResultTable table(
            String name,
            String heading,
            List<StretchFigures> stretches,
            Function<StretchFigures, List<List<Object>>> rowsOf) {
        List<List<Object>> rows = new ArrayList<>();
        for (StretchFigures stretch : stretches) {
            for (List<Object> cells : rowsOf.apply(stretch)) {
                List<Object> row =
                        new ArrayList<>(
                                List.of(
                                        findings.input.name(),
                                        stretch.participant(),
                                        stretch.name()));
                row.addAll(cells);
                rows.add(row);
            }
        }
        return new ResultTable(name, "file,participant," + heading, rows);
    }

    private List<List<Object>> figures(StretchFigures stretch) {
        List<List<Object>> rows = new ArrayList<>();
        for (int channel = 0; channel < references.length; channel++) {
            MeasuredMuscle muscle = findings.muscles.get(channel);
            MuscleFigures figures = stretch.muscles().get(channel);
            rows.add(
                    List.of(
                            muscle.name,
                            muscle.unit,
                            seconds(stretch.span().from()),
                            seconds(stretch.span().to()),
                            seconds(figures.level().samples()),
                            ifDetected(figures.activations()),
                            ifDetected(figures.activeSeconds()),
                            ifDetected(figures.activePercent()),
                            figures.level().mean(),
                            figures.level().peak(),
                            figures.level().rms(),
                            figures.level().integral(),
                            figures.activeLevel().mean(),
                            figures.fatigue().meanHz(),
                            figures.fatigue().hzPerSecond(),
                            figures.fatigue().percentPerMinute(),
                            figures.fatigue().correlation(),
                            references[channel]));
        }
        return rows;
    }

    private List<List<Object>> cycles(StretchFigures stretch) {
        List<List<Object>> rows = new ArrayList<>();
        for (int channel = 0; channel < stretch.cycles().size(); channel++) {
            MeasuredMuscle muscle = findings.muscles.get(channel);
            CycleAverage average = stretch.cycles().get(channel);
            double[] deviation = average.deviation();
            for (int percent = 0; percent < CycleAverage.POINTS; percent++) {
                rows.add(
                        List.of(
                                muscle.name,
                                muscle.unit,
                                average.count(),
                                average.meanSamples() / rateHz,
                                percent,
                                average.mean[percent],
                                deviation[percent]));
            }
        }
        return rows;
    }

    private List<List<Object>> pairs(StretchFigures stretch) {
        return stretch.pairs().stream()
                .map(
                        pair ->
                                List.of(
                                        pair.first(),
                                        pair.second(),
                                        seconds(stretch.span().from()),
                                        seconds(stretch.span().to()),
                                        pair.indexPercent(),
                                        ifDetected(pair.bothSeconds()),
                                        ifDetected(pair.bothPercent())))
                .toList();
    }

    private Object ifDetected(Object figure) {
        return findings.detects() ? figure : "";
    }

    private Json.Digits seconds(long samples) {
        return new Json.Digits(Numbers.seconds(new StringBuilder(), samples, rateHz));
    }
}
