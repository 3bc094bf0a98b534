package dev.myogate.drivers.sensor.lines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.myogate.drivers.support.Clock;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class DamageScreenTest {
    private final Printout board = new Printout(1000);
    private final Random random = new Random(1);

    @ParameterizedTest
    @CsvSource({
        "%.0f, 512, 3, 1, 0.01",
        "%.0f, 512, 8, 1, 0.05",
        "%.0f, 512, 0, 1, 0.01",
        "%.0f, 100, 1, 1, 0.01",
        "%.0f, 1000, 5, 2, 0.01",
        "%.0f, 2048, 20, 8, 0.02",
        "%.0f, -300, 1, 1, 0.01",
        "%04.0f, 512, 3, 1, 0.01",
        "emg:%.0f, 32768, 100, 1, 0.01",
        "%.3f, 1.65, 0.004, 3, 0.01",
        "%.4f, 0, 0.01, 1, 0.01"
    })
    void restWithLostBytesStaysRestAndKeepsTime(
            String format, double level, double noise, int width, double share) {
        board.print(
                20_000,
                1000,
                i -> {
                    StringBuilder row = new StringBuilder();
                    for (int channel = 1; channel <= width; channel++) {
                        double value = level + noise * random.nextGaussian();
                        row.append(String.format(Locale.ROOT, format, value));
                        row.append(channel < width ? ',' : '\n');
                    }
                    if (random.nextDouble() < share) {
                        row.deleteCharAt(random.nextInt(row.length()));
                    }
                    return row.toString();
                });
        board.run();
        for (int channel = 0; channel < width; channel++) {
            assertThat(board.values(channel))
                    .allMatch(value -> Math.abs(value - level) <= 16 * noise);
        }
        assertThat(board.lost()).isLessThan((long) (1.6 * share * 20_000));
        assertThat(board.timeline.size()).isCloseTo(20_000, within(20));
    }

    private static Named<IntToLongFunction> signal(String name, IntToLongFunction value) {
        return Named.of(name, value);
    }

    static Stream<Named<IntToLongFunction>> signals() {
        Random random = new Random(2);
        IntToLongFunction bursts =
                i -> Math.round((i % 300 < 200 ? 2 : 400) * random.nextGaussian());
        return Stream.of(
                signal("clipped", i -> Math.max(0, Math.min(1023, 512 + bursts.applyAsLong(i)))),
                signal("signed", bursts),
                signal("rectified", i -> Math.abs(bursts.applyAsLong(i))),
                signal("square", i -> i / 50 % 2 == 0 ? 512 : 12),
                signal("slow square", i -> i / 2000 % 2 == 0 ? 1000 : 100),
                signal("fast square", i -> i % 2 == 0 ? 512 : 52),
                signal("pulses", i -> i % 500 == 499 ? 1000 : 0),
                signal("sawtooth", i -> i % 1024),
                signal("around 100", i -> 99 + random.nextInt(2)),
                signal("around 1000", i -> Math.round(1000 + 3 * random.nextGaussian())));
    }

    @ParameterizedTest
    @MethodSource("signals")
    void aTrueSignalIsKeptWhole(IntToLongFunction signal) {
        List<Long> sent = IntStream.range(0, 30_000).mapToLong(signal).boxed().toList();
        board.rows(sent.size(), sent::get).run();
        assertThat(board.lost()).isZero();
        assertThat(board.values(0).stream().map(Math::round).collect(Collectors.toList()))
                .isEqualTo(sent);
    }

    @Test
    void anOrdinaryRowDoesNotWaitForTheNext() {
        Printout slow = new Printout(20).rows(100, i -> 512 + random.nextInt(5)).run();
        for (int row = 5; row < 100; row++) {
            assertThat(slow.deliveredNanos.get(row) / Clock.MILLI - (150 + 50 * row)).isLessThan(5);
        }
    }

    @ParameterizedTest
    @CsvSource({"0.01", "1", "5"})
    void aHeldRowIsDeliveredAtAStopOrASilence(double seconds) {
        board.rows(101, i -> i < 100 ? 512 : 12).runFor(seconds);
        assertThat(board.timeline.get(100)).containsExactly(12);
        assertThat(board.deliveredNanos.get(100)).isLessThan(900 * Clock.MILLI);
    }
}
