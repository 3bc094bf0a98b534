package dev.myogate.runtime.catalog.sensor;

import dev.myogate.drivers.link.SerialLink;
import dev.myogate.drivers.sensor.boards.Board;
import dev.myogate.drivers.sensor.boards.BoardDevice;
import dev.myogate.drivers.support.Clock;
import dev.myogate.kernels.dsp.Range;
import dev.myogate.runtime.catalog.SourcePlan;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Table;
import java.util.List;

/** What the boards on a serial port share. */
final class SerialBoards {
    static final Key<Integer> BAUD =
            Key.whole("baud", new Range(300, 12_000_000), "The port's speed");

    private static final int BITS_PER_BYTE = 10;

    private SerialBoards() {}

    /** Returns the plan for a board on the table's port. Its speeds are tried in turn. */
    static SourcePlan plan(Table keys, Board board, List<Integer> bauds) {
        String port = keys.get(SensorKeys.PORT).toString();
        return SensorKeys.plan(
                keys, () -> new BoardDevice(board, new SerialLink(port, bauds), Clock.SYSTEM));
    }

    static void requireBaud(Table keys, int baud, double bytesPerSecond) {
        if (BITS_PER_BYTE * bytesPerSecond > baud) {
            throw keys.error(
                    BAUD,
                    "this rate and these channels need "
                            + (long) (BITS_PER_BYTE * bytesPerSecond)
                            + " baud at least, and the port has "
                            + baud,
                    "raise the baud rate on both sides, or lower the rate or the channels");
        }
    }
}
