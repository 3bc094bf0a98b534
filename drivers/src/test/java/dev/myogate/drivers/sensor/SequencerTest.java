package dev.myogate.drivers.sensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.myogate.drivers.CapturingSink;
import dev.myogate.drivers.support.Clock;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Random;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SequencerTest {
    private final CapturingSink sink = new CapturingSink();

    /**
     * Sends 4 s at 1000 Hz. A poll every 4 ms takes six frames at most, and none during a stall.
     */
    private void stream(int modulus, IntPredicate lost, int stallFrom, int stallTo) {
        Sequencer sequencer =
                new Sequencer(
                        Wirings.of().select(Converter.unsigned("", 0, 1, 1, 16), 1000), modulus);
        Random random = new Random(1);
        Deque<Integer> backlog = new ArrayDeque<>();
        for (int i = 0; i < 4000; i++) {
            if (!lost.test(i)) {
                backlog.add(i);
            }
            if (i % 4 == 3) {
                for (int n = 0;
                        n < 6 && !backlog.isEmpty() && !(i >= stallFrom && i < stallTo);
                        n++) {
                    int sample = backlog.remove();
                    sequencer.frame(
                            modulus == 1 ? DecodedFrames.NO_COUNTER : sample % modulus,
                            new int[] {sample});
                }
                sequencer.deliver(sink, (i + random.nextInt(3)) * Clock.MILLI);
            }
        }
        assertThat(sink.items).endsWith("[3999]");
    }

    @ParameterizedTest
    @CsvSource({
        "256, 1",
        "256, 7",
        "256, 200",
        "256, 255",
        "256, 300",
        "256, 777",
        "16, 1",
        "16, 15",
        "16, 17",
        "16, 40",
        "16, 555"
    })
    void aJumpBecomesAGapOfItsExactSize(int modulus, int count) {
        stream(modulus, i -> i >= 1001 && i < 1001 + count, 0, 0);
        assertThat(sink.items)
                .containsSequence("[1000]", "gap " + count, "[" + (1001 + count) + "]");
        assertThat(sink.lost).isEqualTo(count);
    }

    @ParameterizedTest
    @CsvSource({"16, 0", "16, 1", "16, 203", "256, 1", "1, 0"})
    void framesThatAreOnlyLateAreNoLoss(int modulus, int count) {
        stream(modulus, i -> i >= 1490 && i < 1490 + count, 1000, 1700);
        assertThat(sink.lost).isEqualTo(count);
    }

    @ParameterizedTest
    @CsvSource({"16, 800, 0", "16, 32, 0", "256, 256, 0", "1, 500, 4"})
    void aLossThatNoCounterShowsStillKeepsTimeTrue(int modulus, int count, long tolerance) {
        stream(modulus, i -> i >= 1001 && i < 1001 + count, 0, 0);
        assertThat(sink.lost).isCloseTo(count, within(tolerance));
    }

    @Test
    void aRepeatedCounterIsNoLoss() {
        Sequencer sequencer =
                new Sequencer(Wirings.of().select(Converter.unsigned("", 0, 1, 1, 16), 250), 256);
        for (int i = 0; i < 400; i++) {
            sequencer.frame(0, new int[] {512});
            if (i % 3 == 2) {
                sequencer.deliver(sink, 4L * i * Clock.MILLI);
            }
        }
        assertThat(sink.lost).isZero();
    }
}
