package dev.myogate.drivers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.drivers.sensor.Device;
import dev.myogate.drivers.sensor.Supervisor;
import dev.myogate.drivers.stream.SampleSink;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.Clock;
import java.io.File;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** A device under supervision, on a thread of its own. */
public final class SupervisedDevice implements SampleSink, AutoCloseable {
    public final List<double[]> frames = Collections.synchronizedList(new ArrayList<>());
    public final List<Long> gaps = Collections.synchronizedList(new ArrayList<>());
    public volatile StreamFormat format;

    private final CompletableFuture<Void> done;
    private volatile boolean stopped;

    public SupervisedDevice(Device device, Clock clock) {
        done =
                CompletableFuture.runAsync(
                        () -> {
                            try (Supervisor source = new Supervisor(device, clock)) {
                                format = source.open(() -> stopped);
                                if (format != null) {
                                    source.stream(this, () -> stopped);
                                }
                            }
                        },
                        task -> new Thread(task, "running").start());
    }

    /** Waits for a condition; the test's own time limit ends a wait in vain. */
    public void await(BooleanSupplier condition) {
        while (!condition.getAsBoolean()) {
            if (done.isDone() || Thread.interrupted()) {
                done.getNow(null);
                throw new AssertionError("waited in vain, with " + frames.size() + " frames");
            }
            LockSupport.parkNanos(Clock.MILLI);
        }
    }

    public void awaitFrames(int count) {
        await(() -> frames.size() >= count);
    }

    /** Returns the live threads and the open files of this process. */
    public static List<Integer> resources() {
        return List.of(Thread.getAllStackTraces().size(), new File("/proc/self/fd").list().length);
    }

    /** Waits for threads that are on their way out. */
    public void awaitResourcesAtMost(List<Integer> before) {
        for (int i = 0;
                i < 500
                        && (resources().get(0) > before.get(0)
                                || resources().get(1) > before.get(1));
                i++) {
            LockSupport.parkNanos(2 * Clock.MILLI);
        }
        assertThat(resources().get(0)).as("threads").isLessThanOrEqualTo(before.get(0));
        assertThat(resources().get(1)).as("open files").isLessThanOrEqualTo(before.get(1));
    }

    @Override
    public void frame(double[] values) {
        frames.add(values.clone());
    }

    @Override
    public void gap(long count) {
        gaps.add(count);
    }

    @Override
    public void flush() {}

    @Override
    public void close() {
        stopped = true;
        done.join();
    }
}
