package dev.myogate.runtime.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.drivers.store.LocalDisk;
import dev.myogate.drivers.support.Clock;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.worker.Workers;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** A whole gateway on a config, on a thread of its own until it is closed. */
public final class LiveGateway implements AutoCloseable {
    public final Gateway gateway =
            new Gateway(
                    new GatewayHost(
                            OutputStream.nullOutputStream(),
                            StdoutReader.PIPE,
                            new Workers(Clock.SYSTEM),
                            new LocalDisk(),
                            () -> {}));
    private final CompletableFuture<Boolean> ended = new CompletableFuture<>();

    public LiveGateway(Path folder, String config) throws IOException {
        Path file = Files.writeString(folder.resolveSibling("gateway.toml"), config);
        gateway.prepare(Config.load(file), new RunOptions(folder, Double.POSITIVE_INFINITY, null));
        new Thread(() -> ended.completeAsync(() -> gateway.run(() -> {}), Runnable::run)).start();
    }

    public void await(BooleanSupplier condition) {
        while (!condition.getAsBoolean()) {
            assertThat(ended).as("the run").isNotDone();
            LockSupport.parkNanos(5_000_000);
        }
    }

    /** Waits until the stream is so much longer. */
    public void pass(double seconds) {
        await(() -> gateway.stream() != null);
        GatewayStatus.StreamStatus before = gateway.status().stream();
        await(
                () ->
                        (double) (gateway.status().stream().samples() - before.samples())
                                >= seconds * before.rateHz());
    }

    @Override
    public void close() {
        gateway.stop();
        assertThat(ended.join()).as("everything was stored").isTrue();
    }
}
