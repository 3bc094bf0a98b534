package dev.myogate.runtime.lab.tuning;

import static dev.myogate.kernels.dsp.PlainNumber.plain;
import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.InputException;
import dev.myogate.kernels.dsp.ParameterException;
import dev.myogate.kernels.dsp.Stage;
import dev.myogate.models.optimise.Front;
import dev.myogate.models.optimise.Optimiser;
import dev.myogate.models.optimise.Parameter;
import dev.myogate.models.optimise.Trial;
import dev.myogate.runtime.config.Profile;
import dev.myogate.runtime.files.Numbers;
import dev.myogate.runtime.pipeline.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/** Searches a chain's settings on recordings, and builds the chain for chosen points. */
public final class Tuner {
    private static final int SCORE_DIGITS = 6;

    private final TuningRequest request;
    private final List<LoadedRecording> recordings;
    private final double rateHz;

    /** The limit on the chain, and what the cleaning leaves of it; in samples. */
    private final double limit;

    private final double budget;
    private final List<String> channels;
    private final List<TuningSignal> materials = new ArrayList<>();
    private final List<TuningProblem> problems = new ArrayList<>();

    public Tuner(TuningRequest request, List<LoadedRecording> recordings) {
        Fitness.require(recordings);
        this.request = request;
        this.recordings = recordings;
        StreamFormat format = recordings.get(0).format();
        rateHz = format.rateHz();
        limit = request.maxDelayMs() * rateHz / 1000;
        budget = limit - delayOf(TuningSignal.CLEANING);
        if (budget < 0) {
            throw tooTight();
        }
        channels = request.perChannel() ? format.names() : List.of("*");
        for (int own : IntStream.range(0, channels.size()).toArray()) {
            List<double[]> traces =
                    recordings.stream()
                            .flatMap(
                                    recording ->
                                            IntStream.range(0, format.width())
                                                    .filter(
                                                            channel ->
                                                                    !request.perChannel()
                                                                            || channel == own)
                                                    .mapToObj(recording::channel))
                            .toList();
            TuningSignal material = new TuningSignal(traces, rateHz);
            materials.add(material);
            problems.add(
                    request.isForError()
                            ? new ErrorProblem(request, material)
                            : request.method().ownProblem(material, budget, request.seed()));
        }
    }

    public TunedChain search(DoubleConsumer progress) {
        List<Search> searches = new ArrayList<>();
        for (TuningProblem problem : problems) {
            int done = searches.size();
            List<Trial> trials =
                    problem.search(
                            new Optimiser(
                                    problem.space(),
                                    values -> scores(problem, values),
                                    request.seed()),
                            request.evaluations(),
                            share -> progress.accept((done + share) / problems.size()));
            Front front = new Front(trials);
            if (front.points().isEmpty()) {
                throw tooTight();
            }
            searches.add(search(done, trials, problem.choose(front)));
        }
        return build(searches, false);
    }

    /**
     * Takes other points of the searches that a profile records.
     *
     * @param points counted from 1: one for each search
     */
    public TunedChain repick(Map<String, Object> provenance, List<Integer> points, String place) {
        if (!(provenance.get("search") instanceof List<?> tables)
                || tables.size() != problems.size()) {
            throw TuningRequest.notFromTune(place);
        }
        if (!TunedChain.checksums(recordings).equals(provenance.get("sha256"))) {
            throw new InputException(
                    place,
                    "it was tuned on other samples",
                    "give the same files, --channels and --rate as then, or tune again");
        }
        if (points.size() != problems.size()) {
            throw new InputException(
                    "--point",
                    "there are " + points.size() + " points for " + problems.size() + " settings",
                    "give one for each, as the report shows");
        }
        List<Search> searches = new ArrayList<>();
        for (int i = 0; i < problems.size(); i++) {
            Search search =
                    search(
                            i,
                            Search.trialsOf(tables.get(i), problems.get(i).space()),
                            points.get(i) - 1);
            if (search.front().isEmpty()) {
                throw TuningRequest.notFromTune(place);
            }
            if (search.chosen() < 0 || search.chosen() >= search.front().size()) {
                throw new InputException(
                        "--point",
                        "the front has no point " + points.get(i),
                        "give 1 to " + search.front().size());
            }
            searches.add(search);
        }
        return build(searches, true);
    }

    private Search search(int index, List<Trial> trials, int chosen) {
        TuningProblem problem = problems.get(index);
        return new Search(
                channels.get(index),
                problem.space().stream().map(Parameter::name).toList(),
                problem.objectives(),
                trials,
                chosen);
    }

    /**
     * Scores are rounded as the profile stores them, so that its front is the one that was found.
     */
    double[] scores(TuningProblem problem, List<Double> values) {
        try {
            List<Stage> stages = stagesOf(problem.stages(values));
            return TuningProblem.delayOf(stages) > problem.delayShare() * budget
                    ? new double[0]
                    : rounded(problem.scores(stages));
        } catch (InputException | ParameterException refused) {
            return new double[0];
        }
    }

