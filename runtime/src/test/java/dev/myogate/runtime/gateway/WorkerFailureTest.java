package dev.myogate.runtime.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.Recordings;
import dev.myogate.drivers.emit.actuator.Actuator;
import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.drivers.format.Recording;
import dev.myogate.drivers.format.open.Formats;
import dev.myogate.drivers.store.Disk;
import dev.myogate.drivers.store.LocalDisk;
import dev.myogate.drivers.store.Recorder;
import dev.myogate.drivers.stream.SampleSink;
import dev.myogate.drivers.stream.Source;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.Clock;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.output.ActuatorOutput;
import dev.myogate.runtime.output.OutputPlan;
import dev.myogate.runtime.output.SafetyRules;
import dev.myogate.runtime.record.RecordingState;
import dev.myogate.runtime.record.StoragePlan;
import dev.myogate.runtime.worker.WorkerStatus;
import dev.myogate.runtime.worker.Workers;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Makes each worker of a running gateway throw while an actuator is on. Its safe level is 0.5. */
@Timeout(60)
class WorkerFailureTest {
    private static final StreamFormat FORMAT = Recordings.format(1000, 1);

    /** Any signal above 100 is an activation. */
    private static final String CONFIG =
            """
            stage = [{type = "rms", window = "10 ms"}]
            detector = {threshold = 100}
            quality = {enabled = false}
            """;

    @TempDir Path folder;
    private final List<Double> levels = new CopyOnWriteArrayList<>();
    private final AtomicLong sent = new AtomicLong();
    private final AtomicInteger faultsLeft = new AtomicInteger();
    private volatile String victim = "";
    private volatile double amplitude = 1;
    private Run run;
    private CompletableFuture<Boolean> result;

    /** Every worker waits on this clock, so it is where any of them can be made to throw. */
    private final Clock clock =
            new Clock() {
                @Override
                public long nanos() {
                    return System.nanoTime();
                }

                @Override
                public void park(long nanos) {
                    boolean retrying =
                            StackWalker.getInstance()
                                    .walk(
                                            frames ->
                                                    frames.anyMatch(
                                                            frame ->
                                                                    frame.getMethodName()
                                                                            .equals(
                                                                                    "afterFailure")));
                    if (!retrying) {
                        failIf(Thread.currentThread().getName());
                    }
                    LockSupport.parkNanos(Math.min(nanos, 20 * MILLI));
                }
            };

    private void failIf(String place) {
        if (victim.equals(place) && faultsLeft.getAndDecrement() > 0) {
            throw new IllegalStateException("injected");
        }
    }

    private final Source source =
            new Source() {
                @Override
                public double rateHz() {
                    return FORMAT.rateHz();
                }

                @Override
                public StreamFormat open(BooleanSupplier stopped) {
                    return FORMAT;
                }

                @Override
                public void stream(SampleSink sink, BooleanSupplier stopped) {
                    while (!stopped.getAsBoolean()) {
                        for (int i = 0; i < 10; i++) {
                            sink.frame(
                                    new double[] {
                                        sent.incrementAndGet() % 2 == 0 ? amplitude : -amplitude
                                    });
                        }
                        sink.flush();
                        clock.park(10 * Clock.MILLI);
                    }
                }

                @Override
                public void close() {}
            };

    private final Actuator hand =
            new Actuator() {
                @Override
                public void connect(double level) {
                    set(level);
                }

                @Override
                public void set(double level) {
                    failIf("a write of " + level);
                    if (levels.isEmpty() || levels.get(levels.size() - 1) != level) {
                        levels.add(level);
                    }
                }

                @Override
                public void disconnect() {}
            };

    private void start(StdoutReader reader, String outputs, InputStream markers) {
        Config config = Config.parse(CONFIG + outputs, "test");
        List<OutputPlan> plans = new ArrayList<>(config.surroundings().outputs());
        ActuatorOutput.ActuatorRule rule =
                new ActuatorOutput.ActuatorRule("*", "", false, 0.5, 2 * Clock.SECOND);
        plans.add(
                new OutputPlan(
                        "hand",
                        Map.of(),
                        plan -> {},
                        site -> new ActuatorOutput("hand", hand, rule, site)));
        Disk disk =
                path -> {
                    failIf("an open");
                    return new LocalDisk().open(path);
                };
        StoragePlan storage =
                new StoragePlan(disk, () -> folder, "run", new Recorder.Retention(1, 0));
        run =
                new Run(
                        new RunPlan(
                                "run",
                                source,
                                config::plan,
                                plans,
                                SafetyRules.ARMED,
                                storage,
                                new RunOptions(folder, Double.POSITIVE_INFINITY, markers)),
                        new GatewayHost(
                                OutputStream.nullOutputStream(),
                                reader,
                                new Workers(clock),
                                disk,
                                () -> {}));
        result =
                CompletableFuture.supplyAsync(
                        () -> run.run(() -> {}), task -> new Thread(task).start());
        contract();
    }

