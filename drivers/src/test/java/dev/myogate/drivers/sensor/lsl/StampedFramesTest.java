package dev.myogate.drivers.sensor.lsl;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.drivers.CapturingSink;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StampedFramesTest {
    private static final double RATE_HZ = 1000, EPOCH = 5000, GATHER_SECONDS = 0.7;

    private final CapturingSink sink = new CapturingSink();
    private final Random random = new Random(1);
    private StampedFrames frames = new StampedFrames(1, RATE_HZ, 0);

    /** Frames are passed on as a device does it: after it has gathered the first ones. */
    private void arrive(int value, double stamp, double now) {
        frames.add(new double[] {value}, EPOCH + stamp, now);
        if (now > GATHER_SECONDS) {
            frames.drainTo(sink, now);
        }
    }

    private List<String> gaps() {
        frames.drainTo(sink, Double.POSITIVE_INFINITY);
        return sink.items.stream().filter(item -> item.startsWith("gap")).toList();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.98, 1, 1.02})
    void exactStampsShowEveryLossInItsPlace(double speed) {
        List<String> expected = new ArrayList<>();
        for (int n = 0; n < 30_000; n++) {
            if (n > 0 && random.nextInt(100) == 0) {
                int lost = 1 + random.nextInt(20);
                expected.add("gap " + lost);
                n += lost;
            }
            expected.add("[" + n + "]");
            double taken = n / RATE_HZ / speed;
            arrive(n, taken, Math.ceil(taken / 0.02) * 0.02);
        }
        assertThat(gaps()).hasSizeGreaterThan(200);
        assertThat(sink.items).isEqualTo(expected);
    }

    /** A chunk is stamped as it is sent, and its earlier samples are dated back or not at all. */
    @ParameterizedTest
    @CsvSource({"1, 0.002, true", "10, 0.004, true", "50, 0.02, true", "20, 0.01, false"})
    void jitterIsNoLossButADropoutIs(int chunk, double jitter, boolean datedBack) {
        double sent = 0;
        for (int first = 0; first < 120_000; first += chunk) {
            first += first == 60_000 ? 400 : 0;
            sent = Math.max(sent, (first + chunk) / RATE_HZ + jitter * random.nextDouble());
            for (int i = 0; i < chunk; i++) {
                arrive(first + i, datedBack ? sent - (chunk - 1 - i) / RATE_HZ : sent, sent);
            }
        }
        assertThat(gaps()).hasSize(1);
        assertThat(sink.lost).isBetween(375L, 425L + chunk);
        assertThat(sink.items).hasSize(119_600 + 1);
    }

    @Test
    void aSenderThatStallsAndCatchesUpHasLostNothing() {
        for (int n = 0; n < 6000; n++) {
            double taken = n / RATE_HZ;
            double sent = n < 3000 ? taken : Math.max(taken, 3.8 + (n - 3000) * 1e-4);
            arrive(n, sent, sent);
        }
        assertThat(gaps()).isEmpty();
        assertThat(sink.items).hasSize(6000);
    }

    @Test
    void theBacklogAfterASilenceIsPassedOnInOnePiece() {
        int mostAtOnce = 0;
        for (int n = 0; n < 4000; n++) {
            double taken = n / RATE_HZ;
            int before = sink.items.size();
            arrive(n, taken, n < 1000 ? taken : Math.max(taken, 3 + (n - 1000) * 5e-5));
            mostAtOnce = Math.max(mostAtOnce, sink.items.size() - before);
        }
        assertThat(mostAtOnce).isBetween(2100, 2200);
        assertThat(sink.items).hasSize(4000);
    }

    @Test
    void onlyFramesAfterAJumpWaitAndOnlyBriefly() {
        arrive(0, 1, 1);
        arrive(1, 1.001, 1.001);
        arrive(3, 1.003, 1.003);
        assertThat(frames.drainTo(sink, 1.02)).isNaN();
        assertThat(sink.items).containsExactly("[0]", "[1]");
        assertThat(frames.drainTo(sink, 1.04)).isEqualTo(EPOCH + 1.003);
        assertThat(sink.items).containsExactly("[0]", "[1]", "gap 1", "[3]");
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.7e9, -3000, Double.NaN, Double.POSITIVE_INFINITY})
    void aSenderThatChangesItsClockHasLostNothing(double step) {
        for (int n = 0; n < 3000; n++) {
            arrive(n, n / RATE_HZ + (n < 1500 ? 0 : step), n / RATE_HZ);
        }
        assertThat(gaps()).isEmpty();
        assertThat(sink.items).hasSize(3000);
    }

    @Test
    void whatOverflowedWhileTheGatewayWasStoppedIsAGap() {
        for (int n = 0; n < 70_000; n++) {
            n += n == 2000 ? 30_000 : 0;
            arrive(n, n / RATE_HZ, n < 1000 ? n / RATE_HZ : Math.max(62, n / RATE_HZ));
        }
        assertThat(gaps()).containsExactly("gap 30000");
    }

    @Test
    void statedJitterExcusesASlowSensorWhoseChunksAreDatedBack() {
        frames = new StampedFrames(1, RATE_HZ, 0.005);
        for (int n = 0; n < 5000; n++) {
            double sent = Math.floor(n / 100.0 + 1) * 0.102;
            arrive(n, sent - (99 - n % 100) / RATE_HZ, sent);
        }
        assertThat(gaps()).isEmpty();
        assertThat(sink.items).hasSize(5000);
    }
}
