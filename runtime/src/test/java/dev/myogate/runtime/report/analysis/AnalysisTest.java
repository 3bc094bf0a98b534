package dev.myogate.runtime.report.analysis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.myogate.Recordings;
import dev.myogate.drivers.format.Annotation;
import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.drivers.format.Recording;
import dev.myogate.drivers.format.open.Formats;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.report.analysis.AnalysisOptions.AnalysisSwitch;
import dev.myogate.runtime.report.analysis.AnalysisOptions.CycleStart;
import dev.myogate.runtime.report.analysis.AnalysisOptions.MusclePair;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Signals whose figures are known by construction. AnalysisIT compares with SciPy. */
class AnalysisTest {
    private static final String RECTIFY = "stage = [{type = 'rectify'}]\nquality.enabled = false";

    @TempDir Path folder;

    private AnalysisInput input(double rateHz, double[][] frames, Annotation... notes) {
        Recording.Summary summary =
                new Recording.Summary(
                        "test",
                        Recordings.format(rateHz, frames[0].length),
                        frames.length,
                        List.of(),
                        List.of(notes));
        return AnalysisInput.of(
                Path.of("memory"),
                reading ->
                        new Recording() {
                            private int next;

                            @Override
                            public Summary summary() {
                                return summary;
                            }

                            @Override
                            public boolean read(double[] frame) {
                                if (next < frames.length) {
                                    System.arraycopy(frames[next], 0, frame, 0, frame.length);
                                }
                                return next++ < frames.length;
                            }

                            @Override
                            public void close() {}
                        });
    }

    private static double[][] frames(int count, IntToDoubleFunction... channels) {
        return IntStream.range(0, count)
                .mapToObj(
                        i ->
                                Stream.of(channels)
                                        .mapToDouble(each -> each.applyAsDouble(i))
                                        .toArray())
                .toArray(double[][]::new);
    }

    private static AnalysisOptions options(String config, AnalysisSwitch... switches) {
        return AnalysisOptions.of(name -> Config.parse(config, name), switches);
    }

    private static AnalysisOptions limited(AnalysisOptions all, String from, String to) {
        return new AnalysisOptions(
                all.configs(), null, all.switches(), new TimeLimits(from, to), null, List.of());
    }

    private void run(AnalysisInput input, AnalysisOptions options) {
        Analysis.run(input, options, folder, share -> {});
    }

    private List<String> lines(String file) throws IOException {
        return Files.readAllLines(folder.resolve(file));
    }

    private List<String> column(String file, String name) throws IOException {
        List<String[]> rows = lines(file).stream().map(row -> row.split(",", -1)).toList();
        int index = List.of(rows.get(0)).indexOf(name);
        return rows.stream().skip(1).map(row -> row[index]).toList();
    }

    private double[] numbers(String file, String name) throws IOException {
        return column(file, name).stream().mapToDouble(Double::parseDouble).toArray();
    }

    @Test
    void zeroPhaseTakesTheLagOutOfTheSignalAndLeavesTheEventsAlone() throws IOException {
        double[][] frames = Recordings.bursts(1000, 13, 2, 3);
        IntStream.range(6500, 7000).forEach(i -> Arrays.fill(frames[i], Double.NaN));
        run(input(1000, frames), options("[detector]"));
        List<String> events = lines("events.csv");
        assertThat(middleOfBurst()).isCloseTo(2552, within(12.0));
        run(input(1000, frames), options("[detector]", AnalysisSwitch.ZERO_PHASE));
        assertThat(middleOfBurst()).isCloseTo(2500, within(12.0));
        assertThat(lines("events.csv")).hasSizeGreaterThan(20).isEqualTo(events);
    }

    private double middleOfBurst() throws IOException {
        double[] signal = numbers("signal.csv", "ch1");
        return IntStream.range(1000, 4000).filter(i -> signal[i] > 18).average().orElseThrow();
    }

    @Test
    void aFallingToneGivesItsFrequencyAndSlope() throws IOException {
        Random noise = new Random(1);
        // From 150 Hz at 2 s, it falls by 2 Hz a second.
        IntToDoubleFunction tone =
                i -> {
                    double t = i / 1000.0 - 2;
                    double on = (t >= 0 && t < 20) ? 100 : 0;
                    return noise.nextGaussian() + on * Math.sin(2 * Math.PI * (150 * t - t * t));
                };
        run(
                input(1000, frames(24_000, tone)),
                options(
                        "stage = [{type = 'bandpass', name = 'clean'}, {type = 'rms'}]\ndetector.threshold = 20"));
        assertThat(numbers("bursts.csv", "median_hz"))
                .containsExactly(new double[] {130}, within(0.5));
        assertThat(numbers("bursts.csv", "integral")[0])
                .isCloseTo(2000 / Math.sqrt(2), withinPercentage(1));
        assertThat(numbers("summary.csv", "fatigue_hz_per_s")[0]).isCloseTo(-2, within(0.02));
        assertThat(numbers("summary.csv", "fatigue_percent_per_min")[0])
                .isCloseTo(-100 * 120 / 149.0, within(1.0));
    }

