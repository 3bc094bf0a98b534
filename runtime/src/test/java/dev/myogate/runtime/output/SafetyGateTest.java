package dev.myogate.runtime.output;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.ManualClock;
import dev.myogate.Recordings;
import dev.myogate.drivers.support.Clock;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSlot;
import dev.myogate.runtime.worker.Workers;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The safe level is 0.5 here, so that it can be told from both rest and activity. */
class SafetyGateTest {
    private static final double SAFE = 0.5;
    private static final int ALL = EventSlot.ALL;

    private final ManualClock clock = new ManualClock();
    private final SafetyGate gate = new SafetyGate(new Workers(clock), SafetyRules.ARMED);
    private final List<Double> levels = new ArrayList<>();
    private GatedLevel level;

    private void start(String channel, String gesture, boolean byEffort) {
        level =
                gate.admit(
                        new GatedLevel(
                                "test",
                                new ActuatorOutput.ActuatorRule(
                                        channel, gesture, byEffort, SAFE, 80 * Clock.MILLI),
                                gate,
                                () -> {}));
        level.setConnected(true);
        gate.begin(Recordings.format(1000, 2));
        flow(400);
        assertThat(levels).containsExactly(SAFE, 0.0);
        levels.remove(0);
    }

    private void flow(int millis) {
        for (int i = 0; i < millis; i += 5) {
            clock.park(5 * Clock.MILLI);
            gate.decidedUpTo(clock.nanos());
            look();
        }
    }

    private double level() {
        double[] read = new double[1];
        level.read(read);
        return Double.isNaN(read[0]) ? SAFE : read[0];
    }

    private void look() {
        if (levels.isEmpty() || levels.get(levels.size() - 1) != level()) {
            levels.add(level());
        }
    }

    private void send(EventKind kind, int channel, double value, String label) {
        gate.event(new EventSlot().set(kind, channel, 0, 0, value).labelled(label));
        flow(20);
    }

    private void interrupt(String how) {
        switch (how) {
            case "stall" -> clock.park(81 * Clock.MILLI);
            case "hold" -> {
                gate.hold();
                gate.letGo();
            }
            case "unplugged" -> {
                level.setConnected(false);
                level.setConnected(true);
            }
            case "released" -> send(EventKind.OFFSET, ALL, 0, "");
            default -> {
                send(EventKind.QUALITY, 1, 0, how);
                send(EventKind.OFFSET, ALL, 0, "");
                send(EventKind.QUALITY, 1, 0, "good");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "stall",
                "hold",
                "unplugged",
                "released",
                "flat",
                "lost",
                "saturated",
                "lead_off"
            })
    void anInterruptedContractionMeansSafeUntilTheMuscleIsSeenAgain(String how) {
        start("*", "", false);
        send(EventKind.ONSET, ALL, 1, "");
        interrupt(how);
        flow(5000);
        assertThat(levels).containsExactly(0.0, 1.0, SAFE);
        send(EventKind.ONSET, ALL, 1, "");
        send(EventKind.OFFSET, ALL, 0.9, "");
        assertThat(levels).containsExactly(0.0, 1.0, SAFE, 1.0, 0.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"stall", "hold", "unplugged", "flat"})
    void anInterruptedRestIsRestAgainAfterAWhile(String how) {
        start("*", "", false);
        interrupt(how);
        flow(250);
        assertThat(levels).containsExactly(0.0, SAFE);
        flow(100);
        assertThat(levels).containsExactly(0.0, SAFE, 0.0);
    }

    @Test
    void aStallShowsWithoutAnyCallFromThePipeline() {
        start("*", "", false);
        clock.park(80 * Clock.MILLI);
        assertThat(level()).isZero();
        clock.park(1);
        assertThat(level()).isEqualTo(SAFE);
    }

    @Test
    void anOnsetFromABacklogMovesNothingAndIsNoRestEither() {
        start("*", "", false);
        interrupt("stall");
        send(EventKind.ONSET, ALL, 1, "");
        flow(1000);
        assertThat(levels).containsExactly(0.0, SAFE);
        assertThat(level.ignored()).isEqualTo(1);
        send(EventKind.OFFSET, ALL, 0.9, "");
        assertThat(levels).containsExactly(0.0, SAFE, 0.0);
    }

    @Test
    void onlyItsOwnChannelsBadQualityMeansSafe() {
        start("ch2", "", false);
        send(EventKind.ONSET, 0, 1, "");
        assertThat(levels).containsExactly(0.0);
        send(EventKind.ONSET, 1, 1, "");
        send(EventKind.QUALITY, 0, 0, "flat");
        send(EventKind.QUALITY, 1, 0, "hum");
        assertThat(levels).containsExactly(0.0, 1.0);
        send(EventKind.QUALITY, 1, 0, "lead_off");
        flow(1000);
        send(EventKind.ONSET, 1, 1, "");
        assertThat(levels).containsExactly(0.0, 1.0, SAFE);
    }

    @Test
    void followsTheEffortOfOneGesture() {
        start("*", "close", true);
        send(EventKind.GESTURE, ALL, 1, "open");
        send(EventKind.EFFORT, ALL, 0.3, "");
        send(EventKind.GESTURE, ALL, 1, "close");
        send(EventKind.EFFORT, ALL, 0.8, "");
        send(EventKind.GESTURE, ALL, 1, "open");
        send(EventKind.GESTURE, ALL, 1, "close");
        send(EventKind.GESTURE, ALL, 0, "rest");
        assertThat(levels).containsExactly(0.0, 0.3, 0.8, 0.0, 0.8, SAFE);
    }
}
