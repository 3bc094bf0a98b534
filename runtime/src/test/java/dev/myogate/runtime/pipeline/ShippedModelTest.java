package dev.myogate.runtime.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.myogate.Recordings;
import dev.myogate.drivers.sensor.simulator.Scenario;
import dev.myogate.drivers.sensor.simulator.Simulator;
import dev.myogate.drivers.stream.Channel;
import dev.myogate.drivers.stream.Scale;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSlot;
import dev.myogate.runtime.pipeline.Capture.Seen;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShippedModelTest {
    @ParameterizedTest
    @ValueSource(doubles = {200, 333.3, 1000, 2048, 48_000})
    void findsAndDatesBurstsAtAnyRate(double rateHz) {
        List<Seen> events =
                new Capture("[detector]", Recordings.format(rateHz, 1))
                        .finish(Recordings.bursts(rateHz, 7, 1, 1))
                        .events;
        assertThat(events.stream().mapToDouble(e -> e.at() / rateHz).toArray())
                .containsExactly(new double[] {2, 3, 5, 6}, within(rateHz < 500 ? 0.1 : 0.06));
        assertThat(events).allMatch(e -> e.value() > 0.5 && e.decided() - e.at() < 0.2 * rateHz);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 3.3 / 1024, 1e6})
    void doesNotDependOnGain(double gain) {
        double[][] frames = Recordings.bursts(1000, 7, 1, 1);
        List<Long> expected =
                Capture.of("[detector]", frames).events.stream().map(Seen::at).toList();
        Arrays.stream(frames).forEach(frame -> frame[0] *= gain);
        StreamFormat format =
                new StreamFormat(1000, List.of(new Channel("emg", "", 1024 * gain, Scale.COUNTS)));
        assertThat(new Capture("[detector]", format).finish(frames).events)
                .extracting(Seen::at)
                .hasSize(4)
                .isEqualTo(expected);
    }

    @Test
    void humSwayAndTapsAreNoActivation() {
        Random random = new Random(1);
        double[][] frames = new double[60_000][1];
        for (int i = 0; i < frames.length; i++) {
            double tap = 200 * Math.exp(-((i + 1000) % 3500) / 4.0);
            frames[i][0] =
                    4 * random.nextGaussian()
                            + 30 * Math.sin(0.1 * Math.PI * i)
                            + 200 * Math.sin(i / 300.0)
                            + tap;
        }
        assertThat(Capture.of("[detector]", frames).events).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"1000, 50, 1", "2000, 60, 1", "200, 50, 5"})
    void simulatedRestGivesOneFalseActivationAnHourAtMost(
            double rateHz, double mainsHz, int hours) {
        Scenario.Muscle asleep = new Scenario.Muscle(20, 0, 0, 20, 2.5, 0, 1, 1e6, 1, 0.06);
        Simulator rest =
                new Simulator(
                        new Scenario(
                                rateHz,
                                1,
                                1,
                                asleep,
                                new Scenario.Disturbance(
                                        0.3, 0, mainsHz + 0.03, 15, 25, -100, -100, 1, 0.1)));
        int[] onsets = {0};
        Pipeline pipeline =
                new Pipeline(
                        Config.defaults("test").plan(rateHz),
                        rest.format(),
                        new Observer() {
                            @Override
                            public void event(EventSlot event) {
                                onsets[0] += event.kind() == EventKind.ONSET ? 1 : 0;
                            }
                        });
        double[] frame = new double[1];
        for (int i = 0; i < hours * 3600 * rateHz; i++) {
            rest.read(frame);
            pipeline.frame(frame);
        }

        assertThat(onsets[0]).isLessThanOrEqualTo(hours);
    }
}
