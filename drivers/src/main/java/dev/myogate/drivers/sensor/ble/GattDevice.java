package dev.myogate.drivers.sensor.ble;

import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.sensor.DecodedFrames;
import dev.myogate.drivers.sensor.Selection;
import dev.myogate.drivers.sensor.SequencedDevice;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.DeviceException;
import dev.myogate.drivers.support.Quietly;
import dev.myogate.drivers.support.Waiter;
import org.jspecify.annotations.Nullable;

/** A board on a GATT connection. */
public final class GattDevice extends SequencedDevice {
    private static final long POLL_NANOS = 5 * Clock.MILLI;
    private static final long FIRST_MILLIS = 5000;

    private final GattBoard board;
    private final Gatt gatt;
    private @Nullable Selection selection;

    public GattDevice(GattBoard board, Gatt gatt, Clock clock) {
        super(clock);
        this.board = board;
        this.gatt = gatt;
    }

    @Override
    public String name() {
        return gatt.name();
    }

    @Override
    public @Nullable StreamFormat expectedFormat() {
        return board.expectedFormat();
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
        board.decode(first, begin(selection, board.modulus()));
        return true;
    }

    @Override
    protected void receive(DecodedFrames frames) {
        clock.park(POLL_NANOS);
        for (Gatt.Notification next = gatt.poll(); next != null; next = gatt.poll()) {
            board.decode(next, frames);
        }
    }

    @Override
    protected void release(boolean streaming) {
        if (streaming) {
            gatt.hurry();
            Quietly.run(() -> board.stop(gatt));
        }
        gatt.disconnect();
    }
}
