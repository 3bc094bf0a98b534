package dev.myogate.drivers.boards;

import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.SampleSink;
import dev.myogate.drivers.StreamFormat;
import dev.myogate.drivers.device.Clock;
import dev.myogate.drivers.device.Device;
import dev.myogate.drivers.device.DeviceException;
import dev.myogate.drivers.device.Sequencer;
import dev.myogate.drivers.device.Waiter;
import dev.myogate.drivers.link.Link;
import dev.myogate.drivers.link.Quietly;
import org.jspecify.annotations.Nullable;

/** A board on a link. */
public final class BoardDevice implements Device {
    private static final long POLL_NANOS = 4 * Clock.MILLI;

    private final Board board;
    private final Link link;
    private final Clock clock;
    private @Nullable Decoder decoder;
    private @Nullable Sequencer sequencer;

    public BoardDevice(Board board, Link link, Clock clock) {
        this.board = board;
        this.link = link;
        this.clock = clock;
    }

    @Override
    public String name() {
        return link.name();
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
        sequencer = new Sequencer(streaming.selection(), streaming.modulus());
        return streaming.selection().format();
    }

    @Override
    public void poll(SampleSink sink) {
        Decoder frames = requireNonNull(decoder, "not started");
        Sequencer samples = requireNonNull(sequencer);
        clock.park(POLL_NANOS);
        try {
            // All that is waiting, since the counter's turns are judged by what has arrived.
            for (int reads = 0; reads < 64; reads++) {
                byte[] bytes = link.poll();
                if (bytes.length == 0) {
                    break;
                }
                frames.accept(bytes, samples);
            }
        } catch (DeviceException e) {
            frames.finish(samples);
            throw e;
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
        if (decoder != null && board.stopCommand().length > 0) {
            Quietly.run(() -> link.write(board.stopCommand()));
        }
        decoder = null;
        link.disconnect();
    }
}
