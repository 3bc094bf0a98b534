package dev.myogate.drivers.link;

import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.support.DeviceException;
import dev.myogate.drivers.support.Quietly;
import dev.myogate.drivers.support.Waiter;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Datagrams of whole lines. It listens to one sender for each connection, since two boards' rows
 * would be mixed.
 */
public final class UdpLink implements Link {
    private static final int RECEIVE_BUFFER = 1 << 20;
    private static final int MOST_SKIPPED = 256;

    private final InetSocketAddress local;
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
    private @Nullable DatagramChannel channel;
    private java.net.@Nullable InetAddress sender;

    public UdpLink(InetSocketAddress local) {
        this.local = local;
    }

    @Override
    public String name() {
        return "udp " + local.getHostString() + ":" + local.getPort();
    }

    @Override
    public void connect(Waiter waiter) {
        sender = null;
        try {
            channel = DatagramChannel.open();
            channel.setOption(StandardSocketOptions.SO_RCVBUF, RECEIVE_BUFFER)
                    .configureBlocking(false);
            channel.bind(new InetSocketAddress(local.getHostString(), local.getPort()));
        } catch (IOException e) {
            throw new DeviceException(
                    "it cannot be listened on: " + e.getMessage(),
                    "give an address of this machine, and a free port above 1023");
        }
    }

    @Override
    public byte[] poll() {
        try {
            DatagramChannel open = requireNonNull(channel, "not connected");
            // Another sender's datagram must not pass for silence while the board's wait behind it.
            for (int skipped = 0;
                    skipped < MOST_SKIPPED
                            && open.receive(buffer.clear()) instanceof InetSocketAddress from;
                    skipped++) {
                sender = sender == null ? from.getAddress() : sender;
                if (from.getAddress().equals(sender)) {
                    // A sketch often leaves out the last line's ending.
                    return Arrays.copyOf(buffer.put((byte) '\n').array(), buffer.position());
                }
            }
            return NOTHING;
        } catch (IOException e) {
            throw DeviceException.lost("check the network");
        }
    }

    @Override
    public void write(byte[] bytes) {
        throw new UnsupportedOperationException(
                "there is no board to write to before one has sent");
    }

    @Override
    public void disconnect() {
        Quietly.close(channel);
        channel = null;
    }
}
