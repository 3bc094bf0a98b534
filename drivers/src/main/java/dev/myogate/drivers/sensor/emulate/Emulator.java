package dev.myogate.drivers.sensor.emulate;

import dev.myogate.drivers.link.Link;
import dev.myogate.drivers.stream.FrameReader;
import dev.myogate.drivers.support.Clock;
import java.io.ByteArrayOutputStream;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Plays a firmware on a link in real time. A signal that ends begins again. */
public final class Emulator {
    private static final long TICK_NANOS = 4 * Clock.MILLI;

    private final Firmware firmware;
    private final Supplier<FrameReader> signals;
    private final double gain;
    private final double loss;
    private final Random random = new Random(1);
    private FrameReader signal;
    private final double[] frame;
    private double ahead;

    /**
     * Prepares to play.
     *
     * @param gain what a channel's full scale becomes, in the board's own
     * @param loss the share of frames that are dropped
     */
    public Emulator(Firmware firmware, Supplier<FrameReader> signals, double gain, double loss) {
        this.firmware = firmware;
        this.signals = signals;
        this.gain = gain;
        this.loss = loss;
        signal = signals.get();
        frame = new double[signal.format().width()];
    }

    public void play(Link link, BooleanSupplier stopped) {
        double owed = 0;
        for (long last = System.nanoTime();
                !stopped.getAsBoolean();
                LockSupport.parkNanos(TICK_NANOS)) {
            long now = System.nanoTime();
            // After a suspend it goes on from where it was.
            owed += Math.min(1, (now - last) / 1e9) * firmware.rateHz();
            last = now;
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            for (; owed >= 1; owed--) {
                advance(signal.format().rateHz() / firmware.rateHz());
                byte[] bytes = firmware.nextFrame(this::value);
                out.writeBytes(random.nextDouble() < loss ? Link.NOTHING : bytes);
            }
            out.writeBytes(firmware.receive(link.poll()));
            if (out.size() > 0) {
                link.write(out.toByteArray());
            }
        }
        signal.close();
    }

    /** Takes the nearest sample, as a converter without a filter would. */
    private void advance(double samples) {
        for (ahead -= samples; ahead < 0; ahead++) {
            while (!signal.read(frame)) {
                signal.close();
                signal = signals.get();
            }
        }
    }

    private double value(int input) {
        int channel = input % frame.length;
        return Double.isNaN(frame[channel])
                ? 0
                : gain * frame[channel] / signal.format().channels().get(channel).fullScale();
    }
}
