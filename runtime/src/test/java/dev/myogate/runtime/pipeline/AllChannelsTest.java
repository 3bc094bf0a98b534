package dev.myogate.runtime.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.myogate.runtime.event.EventSlot;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AllChannelsTest {
    /** Returns the times of the joint decision, for noise of a level by second and channel. */
    private static double[] changes(String config, int seconds, IntBinaryOperator level) {
        Random random = new Random(1);
        double[][] frames = new double[1000 * seconds][8];
        for (int i : IntStream.range(0, frames.length).toArray()) {
            Arrays.setAll(
                    frames[i],
                    channel -> level.applyAsInt(i / 1000, channel) * random.nextGaussian());
        }
        return Capture.of(config, frames).on(EventSlot.ALL).stream()
                .mapToDouble(event -> event.at() / 1000.0)
                .toArray();
    }

    @Test
    void whatLingersOnOneChannelIsLeftOutUnlessAskedFor() {
        IntBinaryOperator level =
                (second, channel) ->
                        second < 3 || second >= 10 ? 2 : second < 7 ? 60 : channel == 0 ? 12 : 2;
        assertThat(changes("[detector]", 12, level))
                .containsExactly(new double[] {3, 7}, within(0.5));
        assertThat(changes("detector = {any_channel = true}", 12, level))
                .containsExactly(new double[] {3, 10}, within(0.1));
    }

    @Test
    void aWeakMuscleCountsBesideAStrongOneThatWorksAlone() {
        IntBinaryOperator level =
                (second, channel) ->
                        (second >= 2 && second < 6 && channel == 0)
                                ? 200
                                : (second == 8 && channel == 1) ? 16 : 2;
        assertThat(changes("[detector]", 11, level))
                .containsExactly(new double[] {2, 6, 8, 9}, within(0.1));
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 16, 64})
    void restlessChannelsDoNotAddUpAndOneThatWorksStillCounts(int channels) {
        Random random = new Random(1);
        double[][] frames = new double[12_000][channels];
        for (int i = 0; i < frames.length; i++) {
            int second = i / 1000;
            for (int channel = 0; channel < channels; channel++) {
                boolean restless = second > 0 && second < 9 && channel % 8 == second - 1;
                frames[i][channel] =
                        (second == 10 && channel == 3 ? 7 : restless ? 3 : 1)
                                * random.nextGaussian();
            }
        }
        Capture seen = Capture.of("[detector]", frames);
        assertThat(seen.on(2)).isNotEmpty();
        assertThat(seen.on(EventSlot.ALL).stream().mapToDouble(Capture.Seen::at).toArray())
                .containsExactly(new double[] {10_000, 11_000}, within(60.0));
    }

    @Test
    void aHoldThatWaversIsOneActivation() {
        assertThat(
                        changes(
                                "[detector]",
                                44,
                                (second, channel) ->
                                        second < 4 || second >= 42 ? 2 : second % 3 == 0 ? 14 : 40))
                .containsExactly(new double[] {4, 42}, within(0.1));
    }

    @Test
    void aLongContractionIsNotSwallowed() {
        assertThat(
                        changes(
                                "[detector]",
                                66,
                                (second, channel) -> second >= 4 && second < 64 ? 20 : 2))
                .containsExactly(new double[] {4, 64}, within(0.1));
    }
}