    @Test
    void aDeadLeadCountsInNoFigure() throws IOException {
        double[][] frames = Recordings.bursts(1000, 19, 2, 4);
        IntStream.range(6700, 12_700).forEach(i -> frames[i][1] = 1000);
        run(input(1000, frames), options("[detector]"));
        assertThat(numbers("summary.csv", "activations")).containsExactly(6, 3);
        assertThat(numbers("summary.csv", "usable_s"))
                .containsExactly(new double[] {19, 9.4}, within(0.5));
        assertThat(numbers("summary.csv", "peak"))
                .containsExactly(new double[] {45, 45}, within(6.0));
    }

    @Test
    void cyclesAreStretchedAndThoseWithAPauseOrALossLeftOut() throws IOException {
        int[] starts = {0, 1000, 2200, 3000, 8000, 9000};
        double[] heights = {100, 200, 300, 900, 900};
        double[][] frames = new double[9001][1];
        for (int cycle = 0; cycle < heights.length; cycle++) {
            int length = starts[cycle + 1] - starts[cycle];
            for (int i = 0; i < length; i++) {
                frames[starts[cycle] + i][0] =
                        heights[cycle] * (1 - Math.abs(2.0 * i / length - 1));
            }
        }
        IntStream.range(8200, 8500).forEach(i -> frames[i][0] = Double.NaN);
        Annotation[] notes =
                IntStream.of(starts)
                        .mapToObj(at -> new Annotation(at / 1000.0, 0, "marker step"))
                        .toArray(Annotation[]::new);
        run(
                input(1000, frames, notes),
                new AnalysisOptions(
                        options(RECTIFY).configs(),
                        null,
                        Set.of(),
                        TimeLimits.NONE,
                        new CycleStart(true, "step"),
                        List.of()));
        assertThat(column("cycles.csv", "cycles")).hasSize(101).containsOnly("3");
        for (int percent = 0; percent <= 100; percent += 5) {
            double shape = 1 - Math.abs(percent / 50.0 - 1);
            assertThat(numbers("cycles.csv", "mean")[percent]).isCloseTo(200 * shape, within(1e-3));
            assertThat(numbers("cycles.csv", "sd")[percent]).isCloseTo(100 * shape, within(1e-3));
        }
    }

    @Test
    void trialsHaveTheirOwnLevelsAndCoContractionInPercentOfTheirRecordingsMaximum()
            throws IOException {
        double[][] frames =
                frames(
                        3000,
                        i -> i < 1000 ? 400 : 100,
                        i -> i < 1000 ? 50 : i < 2000 ? 12.5 : 37.5);
        frames[2999][0] = 1000;
        AnalysisInput input =
                input(
                        1000,
                        frames,
                        new Annotation(1, 1, "even"),
                        new Annotation(2, 0.5, "uneven"),
                        new Annotation(0, 1, "gap"));
        AnalysisOptions options =
                new AnalysisOptions(
                        options(RECTIFY).configs(),
                        null,
                        Set.of(),
                        TimeLimits.NONE,
                        null,
                        List.of(new MusclePair("ch1", "ch2")));
        List<NamedSpan> maximal = List.of(new NamedSpan("max", "", 0, 1));
        ReferenceLevels levels =
                ReferenceLevels.measure(
                        new AnalysisInput(
                                "max", input.file(), input.opener(), "", maximal, null, null),
                        options,
                        folder);
        run(input.relativeTo(levels), options);
        assertThat(column("summary.csv", "trial"))
                .containsExactly("", "", "even", "even", "uneven", "uneven");
        assertThat(numbers("summary.csv", "peak")).containsExactly(250, 100, 25, 25, 25, 75);
        assertThat(numbers("summary.csv", "mvc")).startsWith(400, 50);
        assertThat(numbers("cocontraction.csv", "index_percent")).endsWith(100, 50);
    }

