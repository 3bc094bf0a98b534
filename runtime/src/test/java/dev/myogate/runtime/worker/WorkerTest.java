package dev.myogate.runtime.worker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.ManualClock;
import dev.myogate.drivers.support.Clock;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Each worker runs on the test's own thread, on a clock that moves only while it waits. */
class WorkerTest {
    private final ManualClock clock = new ManualClock();
    private final Workers workers = new Workers(clock);
    private final List<String> calls = new ArrayList<>();
    private Worker worker;

    private Worker worker(LongSupplier turn) {
        worker =
                workers.create(
                        "test",
                        new Job() {
                            @Override
                            public long work() {
                                calls.add(
                                        clock.nanos() / Clock.MILLI
                                                + (worker.status().up() ? " up" : " down")
                                                + (workers.isAnyFailing() ? "!" : ""));
                                return turn.getAsLong();
                            }

                            @Override
                            public void recover() {
                                calls.add("recover");
                            }

                            @Override
                            public void close() {
                                calls.add("close");
                            }
                        });
        return worker;
    }

    @Test
    void aFailureShowsForAWhileAndIsTriedAgain() {
        worker(
                        () -> {
                            if (calls.size() == 1) {
                                throw new StackOverflowError("deep");
                            }
                            return calls.size() < 5 ? 600 * Clock.MILLI : Job.DONE;
                        })
                .run();
        assertThat(calls)
                .containsExactly("0 up", "recover", "1000 down!", "1600 down!", "2200 up", "close");
        assertThat(worker.status())
                .isEqualTo(new WorkerStatus("test", true, 1, "java.lang.StackOverflowError: deep"));
        assertThat(worker.hasEndedWell()).isTrue();
    }

    @Test
    void oneThatMayGiveUpDoesSoOnlyAfterFailuresInARow() {
        worker(
                        () -> {
                            if (clock.nanos() < 100 * Clock.SECOND
                                    && calls.get(calls.size() - 1).endsWith("!")) {
                                return 20 * Clock.SECOND;
                            }
                            throw new IllegalStateException();
                        })
                .givingUp()
                .run();
        assertThat(worker.status().failures()).isEqualTo(5 + 5);
        assertThat(calls).endsWith("recover", "close");
        assertThat(worker.hasEndedWell()).isFalse();
    }

    @Test
    void aWakeUpDuringATurnIsNotLost() {
        worker(
                        () -> {
                            worker.wake();
                            return calls.size() == 1 ? Clock.SECOND : Job.DONE;
                        })
                .run();
        assertThat(calls).containsExactly("0 up", "0 up", "close");
    }

    @Test
    @Timeout(30)
    void aStreamThatIsNotReadHoldsNobodyUpAndCountsWhatItDrops() {
        CompletableFuture<Void> stuck = new CompletableFuture<>(),
                released = new CompletableFuture<>();
        ByteArrayOutputStream read =
                new ByteArrayOutputStream() {
                    @Override
                    public void write(byte[] bytes) {
                        stuck.complete(null);
                        released.join();
                        writeBytes(bytes);
                    }
                };
        try (PrintStream out =
                new PrintStream(
                        new QueuedStream("stderr", read, ">", new Workers(Clock.SYSTEM)),
                        false,
                        UTF_8)) {
            out.println("first");
            stuck.join();
            IntStream.range(0, 1500).forEach(out::println);
            released.complete(null);
            while (!read.toString(UTF_8).contains("dropped")) {
                Thread.onSpinWait();
            }
        }
        assertThat(read.toString(UTF_8).lines())
                .hasSize(1026)
                .startsWith(">first", ">0")
                .endsWith(">1023", "stderr was not read, so 476 messages were dropped");
    }
}
