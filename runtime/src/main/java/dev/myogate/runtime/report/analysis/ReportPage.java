package dev.myogate.runtime.report.analysis;

import static dev.myogate.kernels.dsp.PlainNumber.plain;

import dev.myogate.kernels.quality.Quality;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.files.CsvTable;
import dev.myogate.runtime.files.Numbers;
import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.report.Assets;
import dev.myogate.runtime.report.HtmlPage;
import dev.myogate.runtime.report.analysis.AnalysisOptions.AnalysisSwitch;
import dev.myogate.runtime.report.analysis.Findings.StretchFigures;
import dev.myogate.runtime.report.analysis.MeasuredMuscle.MuscleFigures;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** One recording's report: the figures, faults and settings in words, and then the plots. */
final class ReportPage {
    private static final int DIGITS = 3;
    private static final int MAX_TRIAL_ROWS = 400;
    private static final int MUSCLES_PER_TABLE = 6;
    private static final String NOTHING = "–";

    private final Findings findings;
    private final RecordingPass pass;
    private final RunLog log;
    private final List<MeasuredMuscle> muscles;
    private final double rateHz;
    private final HtmlPage page;

    ReportPage(Findings findings, RecordingPass pass, RunLog log) {
        this.findings = findings;
        this.pass = pass;
        this.log = log;
        muscles = findings.muscles;
        rateHz = findings.plan.rateHz();
        page = new HtmlPage(findings.input.name().replaceFirst("(?s)^.*/(?=.)", ""));
    }

    /** Returns the page, given its {@link PlotData}. */
    String html(String data) {
        page.paragraph(opening());
        page.heading("Summary");
        figures(findings.whole);
        page.note(key());
        faults();
        settings();
        hours();
        trials();
        pairs();
        FigurePlots plots = new FigurePlots(findings, page);
        plots.cycles();
        page.widget(
                "signals.html",
                Assets.text("uPlot.min.css") + Assets.text("report.css"),
                "const data = "
                        + data
                        + ";\n"
                        + Assets.text("uPlot.iife.min.js")
                        + Assets.text("report.js"));
        plots.fatigue();
        plots.spectrum();
        return page.html();
    }

    private String opening() {
        SampleSpan range = findings.range;
        RecordingClock clock = findings.clock;
        String who = findings.input.participant();
        long faulty = muscles.stream().filter(each -> !each.quality.seconds().isEmpty()).count();
        return (who.isEmpty() ? "" : "Participant " + who + ". ")
                + counted(muscles.size(), "channel")
                + " at "
                + plain(rateHz)
                + " Hz, for "
                + duration(range.length() / rateHz)
                + (clock == null
                        ? ""
                        : clock.timeAt(range.from())
                                .format(
                                        DateTimeFormatter.ofPattern(
                                                "' from 'd MMM yyyy, HH:mm:ss' (UTC'xxx')'",
                                                Locale.ROOT)))
                + "."
                + (range.length() == pass.samples()
                        ? ""
                        : " This is the part of the recording from "
                                + plain(range.from() / rateHz)
                                + " to "
                                + plain(range.to() / rateHz)
                                + " s.")
                + (faulty == 0
                        ? ""
                        : " " + counted(faulty, "channel") + " had a fault; see below.");
    }

    private void figures(StretchFigures stretch) {
        Map<String, IntFunction<String>> columns = new LinkedHashMap<>();
        List<MuscleFigures> all = stretch.muscles();
        columns.put("Muscle", i -> muscles.get(i).name);
        if (findings.detects()) {
            columns.put("Bursts", i -> Long.toString(all.get(i).activations()));
            columns.put(
                    "Time active",
                    i -> duration(all.get(i).activeSeconds()).replace(' ', '\u00a0'));
            columns.put("Active, %", i -> decimals(all.get(i).activePercent(), 1));
        }
        boolean oneUnit = muscles.stream().map(muscle -> muscle.unit).distinct().count() == 1;
        String unit = (oneUnit && !muscles.get(0).unit.isEmpty()) ? ", " + muscles.get(0).unit : "";
        IntFunction<String> own = i -> oneUnit ? "" : "\u00a0" + muscles.get(i).unit;
        columns.put("Mean" + unit, i -> number(all.get(i).level().mean()) + own.apply(i));
        columns.put("Peak" + unit, i -> number(all.get(i).level().peak()) + own.apply(i));
        if (all.stream().anyMatch(each -> Double.isFinite(each.fatigue().meanHz()))) {
            columns.put("Median, Hz", i -> decimals(all.get(i).fatigue().meanHz(), 0));
        }
        if (all.stream().anyMatch(each -> Double.isFinite(each.fatigue().hzPerSecond()))) {
            columns.put("Trend, %/min", i -> trend(all.get(i).fatigue()));
        }
        CsvTable table = new CsvTable().row(columns.keySet());
        for (int i = 0; i < muscles.size(); i++) {
            int channel = i;
            table.row(columns.values().stream().map(cell -> cell.apply(channel)).toList());
        }
        // A phone has room for four columns of short numbers, and two of long ones.
        int longest =
                table.rows().stream()
                        .skip(1)
                        .flatMap(row -> row.stream().skip(findings.detects() ? 4 : 1))
                        .mapToInt(String::length)
                        .max()
                        .orElse(0);
        page.table(table, 0, findings.detects() ? 3 : 2, longest > 6 ? 2 : 4);
    }

