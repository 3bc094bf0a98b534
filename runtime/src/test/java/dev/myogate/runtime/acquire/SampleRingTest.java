package dev.myogate.runtime.acquire;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.drivers.stream.SampleSink;
import dev.myogate.drivers.support.Clock;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class SampleRingTest {
    /** Checks that each frame holds its own index. */
    private static final class Counter implements SampleSink {
        long position;
        long lost;

        @Override
        public void frame(double[] values) {
            assertThat(values[0]).isEqualTo((double) position++);
        }

        @Override
        public void gap(long frames) {
            position += frames;
            lost += frames;
        }

        @Override
        public void flush() {}
    }

    private final SampleRing ring = new SampleRing(1, 16, Clock.SYSTEM);
    private final Counter counter = new Counter();

    @Test
    void anOverflowBecomesAGapOfItsExactLength() {
        IntStream.range(0, 20).forEach(i -> ring.frame(new double[] {i}));
        ring.drainTo(counter, 100);
        ring.frame(new double[] {20});
        ring.drainTo(counter, 100);
        assertThat(List.of(counter.position, counter.lost, ring.overflows()))
                .containsExactly(21L, 4L, 4L);
    }

    @Test
    void anOverflowLastsUntilTheConsumerHasHalfCaughtUp() {
        for (int i = 0; i < 40; i++) {
            ring.frame(new double[] {i});
            ring.drainTo(counter, i < 17 ? 0 : 1);
        }
        ring.drainTo(counter, 100);
        assertThat(List.of(counter.position, counter.lost)).containsExactly(40L, 9L);
    }

    @Test
    void timeStaysTrueBetweenRacingThreads() {
        CompletableFuture<Void> source =
                CompletableFuture.runAsync(
                        () -> {
                            for (int i = 0; i < 2_000_000; i++) {
                                if (i % 1000 == 0) {
                                    ring.gap(1);
                                } else {
                                    ring.frame(new double[] {i});
                                }
                            }
                        });
        for (boolean busy = true; busy; ) {
            boolean running = !source.isDone();
            busy = ring.drainTo(counter, 5) || running;
        }
        assertThat(counter.position + ring.unsentGap()).isEqualTo(2_000_000);
        assertThat(counter.lost + ring.unsentGap()).isEqualTo(2000 + ring.overflows());
    }
}