    @Test
    void aRangeIsTheSameAsThatPartOfTheWholeWithBurstsCutAtItsEnds() throws IOException {
        AnalysisInput input = input(500, Recordings.bursts(500, 85, 1, 5));
        AnalysisOptions all = options("[detector]", AnalysisSwitch.ZERO_PHASE);
        run(input, all);
        double[] whole = numbers("signal.csv", "ch1");
        run(input, limited(all, "71.5", "77.5"));
        assertThat(numbers("signal.csv", "ch1"))
                .containsExactly(Arrays.copyOfRange(whole, 35_750, 38_750), within(1e-3));
        assertThat(column("signal.csv", "time_s")).startsWith("71.5");
        assertThat(column("events.csv", "event"))
                .containsExactly("onset", "offset", "onset", "offset", "onset", "offset");
        assertThat(numbers("events.csv", "time_s"))
                .containsExactly(new double[] {71.5, 72, 74, 75, 77, 77.5}, within(0.04));
        assertThat(numbers("events.csv", "decided_s")).isSorted();

        run(input, limited(all, "71.2", "71.8"));
        assertThat(lines("bursts.csv"))
                .hasSize(2)
                .last()
                .asString()
                .startsWith("ch1,71.2,71.8,0.6,");
        run(input, limited(all, "72.04", "73"));
        assertThat(lines("bursts.csv")).hasSize(1);
    }

    @Test
    void hoursFollowTheClockThroughAChangeToSummerTime() throws IOException {
        AnalysisInput night =
                input(10, frames(72_000, i -> i < 18_000 ? 1 : i < 54_000 ? 2 : 3))
                        .startingAt(ZonedDateTime.parse("2025-03-30T01:30+01:00[Europe/Berlin]"));
        run(night, options(RECTIFY, AnalysisSwitch.NO_SIGNAL));
        assertThat(column("hours.csv", "hour"))
                .containsExactly(
                        "2025-03-30T01:00+01:00",
                        "2025-03-30T03:00+02:00",
                        "2025-03-30T04:00+02:00");
        assertThat(numbers("hours.csv", "mean")).containsExactly(1, 2, 3);
        assertThat(folder.resolve("report.html"))
                .content(UTF_8)
                .contains("\"clock\":[[0,5400],[1800,9000]]");
    }

    @ParameterizedTest
    @CsvSource({
        "90.5, 100, 90.5, 100",
        "23:00, 01:00, 3593, 10793",
        "22:00, 22:01, 0, 53",
        "'', 00:00:07.5, 0, 7200.5",
        "05:00, 09:00, 25193, 28800",
        "2025-03-14T22:00:07Z, '', 3600, 28800"
    })
    void clockTimesAreFoundOverMidnight(String from, String to, double first, double last) {
        RecordingClock clock =
                new RecordingClock(
                        ZonedDateTime.parse("2025-03-14T22:00:07+01:00"),
                        sample -> sample / 10.0,
                        288_000,
                        10);
        assertThat(new TimeLimits(from, to).in("night", clock, 288_000, 10))
                .isEqualTo(new SampleSpan(Math.round(10 * first), Math.round(10 * last)));
    }

    @Test
    void clockTimesFollowASensorThatRunsSlow() {
        ZonedDateTime start = ZonedDateTime.parse("2025-03-14T22:00:00Z");
        RecordingClock clock =
                new RecordingClock(start, sample -> sample / 980.0, 28_000_000, 1000);
        assertThat(new TimeLimits("01:00", "02:00").in("night", clock, 28_000_000, 1000))
                .isEqualTo(new SampleSpan(3 * 3600 * 980, 4 * 3600 * 980));
        assertThat(clock.timeAt(3600 * 980)).isEqualTo(start.plusHours(1));
    }

    @Test
    void noticesAnOutlierThatCostsResolution() throws IOException {
        double[][] frames = Recordings.bursts(1000, 1, 2, 1);
        frames[500][1] = 1e12;
        Path file = Recordings.write(folder.resolve("in.csv"), "a,b", frames);
        run(
                AnalysisInput.of(file, reading -> Formats.open(file, ReadOptions.of(1000))),
                options(""));
        assertThat(folder.resolve("report.html"))
                .content(UTF_8)
                .contains("channel &quot;b&quot; is too small")
                .doesNotContain("&quot;a&quot; is too small");
    }

    @Test
    void foldersStayInsideTheOutputAndApart() {
        List<AnalysisInput> inputs =
                Stream.of("../a.csv.gz", "A.edf", "a.1.mat", "summary.csv.edf", "..", ".b")
                        .map(
                                name ->
                                        AnalysisInput.of(
                                                Path.of(name),
                                                input(10, new double[1][1]).opener()))
                        .toList();
        assertThat(AnalysisBatch.folders(inputs, folder))
                .containsExactlyElementsOf(
                        Stream.of("a", "A-2", "a.1", "summary.csv-2", "recording", "_b")
                                .map(folder::resolve)
                                .toList());
    }
}
