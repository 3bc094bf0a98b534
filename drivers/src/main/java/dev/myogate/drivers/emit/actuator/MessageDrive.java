package dev.myogate.drivers.emit.actuator;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;

/** Sends a message for each of several levels, down one wire. */
public final class MessageDrive implements Drive {
    /**
     * What is sent for one level.
     *
     * @param once whether it is a command, sent when the level comes on. Otherwise it is a state,
     *     sent on each change and every 50 ms, so that a lost one is made good
     */
    public record LevelMessage(DoubleFunction<byte[]> encoder, boolean once, double safe) {}

    private final Wire wire;
    private final List<LevelMessage> messages;
    private final double[] present;
    private long repeatedAt;

    public MessageDrive(Wire wire, List<LevelMessage> messages) {
        this.wire = wire;
        this.messages = List.copyOf(messages);
        present = new double[messages.size()];
    }

    /** The first turn then sends every state. */
    @Override
    public void connect() {
        wire.connect();
        Arrays.fill(present, Double.NaN);
    }

    @Override
    public void follow(double[] levels, long nanos) {
        boolean repeat = Math.abs(nanos - repeatedAt) >= LevelDrive.REPEAT_NANOS;
        repeatedAt = repeat ? nanos : repeatedAt;
        // What stops goes before what starts, so that two opposed motors are never both on.
        for (int i = 0; i < present.length; i++) {
            if (isAtRest(levels[i])) {
                follow(i, levels[i], repeat);
            }
        }
        for (int i = 0; i < present.length; i++) {
            if (!isAtRest(levels[i])) {
                follow(i, levels[i], repeat);
            }
        }
    }

    private static boolean isAtRest(double level) {
        return level == 0 || Double.isNaN(level);
    }

    private void follow(int index, double given, boolean repeat) {
        LevelMessage message = messages.get(index);
        double level = Double.isNaN(given) ? message.safe() : given;
        double before = present[index];
        boolean due =
                message.once() ? (level >= ON && !(before >= ON)) : (repeat || level != before);
        present[index] = level;
        if (due) {
            wire.send(message.encoder().apply(level));
        }
    }

    @Override
    public void disconnect() {
        wire.disconnect();
    }
}
