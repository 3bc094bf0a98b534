package dev.myogate.runtime.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.drivers.sensor.simulator.Faults;
import dev.myogate.drivers.sensor.simulator.Faults.Fault;
import dev.myogate.drivers.sensor.simulator.Faults.FaultKind;
import dev.myogate.drivers.sensor.simulator.Scenario;
import dev.myogate.drivers.sensor.simulator.Simulator;
import dev.myogate.drivers.stream.FrameReader;
import dev.myogate.runtime.pipeline.Capture.Seen;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The states that name a heart, a stimulator or the wrong kind of sensor. */
class DiagnosisTest {
    private static final String OFF = "quality.diagnose = false";

    private static double[][] simulated(int seconds, Fault... faults) {
        FrameReader frames =
                new Faults(new Simulator(Scenario.typical(1000, 1, 1)), List.of(faults));
        double[][] all = new double[1000 * seconds][1];
        Arrays.stream(all).forEach(frames::read);
        return all;
    }

    private static Fault until(int seconds, FaultKind kind) {
        return new Fault(kind, 0, 0, 1000L * seconds);
    }

    private static double[][] frames(IntToDoubleFunction sample) {
        return IntStream.range(0, 20_000)
                .mapToObj(i -> new double[] {sample.applyAsDouble(i)})
                .toArray(double[][]::new);
    }

    private static List<String> states(String config, double[][] frames) {
        return Capture.of(config, frames).qualities.stream().map(Seen::name).toList();
    }

    @ParameterizedTest
    @EnumSource(names = {"ECG", "STIMULATION", "GATED", "ENVELOPE"})
    void eachIsNamedAndClearsAndCanBeTurnedOff(FaultKind kind) {
        double[][] frames = simulated(55, until(20, kind));
        String name = kind.name().toLowerCase(Locale.ROOT);
        assertThat(states("", frames))
                .contains(name)
                .doesNotContain("motion", "clipping")
                .last()
                .isNotEqualTo(name);
        assertThat(states(OFF, frames)).doesNotContain(name);
    }

    @ParameterizedTest
    @EnumSource(names = {"ECG", "STIMULATION", "GATED", "ENVELOPE"})
    void noneHidesAStateThatMakesActuatorsSafe(FaultKind kind) {
        for (FaultKind blinding :
                List.of(FaultKind.LOST, FaultKind.FLAT, FaultKind.SATURATED, FaultKind.LEAD_OFF)) {
            double[][] frames =
                    simulated(18, until(18, kind), new Fault(blinding, 0, 15_000, 18_000));
            assertThat(states("", frames)).endsWith(blinding.name().toLowerCase(Locale.ROOT));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"ECG", "STIMULATION", "GATED", "ENVELOPE"})
    void noneChangesWhatIsDetected(FaultKind kind) {
        double[][] frames = simulated(20, until(20, kind));
        assertThat(Capture.of("[detector]", frames).events)
                .isEqualTo(Capture.of(OFF + "\n[detector]", frames).events);
    }

    @Test
    void anEnvelopeIsNotCalledMotion() {
        double[][] frames = frames(i -> 600 + 500 * Math.sin(2 * Math.PI * i / 400));
        assertThat(states(OFF, frames)).contains("motion");
        assertThat(states("", frames)).containsExactly("envelope");
    }

    @Test
    void swayOnAConvertersMidScaleIsStillMotion() {
        Random random = new Random(1);
        double[][] frames =
                frames(
                        i ->
                                512
                                        + random.nextGaussian()
                                        + (i < 3000 ? 0 : 400 * Math.sin(2 * Math.PI * i / 250)));
        assertThat(states("", frames)).containsExactly("motion");
    }

    @Test
    void repeatedSamplesAreNotCalledClipping() {
        double[][] source = simulated(4);
        double[][] frames = frames(i -> source[i / 5][0] * (1 + i / 5));
        assertThat(states(OFF, frames)).contains("clipping");
        assertThat(states("", frames)).containsExactly("repeating");
    }

    @Test
    void coarseCountsAreNeitherRepeatingNorGated() {
        Random random = new Random(1);
        assertThat(states("", frames(i -> Math.rint(0.3 * random.nextGaussian())))).isEmpty();
    }

    @Test
    void aMotorUnitIsNoStimulator() {
        Random random = new Random(1);
        double[][] frames = frames(i -> random.nextGaussian());
        for (int at = 0; at < frames.length; at += (int) (80 + 8 * random.nextGaussian())) {
            frames[at][0] += 100 + 10 * random.nextGaussian();
        }
        assertThat(states("", frames)).doesNotContain("stimulation", "ecg");
    }

    @Test
    void aLeadThatDiesIsNotCalledGated() {
        assertThat(states("", simulated(10, new Fault(FaultKind.FLAT, 0, 3000, 6000))))
                .containsExactly("flat", "good");
    }

    private static List<String> watched(String config, FaultKind kind) {
        return states(config, simulated(20, until(20, kind)));
    }

    @Test
    void aRemedyThatWasTakenEndsItsState() {
        assertThat(watched("[detector]", FaultKind.GATED)).contains("flat", "gated");
        assertThat(watched("detector.gated = true", FaultKind.GATED)).isEmpty();
        assertThat(watched("", FaultKind.ECG)).contains("ecg");
        assertThat(watched("stage = [{type = 'remove_ecg'}]", FaultKind.ECG)).isEmpty();
    }
}
