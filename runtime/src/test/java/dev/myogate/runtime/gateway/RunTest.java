package dev.myogate.runtime.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import dev.myogate.Recordings;
import dev.myogate.drivers.format.Annotation;
import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.drivers.format.Recording;
import dev.myogate.drivers.format.edf.RawFiles;
import dev.myogate.drivers.format.open.Formats;
import dev.myogate.drivers.store.Disk;
import dev.myogate.drivers.store.LocalDisk;
import dev.myogate.drivers.store.Recorder;
import dev.myogate.drivers.stream.SampleSink;
import dev.myogate.drivers.stream.Source;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.InputException;
import dev.myogate.kernels.dsp.Blockwise;
import dev.myogate.kernels.dsp.Kernel;
import dev.myogate.kernels.dsp.Stage;
import dev.myogate.runtime.cli.Cli;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.output.SafetyRules;
import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.pipeline.Step;
import dev.myogate.runtime.record.RecordingState;
import dev.myogate.runtime.record.StoragePlan;
import dev.myogate.runtime.worker.Workers;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class RunTest {
    private static final StreamFormat FORMAT = Recordings.format(1000, 2);
    private static final double FOREVER = Double.POSITIVE_INFINITY;

    @TempDir Path folder;
    private final ByteArrayOutputStream json = new ByteArrayOutputStream();
    private final CompletableFuture<Void> released = new CompletableFuture<>();
    private OutputStream stdout = json;
    private StdoutReader reader = StdoutReader.PIPE;
    private Disk disk = new LocalDisk();
    private InputStream markers;
    private volatile Run run;
    private final AtomicInteger beats = new AtomicInteger();
    private UnaryOperator<Plan> replanned = plan -> plan;

    @AfterEach
    void release() {
        released.complete(null);
    }

    private Run gateway(double seconds, Consumer<SampleSink> script) {
        Source source =
                new Source() {
                    @Override
                    public double rateHz() {
                        return FORMAT.rateHz();
                    }

                    @Override
                    public StreamFormat open(BooleanSupplier stopped) {
                        return stopped.getAsBoolean() ? null : FORMAT;
                    }

                    @Override
                    public void stream(SampleSink sink, BooleanSupplier stopped) {
                        script.accept(sink);
                    }

                    @Override
                    public void close() {}
                };
        StoragePlan storage =
                new StoragePlan(disk, () -> folder, "run", new Recorder.Retention(20, 0));
        RunPlan plan =
                new RunPlan(
                        "run",
                        source,
                        rateHz -> replanned.apply(Config.defaults("test").plan(rateHz)),
                        List.of(),
                        SafetyRules.ARMED,
                        storage,
                        new RunOptions(folder, seconds, markers));
        run =
                new Run(
                        plan,
                        new GatewayHost(
                                stdout,
                                reader,
                                new Workers(Clock.SYSTEM),
                                disk,
                                beats::incrementAndGet));
        return run;
    }

    private static void play(SampleSink sink, double seconds) {
        Arrays.stream(Recordings.bursts(1000, seconds, 2, 1)).forEach(sink::frame);
        sink.flush();
    }

    private static void await(BooleanSupplier condition) {
        while (!condition.getAsBoolean()) {
            LockSupport.parkNanos(1_000_000);
        }
    }

    private static OutputStream broken(Runnable beforeFailing) {
        return new OutputStream() {
            @Override
            public void write(int b) throws IOException {
                beforeFailing.run();
                throw new IOException("No space left on device");
            }
        };
    }

    private String events() throws IOException {
        return Files.readString(folder.resolve("events.csv"));
    }

    private Recording.Summary recorded() {
        try (Recording recording = Formats.open(folder, ReadOptions.of(Double.NaN))) {
            return recording.summary();
        }
    }

    @Test
    void secondsCountSamples() throws IOException {
        assertThat(gateway(2.5, sink -> play(sink, 9)).run(() -> {})).isTrue();
        assertThat(events()).hasLineCount(7).endsWith("2.499,2.499,*,offset,0\n");
        assertThat(recorded().samples()).isEqualTo(2500);
        assertThat(recorded().annotations())
                .extracting(Annotation::text)
                .contains("onset ch1", "onset *", "offset ch2");
    }

    @Test
    void aReplayOfTheRecordingGivesTheLiveEventsThroughEveryKindOfLoss() throws IOException {
        Random random = new Random(1);
        gateway(
                        FOREVER,
                        sink -> {
                            sink.gap(30);
                            double[][] frames = Recordings.bursts(1000, 18, 2, 1);
                            for (int i = 0; i < frames.length; i++) {
                                frames[i][0] =
                                        i / 500 == 11 || random.nextInt(300) == 0
                                                ? Double.NaN
                                                : frames[i][0];
                                sink.frame(frames[i]);
                                if (i % 1700 == 800 || i == 8401) {
                                    markers().add(i == 800 ? "=é, \"quoted\"" : "at " + i);
                                }
                                sink.gap(
                                        i == 8400
                                                ? 70_000
                                                : i == 2500
                                                        ? 300
                                                        : i / 1000 == 14
                                                                ? i % 2
                                                                : random.nextInt(900) == 0 ? 7 : 0);
                            }
                            sink.gap(61_000);
                            markers().add("in the outage");
                            sink.gap(5000);
                        })
                .run(() -> {});
        assertThat(RawFiles.in(folder)).hasSizeGreaterThan(5);
        Path replay = folder.resolve("replay");
        Cli.run("process", folder, "--out", replay).succeeded();
        assertThat(events())
                .contains("onset", ",*,gap,70000", ",ch1,gap,", ",*,gap,7\n", ",*,marker,at 2500\n")
                .isEqualTo(Files.readString(replay.resolve("events.csv")));
    }

    @Test
    void aLineOfInputBecomesAMarker() {
        markers = new java.io.ByteArrayInputStream("grip\r\n\nlast".getBytes(UTF_8));
        gateway(
                        FOREVER,
                        sink -> {
                            play(sink, 1);
                            await(
                                    () ->
                                            Files.exists(folder.resolve("raw-0001.bdf"))
                                                    && json.toString(UTF_8).contains("last"));
                        })
                .run(() -> {});
        assertThat(recorded().annotations())
                .extracting(Annotation::text)
                .startsWith("marker grip", "marker", "marker last");
    }

    @Test
    void aStalledStdoutHoldsUpNothingElse() throws IOException {
        stdout = broken(released::join);
        assertThat(gateway(FOREVER, sink -> play(sink, 7)).run(() -> {})).isTrue();
        assertThat(events()).hasLineCount(13);
    }

    @Test
    void aFileOnStdoutMustGetEveryEvent() {
        stdout = broken(() -> {});
        reader = StdoutReader.FILE;
        assertThat(gateway(FOREVER, sink -> play(sink, 7)).run(() -> {})).isFalse();
    }

    @Test
    void aFullDiskDoesNotStopDetectionButFailsTheRun() {
        disk =
                path -> {
                    throw new IOException("No space left on device");
                };
        assertThat(gateway(FOREVER, sink -> play(sink, 7)).run(() -> {})).isFalse();
        assertThat(json.toString(UTF_8)).hasLineCount(12);
    }

    @Test
    void aStalledDiskDoesNotStopDetectionAndWhatOverflowsIsAGap() throws IOException {
        disk =
                path -> {
                    released.join();
                    return new LocalDisk().open(path);
                };
        boolean complete =
                gateway(
                                FOREVER,
                                sink -> {
                                    for (int round = 1; round <= 15; round++) {
                                        play(sink, 4);
                                        int lines = 6 * round;
                                        await(() -> json.toString(UTF_8).lines().count() == lines);
                                    }
                                    released.complete(null);
                                })
                        .run(() -> {});
        assertThat(complete).isFalse();
        assertThat(events()).hasLineCount(91);
        assertThat(recorded().samples()).isEqualTo(60_000);
        assertThat(recorded().annotations()).extracting(Annotation::text).contains("gap");
    }

    private Plan stuck(Plan plan) {
        Stage stuck =
                new Stage() {
                    @Override
                    public Kernel<double[][]> floatKernel(int channels) {
                        return Blockwise.kernel(channels, 16, () -> (x, n) -> released.join());
                    }

                    @Override
                    public double delay() {
                        return 0;
                    }

                    @Override
                    public int lookAhead() {
                        return 15;
                    }
                };
        return Plan.of(plan.rateHz(), plan.arithmetic(), new Step("stuck", Map.of(), stuck, null));
    }

    @Test
    void aStageThatCannotKeepUpCostsTheRecordingNothing() throws IOException {
        replanned = this::stuck;
        boolean complete =
                gateway(
                                FOREVER,
                                sink -> {
                                    for (int file = 1; file <= 3; file++) {
                                        play(sink, 21);
                                        Path begun =
                                                folder.resolve("raw-000" + (file + 1) + ".bdf");
                                        await(() -> Files.exists(begun));
                                    }
                                    released.complete(null);
                                })
                        .run(() -> {});
        assertThat(complete).isTrue();
        assertThat(events()).as("what processing skipped").contains(",*,gap,");
        assertThat(recorded().samples()).isEqualTo(63_000);
        assertThat(recorded().annotations()).isEmpty();
    }

    @Test
    void aSourceThatFailsStillGetsItsOffsetAndRecording() throws IOException {
        Run gateway =
                gateway(
                        FOREVER,
                        sink -> {
                            play(sink, 2.6);
                            throw new InputException("port", "it broke", "mend it");
                        });
        assertThatThrownBy(() -> gateway.run(() -> {})).hasMessage("it broke");
        assertThat(events()).endsWith("offset,0\n");
        assertThat(recorded().samples()).isEqualTo(2600);
    }

    @Test
    void aStuckSourceCannotPreventAStopAndEndsTheHeartbeat() throws IOException {
        gateway(
                FOREVER,
                sink -> {
                    play(sink, 2.5);
                    run.stop();
                    released.join();
                });
        assertThat(run.run(() -> {})).isTrue();
        assertThat(events()).endsWith("offset,0\n");
        assertThat(beats).as("one for the sign of life that it gave on opening").hasValue(1);
    }

    @Test
    void aStuckPipelineCannotPreventAStopNorCostTheRecordingItsMarkers() {
        replanned = this::stuck;
        gateway(
                FOREVER,
                sink -> {
                    play(sink, 2);
                    markers().add("grip");
                    run.stop();
                });
        assertThat(run.run(() -> {})).isFalse();
        assertThat(recorded().samples()).isEqualTo(2000);
        assertThat(recorded().annotations()).contains(new Annotation(2, 0, "marker grip"));
    }

    private Markers markers() {
        await(() -> run.stream() != null);
        return run.stream().markers();
    }

    @Test
    void everyAcceptedMarkerIsStoredTwiceThroughAnyStartsStopsAndOutages() throws IOException {
        Random random = new Random(1);
        List<String> accepted = new ArrayList<>();
        gateway(
                FOREVER,
                sink -> {
                    play(sink, 1);
                    for (int step = 0; step < 300; step++) {
                        switch (random.nextInt(6)) {
                            case 0 -> play(sink, 0.05);
                            case 1 -> sink.gap(random.nextInt(8) == 0 ? 70_000 : 30);
                            case 2, 3 -> markers().pause(random.nextBoolean());
                            default -> {
                                try {
                                    markers().add("m" + step);
                                    accepted.add("m" + step);
                                } catch (CommandRefused e) {
                                    assertThat(e).hasMessageContaining("stopped");
                                }
                            }
                        }
                        sink.flush();
                    }
                    markers().pause(false);
                    sink.gap(90_000);
                    markers().add("last");
                    accepted.add("last");
                    markers().pause(true);
                });
        assertThat(run.run(() -> {})).isTrue();
        List<Annotation> stored =
                recorded().annotations().stream()
                        .filter(note -> Annotation.isMarker(note.text()))
                        .toList();
        assertThat(stored)
                .extracting(Annotation::markerText)
                .hasSizeGreaterThan(30)
                .isEqualTo(accepted);
        List<String[]> rows =
                events().lines()
                        .filter(row -> row.contains(",*,marker,"))
                        .map(row -> row.split(",", -1))
                        .toList();
        assertThat(rows).extracting(row -> row[4]).isEqualTo(accepted);
        assertThat(rows.stream().mapToDouble(row -> Double.parseDouble(row[0])).toArray())
                .containsExactly(
                        stored.stream().mapToDouble(Annotation::onset).toArray(), within(1e-6));
    }

    @Test
    void aMarkerIsRefusedWhileTheDiskFails() {
        disk =
                path -> {
                    throw new IOException("No space left on device");
                };
        List<Throwable> refusals = new ArrayList<>();
        gateway(
                        FOREVER,
                        sink -> {
                            Markers markers = markers();
                            await(
                                    () ->
                                            run.status().stream().recording()
                                                    == RecordingState.FAILING);
                            refusals.add(catchThrowable(() -> markers.add("grip")));
                        })
                .run(() -> {});
        assertThat(refusals.get(0)).isInstanceOf(CommandRefused.class).hasMessageContaining("disk");
    }

    @Test
    void aPauseIsReplayedAsAPauseAndNoFault() throws IOException {
        gateway(
                        FOREVER,
                        sink -> {
                            play(sink, 4);
                            markers().pause(true);
                            play(sink, 10);
                            markers().pause(false);
                            play(sink, 4);
                        })
                .run(() -> {});
        Path replay = folder.resolve("replay");
        Cli.run("process", folder, "--out", replay).succeeded();
        assertThat(replay.resolve("events.csv"))
                .content()
                .contains("\n4,4,*,pause,start\n", "\n14,14,*,pause,end\n");
        assertThat(replay.resolve("report.html"))
                .content()
                .contains("1 deliberate pause")
                .doesNotContain("radio range", "Samples are missing");
    }
}
