package dev.myogate.runtime.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.Recordings;
import dev.myogate.drivers.sensor.simulator.Faults;
import dev.myogate.drivers.sensor.simulator.Scenario;
import dev.myogate.drivers.sensor.simulator.Simulator;
import dev.myogate.drivers.stream.FrameReader;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.pipeline.Capture.Seen;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class QualityTest {
    /**
     * Runs 14 s of two simulated channels, of which the second has a fault from a time until 9 s.
     */
    private static Capture spoilt(
            String config, double rateHz, Faults.FaultKind kind, double from) {
        FrameReader frames =
                new Faults(
                        new Simulator(Scenario.typical(rateHz, 2, 1)),
                        List.of(
                                new Faults.Fault(
                                        kind, 1, (long) (from * rateHz), (long) (9 * rateHz))));
        double[][] all = new double[(int) (14 * rateHz)][2];
        Arrays.stream(all).forEach(frames::read);
        return new Capture(config, frames.format()).finish(all);
    }

    @ParameterizedTest
    @EnumSource(
            names = {"LOST", "FLAT", "SATURATED", "LEAD_OFF", "MOTION", "CLIPPING", "LOSS", "HUM"})
    void eachFaultIsNamedWithinASecondAndClears(Faults.FaultKind kind) {
        for (double rateHz : new double[] {250, 1000, 2048}) {
            for (double from : new double[] {3.03, 4.31, 5.57}) {
                List<Seen> changes = spoilt("", rateHz, kind, from).qualities;
                assertThat(changes)
                        .allMatch(
                                change ->
                                        change.channel() == 1 && change.decided() >= from * rateHz);
                assertThat(
                                changes.stream()
                                        .filter(change -> change.decided() <= (from + 1) * rateHz))
                        .as("%s Hz from %s s: %s", rateHz, from, changes)
                        .extracting(Seen::name)
                        .contains(kind.name().toLowerCase(Locale.ROOT));
                assertThat(changes).last().extracting(Seen::name).isEqualTo("good");
            }
        }
    }

    private static long onsetsDuringTheFault(Capture capture, int channel) {
        return capture.on(channel).stream()
                .filter(
                        event ->
                                event.kind() == EventKind.ONSET
                                        && event.decided() > 4000
                                        && event.decided() < 9000)
                .count();
    }

    @Test
    void aBadChannelStopsVotingAndTheOthersGoOn() {
        Capture capture = spoilt("[detector]", 1000, Faults.FaultKind.SATURATED, 3);
        long named =
                capture.qualities.stream()
                        .filter(change -> change.name().equals("saturated"))
                        .findFirst()
                        .orElseThrow()
                        .decided();
        assertThat(capture.on(1).stream().filter(event -> event.decided() < 9000).toList())
                .last()
                .matches(event -> event.kind() == EventKind.OFFSET && event.decided() <= named + 5);
        assertThat(onsetsDuringTheFault(capture, 0)).isPositive();
    }

    @Test
    void humOnlyWarnsUnlessItIsToStop() {
        assertThat(onsetsDuringTheFault(spoilt("[detector]", 1000, Faults.FaultKind.HUM, 0), 1))
                .isPositive();
        assertThat(
                        onsetsDuringTheFault(
                                spoilt(
                                        "[detector]\n[quality]\nstop_on = ['hum']",
                                        1000,
                                        Faults.FaultKind.HUM,
                                        0),
                                1))
                .isZero();
    }

    @Test
    void anOutageIsNamedAsSoonAsItIsTooLongToBridge() {
        Capture capture = new Capture("", Recordings.format(1000, 1));
        Arrays.stream(Recordings.bursts(1000, 1, 1, 1)).forEach(capture.pipeline::frame);
        capture.pipeline.gap(101);
        assertThat(capture.qualities)
                .containsExactly(new Seen(EventKind.QUALITY, 0, 1000, 1100, 0, "lost"));
    }

    @Test
    void humThatSetsInSuddenlyIsAFalseActivationOfUnderASecond() {
        Simulator asleep = new Simulator(Scenario.typical(1000, 1, 1).knockedAtRest(0));
        FrameReader frames =
                new Faults(
                        asleep, List.of(new Faults.Fault(Faults.FaultKind.HUM, 0, 5000, 30_000)));
        double[][] all = new double[30_000][1];
        Arrays.stream(all).forEach(frames::read);
        assertThat(new Capture("[detector]", frames.format()).finish(all).events)
                .allMatch(event -> event.decided() < 6000);
    }
}
