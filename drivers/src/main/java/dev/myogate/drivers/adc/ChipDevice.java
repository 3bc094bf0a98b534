package dev.myogate.drivers.adc;

import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.SampleSink;
import dev.myogate.drivers.StreamFormat;
import dev.myogate.drivers.device.Clock;
import dev.myogate.drivers.device.Device;
import dev.myogate.drivers.device.Frames;
import dev.myogate.drivers.device.Sequencer;
import dev.myogate.drivers.device.Waiter;
import dev.myogate.drivers.device.Warnings;
import dev.myogate.drivers.link.Quietly;
import org.jspecify.annotations.Nullable;

/** A chip, read whenever its pacer says that a sample is due. */
public final class ChipDevice implements Device {
    private static final long BATCH_NANOS = 10 * Clock.MILLI;
    private static final int MAX_INPUTS = 16;

    private final Chip chip;
    private final Buses buses;
    private final Pacer pacer;
    private final Clock clock;
    private final int[] counts = new int[MAX_INPUTS];
    private final Warnings warnings;
    private @Nullable Sequencer sequencer;
    private volatile long periods;
    private volatile long missed;

    public ChipDevice(Chip chip, Buses buses, Pacer pacer, Clock clock) {
        this.chip = chip;
        this.buses = buses;
        this.pacer = pacer;
        this.clock = clock;
        warnings = new Warnings(chip.name());
    }

    @Override
    public String name() {
        return chip.name();
    }

    @Override
    public double rateHz() {
        return chip.selection().format().rateHz();
    }

    @Override
    public StreamFormat start(Waiter waiter) {
        chip.start(buses, waiter);
        sequencer = new Sequencer(chip.selection(), 1);
        pacer.start(buses);
        return chip.selection().format();
    }

    @Override
    public void poll(SampleSink sink) {
        Sequencer samples = requireNonNull(sequencer, "not started");
        long end = clock.nanos() + BATCH_NANOS;
        try {
            do {
                int due = pacer.await(end);
                if (due > 0) {
                    count(due);
                    samples.lost(due - 1);
                    if (chip.read(counts)) {
                        samples.frame(Frames.NO_COUNTER, counts);
                    } else {
                        samples.lost(1);
                    }
                }
            } while (clock.nanos() - end < 0);
        } finally {
            samples.deliver(sink, clock.nanos());
        }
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
    public @Nullable Sequencer sequencer() {
        return sequencer;
    }

    @Override
    public void stop() {
        if (sequencer != null) {
            Quietly.run(chip::stop);
        }
        sequencer = null;
        buses.release();
    }

    @Override
    public String timing() {
        return missed + " of " + periods + " periods missed" + pacer.timing();
    }
}
