package dev.myogate.drivers.sensor.lines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.myogate.drivers.support.Clock;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each row's value is its number, so its place in the timeline shows whether time is true. */
class LinesTimingTest {
    private static final int[] RATES = {50, 250, 1000, 4000};
    private static final long FAULT_AT = 2 * Clock.SECOND;

    private Random random;
    private int rate;
    private Printout board;

    static IntStream seeds() {
        return IntStream.range(0, 20);
    }

    /** The link sends in bursts, and from the fault on it stalls and then catches up. */
    private void prepare(int seed, double leastStall, double mostStall) {
        random = new Random(seed * 7919L);
        rate = RATES[seed % RATES.length];
        board = new Printout(rate);
        long burst = (1 + random.nextInt(20)) * Clock.MILLI;
        long stall = (long) (1e9 * (leastStall + random.nextDouble() * (mostStall - leastStall)));
        double speed = 1.5 + 30 * Math.pow(random.nextDouble(), 3);
        board.arrival =
                printed -> {
                    long drained = FAULT_AT + stall + (long) ((printed - FAULT_AT) / speed);
                    long at = printed < FAULT_AT ? printed : Math.max(printed, drained);
                    return (at / burst + 1) * burst;
                };
    }

    private void assertEveryRowIsInPlace(double seconds) {
        for (int place = 0; place < board.timeline.size(); place++) {
            double[] frame = board.timeline.get(place);
            if (frame != null && Math.abs(frame[0] - place) > 1 + seconds * rate) {
                assertThat(frame[0]).as("the row at its place").isEqualTo(place);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void lateRowsAreAllKept(int seed) {
        prepare(seed, 0.1, 1.95);
        board.rows(10 * rate, i -> i).run();
        assertThat(board.lost()).isZero();
        assertThat(board.timeline).hasSize(10 * rate);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void rowsThatAreLaterThanTheWatchdogKeepTimeTrue(int seed) {
        prepare(seed, 2.1, 4);
        board.rows(16 * rate, i -> i).run();
        assertThat(board.connections).isEqualTo(2);
        assertThat(board.lost()).isLessThan((long) (3.2 * rate));
        assertEveryRowIsInPlace(0.04);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void lostRowsAreAGapOfTheirLengthInTheirPlace(int seed) {
        prepare(seed, 0, 0);
        int lost = (int) (rate * (0.15 + 4 * Math.pow(random.nextDouble(), 2)));
        board.rows(rate, i -> i).silence(lost / (double) rate).rows(rate, i -> rate + lost + i);
        board.run();
        assertThat(board.values(0)).hasSize(2 * rate);
        assertThat((double) board.lost()).isCloseTo(lost, within(1 + 0.025 * rate));
        assertEveryRowIsInPlace(0.025);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aPauseOfTheHostLosesNothing(int seed) {
        prepare(seed, 0, 0);
        long pause = (1 + random.nextInt(20)) * Clock.SECOND;
        board.clock.onPark =
                () -> {
                    if (board.clock.now > FAULT_AT && board.clock.now < FAULT_AT + pause) {
                        board.clock.now += pause;
                    }
                };
        board.rows(30 * rate, i -> i).run();
        assertThat(board.connections).isEqualTo(1);
        assertThat(board.lost()).isZero();
        assertThat(board.timeline).hasSize(30 * rate);
        // The queue behind the sink holds 4 s.
        for (int row = 3 * rate; row < 30 * rate; row += 10) {
            assertThat(board.deliveredNanos.get(row) - board.deliveredNanos.get(row - 3 * rate))
                    .isGreaterThan(50 * Clock.MILLI);
        }
    }
}
