package dev.myogate.runtime.output;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.Recordings;
import dev.myogate.drivers.emit.actuator.Actuator;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSink;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The safe level is 0.5 here, so that it can be told from rest. */
@Timeout(30)
class ActuatorOutputTest {
    private final List<Double> levels = new CopyOnWriteArrayList<>();
    private ActuatorOutput outlet;

    private void start(String channel, String gesture, boolean byEffort) {
        Actuator recorder =
                new Actuator() {
                    @Override
                    public void connect(double level) {
                        set(level);
                    }

                    @Override
                    public void set(double level) {
                        if (levels.isEmpty() || levels.get(levels.size() - 1) != level) {
                            levels.add(level);
                        }
                    }

                    @Override
                    public void disconnect() {}
                };
        outlet =
                new ActuatorOutput(
                        "test",
                        recorder,
                        new ActuatorOutput.ActuatorRule(
                                channel, gesture, byEffort, 0.5, 400_000_000),
                        null);
        outlet.begin(Recordings.format(1000, 2));
        flow(400);
    }

    @AfterEach
    void close() {
        outlet.close();
    }

    private void flow(int millis) {
        for (int i = 0; i < millis; i += 5) {
            outlet.decidedUpTo(System.nanoTime());
            LockSupport.parkNanos(5_000_000);
        }
    }

    private void send(EventKind kind, int channel, double value, String name) {
        outlet.event(kind, channel, 0, 0, value, name);
        flow(60);
    }

    @Test
    void aStallMeansSafeAndNeitherTheOldStateNorABacklogMovesItAgain() {
        start("*", "", false);
        send(EventKind.ONSET, EventSink.ALL, 1, "");
        while (levels.size() < 4) {
            LockSupport.parkNanos(1_000_000);
        }
        outlet.event(EventKind.ONSET, EventSink.ALL, 0, 0, 1, "");
        flow(400);
        assertThat(levels).containsExactly(0.5, 0.0, 1.0, 0.5, 0.0);
        assertThat(outlet.dropped()).isEqualTo(1);
        send(EventKind.ONSET, EventSink.ALL, 1, "");
        outlet.close();
        assertThat(levels).endsWith(0.0, 1.0, 0.5);
    }

    @Test
    void onlyItsOwnChannelsBadQualityMeansSafe() {
        start("ch2", "", false);
        send(EventKind.ONSET, 0, 1, "");
        send(EventKind.ONSET, 1, 1, "");
        send(EventKind.QUALITY, 0, 0, "flat");
        send(EventKind.QUALITY, 1, 0, "hum");
        assertThat(levels).containsExactly(0.5, 0.0, 1.0);
        send(EventKind.QUALITY, 1, 0, "lead_off");
        send(EventKind.ONSET, 1, 1, "");
        send(EventKind.QUALITY, 1, 0, "good");
        assertThat(levels).containsExactly(0.5, 0.0, 1.0, 0.5, 0.0);
    }

    @Test
    void followsTheEffortOfOneGesture() {
        start("*", "close", true);
        send(EventKind.GESTURE, EventSink.ALL, 1, "open");
        send(EventKind.EFFORT, EventSink.ALL, 0.3, "");
        send(EventKind.GESTURE, EventSink.ALL, 1, "close");
        send(EventKind.EFFORT, EventSink.ALL, 0.8, "");
        send(EventKind.GESTURE, EventSink.ALL, 1, "open");
        assertThat(levels).containsExactly(0.5, 0.0, 0.3, 0.8, 0.0);
    }
}
