package dev.myogate.runtime.output;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.ManualClock;
import dev.myogate.Recordings;
import dev.myogate.drivers.support.Clock;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSlot;
import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.worker.Workers;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GatedControlsTest {
    private static final double SAFE = Double.NaN;
    private static final Plan PLAN =
            Config.parse(
                            """
                            detector = {}
                            control = [{name = 'tap', when = 'short', channel = 'ch1', modes = ['a', 'b']},
                                       {name = 'grip', when = 'proportional', channel = 'ch1', other = 'ch2'},
                                       {name = 'wake', when = 'long', channel = 'ch3'}]
                            """,
                            "test")
                    .plan(1000);

    private final ManualClock clock = new ManualClock();
    private final SafetyGate gate =
            new SafetyGate(new Workers(clock), new SafetyRules(true, "wake", "wake", false));
    private final List<Double> levels = new ArrayList<>();
    private GatedControls gated;

    private void follow(String control) {
        ActuatorOutput.DriveRule rule =
                new ActuatorOutput.DriveRule(
                        List.of(new ActuatorOutput.Binding(control, 60 * Clock.MILLI)),
                        80 * Clock.MILLI);
        gated = gate.admit(new GatedControls(rule, () -> PLAN, gate, () -> {}));
        gated.setConnected(true);
        gate.begin(Recordings.format(1000, 3));
        flow(400);
        assertThat(levels).containsExactly(SAFE, 0.0);
        levels.remove(0);
    }

    private void flow(int millis) {
        double[] read = new double[1];
        for (int i = 0; i < millis; i += 5) {
            clock.park(5 * Clock.MILLI);
            gate.decidedUpTo(clock.nanos());
            gated.read(read);
            if (levels.isEmpty() || !levels.get(levels.size() - 1).equals(read[0])) {
                levels.add(read[0]);
            }
        }
    }

    private void send(EventKind kind, int channel, double value, String label) {
        gate.event(new EventSlot().set(kind, channel, 0, 0, value).labelled(label));
    }

    private void control(String name, double level) {
        send(EventKind.CONTROL, 0, level, name);
        flow(20);
    }

    private void interrupt(String how) {
        switch (how) {
            case "stall" -> clock.park(81 * Clock.MILLI);
            case "hold" -> {
                gate.hold();
                gate.letGo();
            }
            case "disarm" -> {
                gate.arm(false);
                gate.arm(true);
            }
            case "released" -> send(EventKind.OFFSET, 0, 0, "");
            default -> {
                send(EventKind.QUALITY, 0, 0, how);
                send(EventKind.QUALITY, 0, 0, "good");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"stall", "hold", "disarm", "released", "flat", "lead_off"})
    void anInterruptedValueStaysSafeUntilItHasComeToRest(String how) {
        follow("grip");
        control("grip", -0.4);
        interrupt(how);
        flow(1000);
        control("grip", -0.6);
        assertThat(levels).containsExactly(0.0, -0.4, SAFE);
        control("grip", 0);
        control("grip", 0.2);
        assertThat(levels).containsExactly(0.0, -0.4, SAFE, 0.0, 0.2);
    }

    @Test
    void aZeroThatALossCausedIsNoRest() {
        follow("grip");
        control("grip", 1);
        interrupt("released");
        control("grip", 0);
        flow(1000);
        assertThat(levels).containsExactly(0.0, 1.0, SAFE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"stall", "hold", "disarm", "flat"})
    void aPatternDuringTroubleIsNeverMadeUpFor(String how) {
        follow("tap");
        interrupt(how);
        control("tap", EventSlot.NO_LEVEL);
        flow(1000);
        assertThat(levels).containsExactly(0.0, SAFE, 0.0);
        assertThat(gated.ignored()).isOne();
    }

    @Test
    void twoQuickPatternsAreTwoPulses() {
        follow("tap");
        control("tap", EventSlot.NO_LEVEL);
        control("tap", EventSlot.NO_LEVEL);
        flow(300);
        assertThat(levels).containsExactly(0.0, 1.0, 0.0, 1.0, 0.0);
    }

    @Test
    void aModeComesBackAndOnlyItsOwnElectrodesCount() {
        follow("b");
        control("b", 1);
        send(EventKind.QUALITY, 1, 0, "flat");
        flow(100);
        interrupt("stall");
        flow(400);
        assertThat(levels).containsExactly(0.0, 1.0, SAFE, 1.0);
    }

    @Test
    void aControlArmsOnlyFromAFreshSignalAndNeverAgainstAPerson() {
        follow("tap");
        control("wake", EventSlot.NO_LEVEL);
        assertThat(gate.isArmed()).isFalse();
        interrupt("stall");
        control("wake", EventSlot.NO_LEVEL);
        assertThat(gate.isArmed()).isFalse();
        control("wake", EventSlot.NO_LEVEL);
        assertThat(gate.isArmed()).isTrue();
        gate.arm(false);
        control("wake", EventSlot.NO_LEVEL);
        assertThat(gate.isArmed()).isFalse();
    }
}
