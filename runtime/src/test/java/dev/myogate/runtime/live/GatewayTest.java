package dev.myogate.runtime.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.myogate.Recordings;
import dev.myogate.drivers.InputException;
import dev.myogate.drivers.SampleSink;
import dev.myogate.drivers.Source;
import dev.myogate.drivers.StreamFormat;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.output.LineWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class GatewayTest {
    private static final StreamFormat FORMAT = Recordings.format(1000, 1);
    private static final double FOREVER = Double.POSITIVE_INFINITY;

    private final ByteArrayOutputStream stdout = new ByteArrayOutputStream();
    private final ByteArrayOutputStream file = new ByteArrayOutputStream();
    private final CompletableFuture<Void> released = new CompletableFuture<>();

    @AfterEach
    void release() {
        released.complete(null);
    }

    private Gateway gateway(
            Consumer<SampleSink> script, OutputStream out, OutputStream events, double seconds) {
        Source source =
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
                        script.accept(sink);
                    }

                    @Override
                    public void close() {}
                };
        return new Gateway(
                source,
                Config.defaults("test").plan(1000),
                new Outputs(out, false, new LineWriter("events", events)),
                seconds);
    }

    private static void play(SampleSink sink, double seconds) {
        Arrays.stream(Recordings.bursts(1000, seconds, 1, 1)).forEach(sink::frame);
        sink.flush();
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

    @Test
    void secondsCountSamples() {
        assertThat(gateway(sink -> play(sink, 9), stdout, file, 2.5).run()).isTrue();
        assertThat(file.toString(UTF_8)).hasLineCount(2).endsWith("2.499,2.499,ch1,offset,0\n");
    }

    @Test
    void aStalledStdoutHoldsUpNothingElse() {
        assertThat(gateway(sink -> play(sink, 7), broken(released::join), file, FOREVER).run())
                .isTrue();
        assertThat(file.toString(UTF_8)).hasLineCount(4);
    }

    @Test
    void aFullDiskDoesNotStopDetectionButFailsTheRun() {
        assertThat(gateway(sink -> play(sink, 7), stdout, broken(() -> {}), FOREVER).run())
                .isFalse();
        assertThat(stdout.toString(UTF_8)).hasLineCount(4);
    }

    @Test
    void aSourceThatFailsStillGetsItsOffset() {
        Gateway gateway =
                gateway(
                        sink -> {
                            play(sink, 2.5);
                            throw new InputException("port", "it broke", "mend it");
                        },
                        stdout,
                        file,
                        FOREVER);
        assertThatThrownBy(gateway::run).hasMessage("it broke");
        assertThat(file.toString(UTF_8)).endsWith("offset,0\n");
    }

    @Test
    void aStuckSourceCannotPreventAStop() {
        AtomicReference<Gateway> gateway = new AtomicReference<>();
        gateway.set(
                gateway(
                        sink -> {
                            play(sink, 2.5);
                            gateway.get().stop();
                            released.join();
                        },
                        stdout,
                        file,
                        FOREVER));
        assertThat(gateway.get().run()).isTrue();
        assertThat(file.toString(UTF_8)).endsWith("offset,0\n");
    }
}
