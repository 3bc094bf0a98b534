package dev.myogate.drivers.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.drivers.device.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RepeatsTest {
    private final List<String> counts = new ArrayList<>();
    private final Repeats<String> repeats =
            new Repeats<>((text, count) -> counts.add(text + " " + count));

    @Test
    void aFloodBecomesACountOnceItsMinuteIsOver() {
        assertThat(IntStream.range(0, 50).filter(i -> repeats.admits("lost", i * Clock.SECOND)))
                .containsExactly(0, 1, 2);
        assertThat(repeats.admits("other", 59 * Clock.SECOND)).isTrue();
        assertThat(counts).isEmpty();
        assertThat(repeats.admits("lost", 60 * Clock.SECOND)).isTrue();
        repeats.flush();
        assertThat(counts).containsExactly("lost 47");
    }

    @Test
    void endlessDifferentMessagesPushTheOldestCountOut() {
        IntStream.range(0, 5).forEach(i -> repeats.admits("lost", 0));
        assertThat(IntStream.range(0, 1000).allMatch(i -> repeats.admits("text " + i, 0))).isTrue();
        assertThat(counts).containsExactly("lost 2");
    }
}