    private static String trend(FatigueLine line) {
        String slope = decimals(line.percentPerMinute(), 1);
        return (slope.equals(NOTHING) || line.isSteady()) ? slope : "(" + slope + ")";
    }

    private String key() {
        boolean spectra = muscles.stream().anyMatch(muscle -> !muscle.epochs.isEmpty());
        boolean trends =
                findings.whole.muscles().stream()
                        .anyMatch(each -> Double.isFinite(each.fatigue().hzPerSecond()));
        return (findings.detects()
                        ? "A burst is one activation, from its onset to its offset. "
                        : "")
                + (log.isJoint()
                        ? "The detector judges all channels together, so they share their bursts. "
                        : "")
                + "Mean and peak are those of the "
                + (ChainWords.isSigned(findings.plan) ? "output's magnitude" : "output")
                + ". No figure counts the time in which a lead was off or samples were lost."
                + (spectra ? " Median is the median frequency during bursts." : "")
                + (trends
                        ? " Trend is its change: a steady fall under a steady load is a sign of fatigue. A trend in brackets is mostly scatter."
                        : "");
    }

    private void faults() {
        Map<Quality, List<String>> channels = new EnumMap<>(Quality.class);
        for (MeasuredMuscle muscle : muscles) {
            muscle.quality
                    .seconds()
                    .forEach(
                            (fault, seconds) ->
                                    channels.computeIfAbsent(fault, key -> new ArrayList<>())
                                            .add(muscle.name + " for " + duration(seconds)));
        }
        List<Caution> cautions = new ArrayList<>();
        channels.forEach(
                (fault, where) ->
                        cautions.add(
                                new Caution(
                                        fault.cause() + ": " + String.join(", ", where),
                                        fault.remedy())));
        cautions.addAll(log.alarms());
        cautions.addAll(pass.cautions());
        List<String> items = new ArrayList<>();
        cautions.forEach(each -> items.add(sentence(each.cause()) + " " + sentence(each.remedy())));
        List<SampleSpan> gaps =
                log.events().stream()
                        .filter(event -> event.kind() == EventKind.GAP)
                        .flatMap(event -> event.span().without(log.pauses().stream()).stream())
                        .toList();
        if (!log.pauses().isEmpty()) {
            items.add(
                    "The recording has "
                            + counted(log.pauses().size(), "deliberate pause")
                            + ", for "
                            + duration(SampleSpan.total(log.pauses()) / rateHz)
                            + " in all.");
        }
        if (!gaps.isEmpty()) {
            long lost =
                    findings.range.length()
                            - SampleSpan.total(findings.range.without(gaps.stream()));
            items.add(
                    "Samples are missing in "
                            + counted(gaps.size(), "gap")
                            + ", for "
                            + duration(lost / rateHz)
                            + " in all.");
        }
        page.heading("Faults");
        if (!items.isEmpty()) {
            page.list(items);
        }
        if (findings.plan.checks() == null) {
            page.paragraph("The config turns the checks of signal quality off.");
        } else if (items.isEmpty()) {
            page.paragraph("None was found.");
        }
    }

    private void settings() {
        List<String> items =
                new ArrayList<>(
                        ChainWords.of(
                                findings.plan, findings.options.has(AnalysisSwitch.ZERO_PHASE)));
        ReferenceLevels reference = findings.input.reference();
        if (reference != null) {
            items.add(
                    "100 %MVC is each muscle's highest output, through the same stages, in "
                            + reference.source()
                            + ".");
        }
        Plan.Detection detection = findings.plan.detection();
        items.add(
                detection == null
                        ? "The config has no detector, so no bursts were looked for."
                        : "Bursts were found by " + detection.model() + ".");
        page.heading("Filters and settings");
        page.list(items);
        if (!pass.summary().notes().isEmpty()) {
            page.note("On reading the file: " + String.join("; ", pass.summary().notes()) + ".");
        }
    }