    private static double[] rounded(double[] scores) {
        return Arrays.stream(scores).map(score -> Numbers.toDigits(score, SCORE_DIGITS)).toArray();
    }

    /** Returns what estimates errors for a setting, whatever the search was for. */
    ErrorYardstick yardstick(int index) {
        return problems.get(index) instanceof ErrorProblem problem
                ? problem.yardstick()
                : new ErrorYardstick(materials.get(index), request.seed());
    }

    TuningProblem problem(int index) {
        return problems.get(index);
    }

    private TunedChain build(List<Search> searches, boolean repicked) {
        List<List<Map<String, Object>>> chosen = chosenStages(searches);
        double spare = spareAfter(chosen);
        List<ExportedPoint> settings =
                IntStream.range(0, problems.size())
                        .mapToObj(i -> exported(i, searches.get(i).choice(), chosen.get(i), spare))
                        .toList();
        List<Map<String, Object>> chain =
                chainOf(settings.stream().map(ExportedPoint::stages).toList());
        if (delayOf(chain) > limit) {
            throw tooTight();
        }
        return new TunedChain(request, recordings, searches, settings, chain, repicked);
    }

    /**
     * Returns each point of one setting's front as it would be exported, the other settings
     * staying.
     */
    List<ExportedPoint> exportedFront(TunedChain tuned, int index) {
        List<List<Map<String, Object>>> chosen =
                tuned.settings().stream().map(ExportedPoint::stages).toList();
        int searched =
                problems.get(index).stages(tuned.searches().get(index).choice().values()).size();
        return tuned.searches().get(index).front().parallelStream()
                .map(
                        point -> {
                            List<Map<String, Object>> own =
                                    problems.get(index).stages(point.values());
                            List<List<Map<String, Object>>> all = new ArrayList<>();
                            chosen.forEach(
                                    stages ->
                                            all.add(
                                                    stages.subList(
                                                            0, Math.min(searched, stages.size()))));
                            all.set(index, own);
                            return exported(index, point, own, spareAfter(all));
                        })
                .toList();
    }

    private List<List<Map<String, Object>>> chosenStages(List<Search> searches) {
        return IntStream.range(0, problems.size())
                .mapToObj(i -> problems.get(i).stages(searches.get(i).choice().values()))
                .toList();
    }

    private double spareAfter(List<List<Map<String, Object>>> settings) {
        return limit - delayOf(chainOf(settings));
    }

    private ExportedPoint exported(
            int index, Trial point, List<Map<String, Object>> searched, double spare) {
        TuningProblem problem = problems.get(index);
        List<Map<String, Object>> tables = new ArrayList<>(searched);
        boolean extended = tables.addAll(problem.ending(stagesOf(searched), spare));
        return new ExportedPoint(
                tables,
                extended
                        ? Arrays.stream(rounded(problem.scores(stagesOf(tables)))).boxed().toList()
                        : point.scores(),
                Numbers.toDigits(1000 * delayOf(request.method().chain(tables)) / rateHz, 4));
    }

    /** Joins the settings stage by stage, and puts the cleaning round them. */
    private List<Map<String, Object>> chainOf(List<List<Map<String, Object>>> settings) {
        return request.method()
                .chain(
                        IntStream.range(0, settings.get(0).size())
                                .mapToObj(
                                        place ->
                                                together(
                                                        settings.stream()
                                                                .map(stages -> stages.get(place))
                                                                .toList()))
                                .toList());
    }

    private static Map<String, Object> together(List<Map<String, Object>> tables) {
        if (tables.stream().distinct().count() == 1) {
            return tables.get(0);
        }
        List<Map<String, Object>> own = new ArrayList<>();
        for (Map<String, Object> table : tables) {
            own.add(new LinkedHashMap<>(table));
            own.get(own.size() - 1).remove("type");
        }
        return Map.of("type", requireNonNull(tables.get(0).get("type")), "per_channel", own);
    }

    List<Stage> stagesOf(List<Map<String, Object>> tables) {
        return Profile.steps(tables, rateHz).stream().map(Step::stage).toList();
    }

    private double delayOf(List<Map<String, Object>> chain) {
        return TunedChain.delayOf(Profile.steps(chain, rateHz));
    }

    private InputException tooTight() {
        return new InputException(
                "--max-delay",
                String.format(
                        Locale.ROOT,
                        "no setting%s works within %s ms, of which the band-pass and notch take %.1f",
                        request.method() == TuningMethod.BEST
                                ? ""
                                : " of " + request.method().key(),
                        plain(request.maxDelayMs()),
                        1000 * (limit - budget) / rateHz),
                "allow more");
    }
}
