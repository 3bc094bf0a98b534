package dev.myogate.runtime.lab.tuning;

import static dev.myogate.kernels.dsp.PlainNumber.plain;

import dev.myogate.drivers.stream.Channel;
import dev.myogate.models.optimise.Front;
import dev.myogate.models.optimise.Trial;
import dev.myogate.runtime.files.CsvTable;
import dev.myogate.runtime.pipeline.Arithmetic;
import dev.myogate.runtime.pipeline.Step;
import dev.myogate.runtime.report.HtmlPage;
import dev.myogate.runtime.report.Plot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The page that goes beside a profile. */
public final class TuningReport {
    private static final int MAX_SHOWN_CHANNELS = 8;

    private TuningReport() {}

    /** {@code command} is how to export another point, but for the point's number. */
    public static String of(TunedChain tuned, String command) {
        HtmlPage page = new HtmlPage("Tuning of " + tuned.request().method().key());
        page.paragraph(
                String.join(", ", tuned.recordings().stream().map(LoadedRecording::name).toList())
                        + ". The chain delays by "
                        + plain(tuned.delayMs())
                        + " ms, within a limit of "
                        + plain(tuned.request().maxDelayMs())
                        + " ms. Fixed point differs from floating point by "
                        + tuned.fixedPointError()
                        + " of the signal.");
        page.paragraph(
                "To export another point of the front without tuning again, change its number here:");
        page.code(
                command
                        + tuned.searches().stream()
                                .map(search -> String.valueOf(search.chosen() + 1))
                                .collect(Collectors.joining(",")));
        for (Search search : tuned.searches()) {
            page.heading(
                    search.channel().equals("*")
                            ? "The search"
                            : "The search for " + search.channel());
            page.plots(List.of(front(search), hypervolume(search)));
            page.table(points(search), search.chosen() + 1);
        }
        stages(tuned, page);
        return page.html();
    }

    private static Plot front(Search search) {
        long failed = search.trials().stream().filter(Trial::failed).count();
        Plot plot =
                new Plot(
                        "Pareto front" + (failed > 0 ? "; " + failed + " trials failed" : ""),
                        search.objectives().get(0),
                        search.objectives().get(1),
                        Plot.HALF);
        List<Trial> good = search.trials().stream().filter(trial -> !trial.failed()).toList();
        List<Trial> front = search.front();
        return plot.dots("trials", column(good, 0), column(good, 1))
                .dots("front", column(front, 0), column(front, 1))
                .rings(
                        "chosen",
                        column(List.of(search.choice()), 0),
                        column(List.of(search.choice()), 1));
    }

    private static double[] column(List<Trial> trials, int objective) {
        return trials.stream().mapToDouble(trial -> trial.score(objective)).toArray();
    }

    private static Plot hypervolume(Search search) {
        double[] reference = new Front(search.trials()).reference();
        int[] counts = IntStream.rangeClosed(1, search.trials().size()).toArray();
        return new Plot("Hypervolume", "evaluations", "area", Plot.HALF)
                .line(
                        "",
                        Arrays.stream(counts).asDoubleStream().toArray(),
                        Arrays.stream(counts)
                                .mapToDouble(
                                        count ->
                                                new Front(search.trials().subList(0, count))
                                                        .hypervolume(reference))
                                .toArray());
    }

    private static CsvTable points(Search search) {
        CsvTable table = new CsvTable().row("point", search.parameters(), search.objectives());
        List<Trial> front = search.front();
        IntStream.range(0, front.size())
                .forEach(i -> table.row(i + 1, front.get(i).values(), front.get(i).scores()));
        return table;
    }

    private static void stages(TunedChain tuned, HtmlPage page) {
        LoadedRecording raw = tuned.excerpt();
        List<Step> steps = tuned.steps();
        List<LoadedRecording> outputs =
                steps.stream().map(step -> raw.through(step, Arithmetic.FIXED)).toList();
        double[] times =
                IntStream.range(0, raw.length())
                        .mapToDouble(i -> i / raw.format().rateHz())
                        .toArray();
        for (int channel = 0;
                channel < Math.min(MAX_SHOWN_CHANNELS, raw.format().width());
                channel++) {
            Channel shown = raw.format().channels().get(channel);
            List<Plot> plots =
                    new ArrayList<>(
                            List.of(
                                    new Plot("source", "s", shown.unit(), Plot.STRIP)
                                            .line("", times, raw.channel(channel))));
            for (int i = 0; i < steps.size(); i++) {
                plots.add(
                        new Plot(steps.get(i).type(), "s", shown.unit(), Plot.STRIP)
                                .line("", times, outputs.get(i).channel(channel)));
            }
            page.heading(shown.name() + " at each stage");
            page.plots(plots);
        }
    }
}
