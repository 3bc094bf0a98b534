package dev.myogate.drivers.sensor.adc;

import dev.myogate.drivers.sensor.DecodedFrames;
import dev.myogate.drivers.sensor.SequencedDevice;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.LogThrottle;
import dev.myogate.drivers.support.Quietly;
import dev.myogate.drivers.support.Waiter;

/** A chip, read whenever its pacer says that a sample is due. */
public final class ChipDevice extends SequencedDevice {
    private static final long BATCH_NANOS = 10 * Clock.MILLI;
    private static final int MAX_INPUTS = 16;

    private final Chip chip;
    private final Buses buses;
    private final Pacer pacer;
    private final int[] counts = new int[MAX_INPUTS];
    private final LogThrottle warnings;
    private volatile long periods;
    private volatile long missed;

    public ChipDevice(Chip chip, Buses buses, Pacer pacer, Clock clock) {
        super(clock);
        this.chip = chip;
        this.buses = buses;
        this.pacer = pacer;
        warnings = new LogThrottle(chip.name());
    }

    @Override
    public String name() {
        return chip.name();
    }

    @Override
    public StreamFormat expectedFormat() {
        return chip.selection().format();
    }

    @Override
    public double rateHz() {
        return chip.selection().format().rateHz();
    }

    @Override
    public StreamFormat start(Waiter waiter) {
        chip.start(buses, waiter);
        begin(chip.selection(), 1);
        pacer.start(buses);
        return chip.selection().format();
    }

    @Override
    protected void receive(DecodedFrames frames) {
        long end = clock.nanos() + BATCH_NANOS;
        do {
            int due = pacer.await(end);
            if (due > 0) {
                count(due);
                frames.lost(due - 1);
                if (chip.read(counts)) {
                    frames.frame(DecodedFrames.NO_COUNTER, counts);
                } else {
                    frames.lost(1);
                }
            }
        } while (clock.nanos() - end < 0);
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // Only this thread writes them.
    private void count(int due) {
        periods += due;
        missed += due - 1;
        if (due > 1 && missed > 100 && missed > periods / 100) {
            warnings.warn(
                    "more than 1% of its periods are missed",
                    "",
                    "lower the rate or the channels, raise the bus's clock, or start myogate under chrt -f 50");
        }
    }

    @Override
    protected void release(boolean streaming) {
        if (streaming) {
            Quietly.run(chip::stop);
        }
        buses.release();
    }

    @Override
    public String timing() {
        return missed + " of " + periods + " periods missed" + pacer.timing();
    }
}
