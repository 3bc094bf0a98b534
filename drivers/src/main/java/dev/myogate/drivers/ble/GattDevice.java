package dev.myogate.drivers.ble;

import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.SampleSink;
import dev.myogate.drivers.StreamFormat;
import dev.myogate.drivers.device.Clock;
import dev.myogate.drivers.device.Device;
import dev.myogate.drivers.device.DeviceException;
import dev.myogate.drivers.device.Selection;
import dev.myogate.drivers.device.Sequencer;
import dev.myogate.drivers.device.Waiter;
import dev.myogate.drivers.link.Quietly;
import org.jspecify.annotations.Nullable;

/** A board on a GATT connection. */
public final class GattDevice implements Device {
    private static final long POLL_NANOS = 5 * Clock.MILLI;
    private static final long FIRST_MILLIS = 5000;

    private final GattBoard board;
    private final Gatt gatt;
    private final Clock clock;
    private @Nullable Selection selection;
    private @Nullable Sequencer sequencer;

    public GattDevice(GattBoard board, Gatt gatt, Clock clock) {
        this.board = board;
        this.gatt = gatt;
        this.clock = clock;
    }

    @Override
    public String name() {
        return gatt.name();
    }

    @Override
    public double rateHz() {
        return board.rateHz();
    }

    @Override
    public StreamFormat start(Waiter waiter) {
        gatt.connect(waiter);
        board.start(gatt);
        if (!waiter.until(this::takeFirst, FIRST_MILLIS)) {
            throw new DeviceException(
                    "it is connected, but sends no samples", "check its battery, and restart it");
        }
        return requireNonNull(selection).format();
    }

    private boolean takeFirst() {
        Gatt.Notification first = gatt.poll();
        selection = first == null ? null : board.select(first);
        if (first == null || selection == null) {
            return false;
        }
        sequencer = new Sequencer(selection, board.modulus());
        board.decode(first, sequencer);
        return true;
    }

    @Override
    public void poll(SampleSink sink) {
        Sequencer samples = requireNonNull(sequencer, "not started");
        clock.park(POLL_NANOS);
        try {
            for (Gatt.Notification next = gatt.poll(); next != null; next = gatt.poll()) {
                board.decode(next, samples);
            }
        } finally {
            samples.deliver(sink, clock.nanos());
        }
    }

    @Override
    public @Nullable Sequencer sequencer() {
        return sequencer;
    }

    @Override
    public void stop() {
        if (sequencer != null) {
            gatt.hurry();
            Quietly.run(() -> board.stop(gatt));
        }
        sequencer = null;
        gatt.disconnect();
    }
}
