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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/** Searches a stage's settings on recordings, and builds the chain for chosen points. */
public final class Tuner {
    private static final int SCORE_DIGITS = 6;

    private final TuningRequest request;
    private final List<LoadedRecording> recordings;
    private final double rateHz;

    /** The limit on the chain, and what the cleaning leaves of it; in samples. */
    private final double limit;

    private final double budget;
    private final List<String> channels;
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
            problems.add(
                    request.method()
                            .problem(new TuningSignal(traces, rateHz), budget, request.seed()));
        }
    }

    public TunedChain search(DoubleConsumer progress) {
        List<Search> searches = new ArrayList<>();
        for (TuningProblem problem : problems) {
            int done = searches.size();
            List<Trial> trials =
                    new Optimiser(
                                    problem.space(),
                                    values -> scores(problem, values),
                                    request.seed())
                            .run(
                                    request.evaluations(),
                                    share -> progress.accept((done + share) / problems.size()));
            Front front = new Front(trials);
            if (front.points().isEmpty()) {
                throw tooTight();
            }
            searches.add(search(done, trials, front.balanced()));
        }
        return build(searches);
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
        return build(searches);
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
            Stage stage = stage(problem.table(values));
            double allowed =
                    problem instanceof HankelProblem ? HankelProblem.DELAY_SHARE * budget : budget;
            return stage.delay() + stage.lookAhead() > allowed
                    ? new double[0]
                    : Arrays.stream(problem.scores(stage))
                            .map(score -> Numbers.toDigits(score, SCORE_DIGITS))
                            .toArray();
        } catch (InputException | ParameterException refused) {
            return new double[0];
        }
    }

    TuningProblem problem(int index) {
        return problems.get(index);
    }

    private TunedChain build(List<Search> searches) {
        List<Map<String, Object>> tables =
                IntStream.range(0, problems.size())
                        .mapToObj(i -> problems.get(i).table(searches.get(i).choice().values()))
                        .toList();
        List<Map<String, Object>> chain = request.method().chain(together(tables));
        double left = limit - delayOf(chain);
        List<Map<String, Object>> smoothers = new ArrayList<>();
        for (int i = 0; i < problems.size(); i++) {
            if (problems.get(i) instanceof HankelProblem hankel) {
                smoothers.add(
                        Map.of(
                                "type",
                                "makima_median",
                                "window",
                                (long)
                                        hankel.smootherWindow(
                                                stage(tables.get(i)), left, request.seed())));
            }
        }
        if (!smoothers.isEmpty()) {
            chain.add(together(smoothers));
        }
        if (delayOf(chain) > limit) {
            throw tooTight();
        }
        return new TunedChain(request, recordings, searches, chain);
    }

    private Map<String, Object> together(List<Map<String, Object>> tables) {
        if (tables.size() == 1) {
            return tables.get(0);
        }
        List<Map<String, Object>> own = new ArrayList<>();
        for (Map<String, Object> table : tables) {
            own.add(new LinkedHashMap<>(table));
            own.get(own.size() - 1).remove("type");
        }
        return Map.of("type", requireNonNull(tables.get(0).get("type")), "per_channel", own);
    }

    private Stage stage(Map<String, Object> table) {
        return Profile.steps(List.of(table), rateHz).get(0).stage();
    }

    private double delayOf(List<Map<String, Object>> chain) {
        return TunedChain.delayOf(Profile.steps(chain, rateHz));
    }

    private InputException tooTight() {
        return new InputException(
                "--max-delay",
                String.format(
                        Locale.ROOT,
                        "no setting of %s works within %s ms, of which the band-pass and notch take %.1f",
                        request.method().key(),
                        plain(request.maxDelayMs()),
                        1000 * (limit - budget) / rateHz),
                "allow more; cufir and ckf need the least");
    }
}
