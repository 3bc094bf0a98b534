package dev.myogate.runtime.gateway;

import dev.myogate.drivers.sensor.Device;
import dev.myogate.drivers.sensor.simulator.Scenario;
import dev.myogate.drivers.sensor.simulator.Simulator;
import dev.myogate.drivers.stream.SampleSink;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.DeviceException;
import dev.myogate.drivers.support.Waiter;
import java.util.Random;

/**
 * A board on a clock of its own, which runs as fast as it is read. It drops frames every minute or
 * so, and is unplugged every five, for up to a minute and a half.
 */
final class FlakyBoard implements Device, Clock {
    private final Simulator muscles;
    private final double[] frame;
    private final int block;
    private final Runnable beforeBlock;
    private final Random random = new Random(1);
    private long now;
    private long pluggedAt;

    long sent;
    long checksum;
    int drops;
    int outages;

    FlakyBoard(int rateHz, int channels, Runnable beforeBlock) {
        muscles = new Simulator(Scenario.typical(rateHz, channels, 1));
        frame = new double[channels];
        block = rateHz / 100;
        this.beforeBlock = beforeBlock;
    }

    /** Extends a checksum that depends on every value and on their order. */
    static long fold(long checksum, double[] frame) {
        long folded = checksum;
        for (double value : frame) {
            folded = 1_000_003 * folded + Math.round(4096 * value);
        }
        return folded;
    }

    @Override
    public StreamFormat start(Waiter waiter) {
        if (now < pluggedAt) {
            throw DeviceException.lost("plug it in");
        }
        return muscles.format();
    }

    @Override
    public void poll(SampleSink sink) {
        beforeBlock.run();
        if (random.nextInt(30_000) == 0) {
            outages++;
            pluggedAt = now + random.nextInt(90_000) * MILLI;
            throw DeviceException.lost("plug it in");
        }
        int dropped = random.nextInt(6000) == 0 ? 1 + random.nextInt(30) : 0;
        drops += Integer.signum(dropped);
        sink.gap((long) dropped * block);
        for (int i = 0; i < block; i++) {
            muscles.read(frame);
            checksum = fold(checksum, frame);
            sink.frame(frame);
        }
        sent += block;
        now += (1 + dropped) * 10L * MILLI;
    }

    @Override
    public String name() {
        return "flaky board";
    }

    @Override
    public double rateHz() {
        return muscles.format().rateHz();
    }

    @Override
    public void stop() {}

    @Override
    public long nanos() {
        return now;
    }

    @Override
    public void park(long nanos) {
        now += nanos;
    }
}