    @AfterEach
    void stop() {
        run.stop();
        result.join();
    }

    private void contract() {
        amplitude = 1;
        awaitLevel(0);
        amplitude = 500;
        awaitLevel(1);
    }

    private void awaitLevel(double level) {
        await(() -> !levels.isEmpty() && levels.get(levels.size() - 1) == level);
    }

    private static void await(BooleanSupplier condition) {
        while (!condition.getAsBoolean()) {
            assertThat(Thread.interrupted()).as("out of time").isFalse();
            LockSupport.parkNanos(Clock.MILLI);
        }
    }

    private WorkerStatus status(String name) {
        return run.status().workers().stream()
                .filter(worker -> worker.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private void inject(String place, int times, String worker) {
        faultsLeft.set(times);
        victim = place;
        await(
                () -> {
                    WorkerStatus seen = status(worker);
                    return !seen.up() && seen.error().contains("injected");
                });
        awaitLevel(0.5);
    }

    private void assertRecovers(String worker) {
        await(() -> status(worker).up());
        assertThat(levels).as("an old contraction moves nothing").endsWith(1.0, 0.5);
        contract();
        run.stop();
        assertThat(result.join()).isTrue();
        assertThat(levels).endsWith(1.0, 0.5);
        try (Recording recording = Formats.open(folder, ReadOptions.of(Double.NaN))) {
            long measured = 0;
            for (double[] frame = new double[1]; recording.read(frame); ) {
                measured += Double.isNaN(frame[0]) ? 0 : 1;
            }
            assertThat(measured).isEqualTo(sent.get());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"source", "pipeline", "storage", "stdout", "terminal", "hand"})
    void theStatusNamesItTheActuatorGoesSafeAndTheRunRecovers(String worker) {
        start(worker.equals("terminal") ? StdoutReader.TERMINAL : StdoutReader.PIPE, "", null);
        inject(worker, 1, worker);
        assertRecovers(worker);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "udp 127.0.0.1:%d",
                "mqtt tcp://127.0.0.1:%d/t",
                "mqtt tcp://127.0.0.1:%d/t spool"
            })
    void soForTheWorkersOfOutputs(String name) throws IOException {
        try (DatagramSocket taken = new DatagramSocket(0, InetAddress.getLoopbackAddress());
                Socket deaf = new Socket()) {
            deaf.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
            boolean udp = name.startsWith("udp");
            int port = udp ? taken.getLocalPort() : deaf.getLocalPort();
            String keys =
                    udp
                            ? "type = 'udp', port = %d"
                            : "type = 'mqtt', topic = 't', broker = 'tcp://127.0.0.1:%d'";
            start(StdoutReader.PIPE, "output = [{" + keys.formatted(port) + "}]", null);
            inject(name.formatted(port), 1, name.formatted(port));
            assertRecovers(name.formatted(port));
        }
    }

    @Test
    void soForTheReaderOfMarkers() {
        start(
                StdoutReader.PIPE,
                "",
                new InputStream() {
                    @Override
                    public int read() {
                        return read(new byte[1], 0, 1);
                    }

                    @Override
                    public int read(byte[] bytes, int offset, int length) {
                        await(() -> !victim.isEmpty());
                        failIf("a read");
                        return -1;
                    }
                });
        inject("a read", 1, "markers");
        assertRecovers("markers");
    }

    @Test
    void anActuatorThatThrowsStillGetsItsSafeLevel() {
        start(StdoutReader.PIPE, "", null);
        inject("a write of 1.0", 1, "hand");
        assertRecovers("hand");
    }

    @Test
    void aRecorderThatThrowsShowsAsFailingAndLosesNoSample() {
        start(StdoutReader.PIPE, "", null);
        inject("an open", 2, "storage");
        assertThat(run.status().stream().recording()).isEqualTo(RecordingState.FAILING);
        assertRecovers("storage");
    }

    @ParameterizedTest
    @ValueSource(strings = {"source", "storage"})
    void aVitalWorkerThatKeepsFailingEndsTheRunBadly(String worker) {
        start(StdoutReader.PIPE, "", null);
        inject(worker, Integer.MAX_VALUE, worker);
        assertThat(result.join()).isFalse();
        assertThat(levels).endsWith(1.0, 0.5);
    }
}