    private void hours() {
        if (findings.hours.isEmpty()) {
            return;
        }
        page.heading("By the hour");
        page.note(
                (findings.detects()
                                ? "The bursts that began in each hour, and in brackets the minutes active."
                                : "The mean output in each hour.")
                        + " A dash stands for an hour without a signal.");
        for (int first = 0; first < muscles.size(); first += MUSCLES_PER_TABLE) {
            int end = Math.min(muscles.size(), first + MUSCLES_PER_TABLE);
            CsvTable table =
                    new CsvTable()
                            .row(
                                    "Hour",
                                    muscles.subList(first, end).stream()
                                            .map(each -> each.name)
                                            .toList());
            for (StretchFigures hour : findings.hours) {
                table.row(
                        timeOf(hour.span().from())
                                + (hour.span().length() < 60 * rateHz
                                        ? ""
                                        : "\u2060–\u2060" + timeOf(hour.span().to())),
                        hour.muscles().subList(first, end).stream().map(this::total).toList());
            }
            table.row(
                    "All",
                    findings.whole.muscles().subList(first, end).stream()
                            .map(this::total)
                            .toList());
            page.table(table, table.rows().size() - 1, 2, 2);
        }
    }

    private String timeOf(long sample) {
        RecordingClock clock = findings.clock;
        long seconds = Math.round(sample / rateHz);
        return clock == null
                ? String.format(Locale.ROOT, "%d:%02d", seconds / 3600, seconds / 60 % 60)
                : clock.timeAt(sample)
                        .plus(500, ChronoUnit.MILLIS)
                        .format(DateTimeFormatter.ofPattern("HH:mm", Locale.ROOT));
    }

    private String total(MuscleFigures figures) {
        if (figures.level().samples() == 0 || !findings.detects()) {
            return number(figures.level().mean());
        }
        return figures.activations() + "\u00a0(" + decimals(figures.activeSeconds() / 60, 1) + ")";
    }

    private void trials() {
        int shown =
                Math.min(
                        findings.trials.size(), Math.max(1, MAX_TRIAL_ROWS / (muscles.size() + 2)));
        if (shown > 0) {
            page.heading("Trials");
        }
        for (StretchFigures trial : findings.trials.subList(0, shown)) {
            page.subheading(title(trial));
            figures(trial);
        }
        if (shown < findings.trials.size()) {
            page.note(
                    "These are the first "
                            + shown
                            + " of "
                            + findings.trials.size()
                            + " trials; summary.csv has them all.");
        }
    }

    private String title(StretchFigures trial) {
        return (trial.participant().isEmpty() ? "" : trial.participant() + ", ")
                + trial.name()
                + ", "
                + decimals(trial.span().from() / rateHz, 1)
                + " to "
                + decimals(trial.span().to() / rateHz, 1)
                + " s";
    }

    private void pairs() {
        if (findings.whole.pairs().isEmpty()) {
            return;
        }
        CsvTable table = new CsvTable().row("Pair", "Index, %", "Both active", "Overlap, %");
        Stream.concat(Stream.of(findings.whole), findings.trials.stream())
                .limit(MAX_TRIAL_ROWS / findings.whole.pairs().size() + 1)
                .forEach(
                        stretch -> {
                            for (CoContraction pair : stretch.pairs()) {
                                table.row(
                                        pair.first()
                                                + " and "
                                                + pair.second()
                                                + (stretch.name().isEmpty()
                                                        ? ""
                                                        : ": " + title(stretch)),
                                        decimals(pair.indexPercent(), 1),
                                        findings.detects() ? duration(pair.bothSeconds()) : NOTHING,
                                        decimals(pair.bothPercent(), 1));
                            }
                        });
        page.heading("Co-contraction");
        page.table(table, 0);
        page.note(
                "The index is Falconer and Winter's: 0 if the muscles take turns, and 100 if they are always equally active. Each is taken in percent of its "
                        + (findings.input.reference() == null ? "own peak" : "MVC")
                        + ". Overlap is the time in which both are active, of that in which either is.");
    }

    private static String sentence(String text) {
        return text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1) + ".";
    }

    static String counted(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    static String duration(double seconds) {
        long whole = Math.round(seconds), minutes = Math.round(seconds / 60);
        if (whole < 120) {
            return decimals(seconds, (seconds > 0 && seconds < 0.1) ? 3 : 1) + " s";
        }
        return whole < 3600
                ? whole / 60 + " min" + (whole % 60 == 0 ? "" : " " + whole % 60 + " s")
                : minutes / 60 + " h" + (minutes % 60 == 0 ? "" : " " + minutes % 60 + " min");
    }

    /** Returns three significant digits, with the zeros that make a column line up. */
    static String number(double value) {
        int places = DIGITS - 1 - (int) Math.floor(Math.log10(Math.abs(value)));
        return value == 0
                ? "0"
                : places > 9
                        ? plain(Numbers.toDigits(value, DIGITS))
                        : decimals(value, Math.max(0, places));
    }

    static String decimals(double value, int places) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).setScale(places, RoundingMode.HALF_UP).toPlainString()
                : NOTHING;
    }
}
