package dev.myogate.drivers.sensor.boards;

import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.link.Link;
import dev.myogate.drivers.sensor.DecodedFrames;
import dev.myogate.drivers.sensor.SequencedDevice;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.DeviceException;
import dev.myogate.drivers.support.Quietly;
import dev.myogate.drivers.support.Waiter;
import org.jspecify.annotations.Nullable;

/** A board on a link. */
public final class BoardDevice extends SequencedDevice {
    private static final long POLL_NANOS = 4 * Clock.MILLI;

    private final Board board;
    private final Link link;
    private @Nullable FrameDecoder decoder;

    public BoardDevice(Board board, Link link, Clock clock) {
        super(clock);
        this.board = board;
        this.link = link;
    }

    @Override
    public String name() {
        return link.name();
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
        link.connect(waiter);
        Board.Streaming streaming = board.start(new Dialogue(link, waiter));
        decoder = streaming.decoder();
        begin(streaming.selection(), streaming.modulus());
        return streaming.selection().format();
    }

    @Override
    protected void receive(DecodedFrames frames) {
        FrameDecoder reader = requireNonNull(decoder);
        clock.park(POLL_NANOS);
        try {
            // All that is waiting, since the counter's turns are judged by what has arrived.
            for (int reads = 0; reads < 64; reads++) {
                byte[] bytes = link.poll();
                if (bytes.length == 0) {
                    break;
                }
                reader.accept(bytes, frames);
            }
        } catch (DeviceException e) {
            reader.finish(frames);
            throw e;
        }
    }

    @Override
    protected void release(boolean streaming) {
        if (streaming && board.stopCommand().length > 0) {
            Quietly.run(() -> link.write(board.stopCommand()));
        }
        link.disconnect();
    }
}
