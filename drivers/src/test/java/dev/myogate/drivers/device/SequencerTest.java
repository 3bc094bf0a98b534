package dev.myogate.drivers.device;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.drivers.CapturingSink;
import java.util.Random;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SequencerTest {
    private final CapturingSink sink = new CapturingSink();

    /** Sends 3 s at 1000 Hz, polled every 4 ms with some jitter, less the frames that are lost. */
    private void stream(int modulus, IntPredicate lost, int lateFrom, int lateTo) {
        Sequencer sequencer =
                new Sequencer(
                        Wiring.of().select(Converter.unsigned("", 0, 1, 1, 16), 1000), modulus);
        Random random = new Random(1);
        for (int i = 0; i < 3000; i++) {
            if (!lost.test(i)) {
                sequencer.frame(i % modulus, new int[] {i});
            }
            if (i % 4 == 3 && !(i >= lateFrom && i < lateTo)) {
                sequencer.deliver(sink, (i + random.nextInt(3)) * Clock.MILLI);
            }
        }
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

    @Test
    void framesThatAreOnlyLateAreNoLoss() {
        stream(16, i -> i == 1100, 1000, 1400);
        assertThat(sink.lost).isEqualTo(1);
    }

    @Test
    void aRepeatedCounterIsNoLoss() {
        Sequencer sequencer =
                new Sequencer(Wiring.of().select(Converter.unsigned("", 0, 1, 1, 16), 250), 256);
        for (int i = 0; i < 400; i++) {
            sequencer.frame(0, new int[] {512});
            if (i % 3 == 2) {
                sequencer.deliver(sink, 4L * i * Clock.MILLI);
            }
        }
        assertThat(sink.lost).isZero();
    }
}
