package dev.myogate.drivers.link;

import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.support.DeviceException;
import dev.myogate.drivers.support.Quietly;
import dev.myogate.drivers.support.Waiter;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/** A TCP connection to a board that listens. */
public final class TcpLink implements Link {
    private static final long CONNECT_MILLIS = 5000;

    private final InetSocketAddress board;
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
    private @Nullable SocketChannel channel;

    /** Takes an unresolved address, which is looked up again for each connection. */
    public TcpLink(InetSocketAddress board) {
        this.board = board;
    }

    @Override
    public String name() {
        return "tcp " + board.getHostString() + ":" + board.getPort();
    }

    @Override
    public void connect(Waiter waiter) {
        InetSocketAddress found = new InetSocketAddress(board.getHostString(), board.getPort());
        if (found.isUnresolved()) {
            throw new DeviceException(
                    "the host name is unknown", "check it, or give the board's IP address");
        }
        try {
            SocketChannel opened = SocketChannel.open();
            channel = opened;
            opened.configureBlocking(false);
            if (!opened.connect(found)
                    && !waiter.until(() -> isConnected(opened), CONNECT_MILLIS)) {
                throw unreachable("no answer");
            }
        } catch (IOException e) {
            throw unreachable(e.getMessage());
        }
    }

    private static boolean isConnected(SocketChannel opened) {
        try {
            return opened.finishConnect();
        } catch (IOException e) {
            throw unreachable(e.getMessage());
        }
    }

    private static DeviceException unreachable(@Nullable String reason) {
        return new DeviceException(
                "it cannot be reached: " + reason,
                "check that the board is on this network, and listens on that port");
    }

    @Override
    public byte[] poll() {
        try {
            int length = requireNonNull(channel, "not connected").read(buffer.clear());
            if (length >= 0) {
                return length == 0 ? NOTHING : Arrays.copyOf(buffer.array(), length);
            }
        } catch (IOException e) {
            Logger.debug("{}: {}", name(), e.getMessage());
        }
        throw DeviceException.lost("check the board and the network");
    }

    @Override
    public void write(byte[] bytes) {
        try {
            requireNonNull(channel, "not connected").write(ByteBuffer.wrap(bytes));
        } catch (IOException e) {
            throw DeviceException.lost("check the board and the network");
        }
    }

    @Override
    public void disconnect() {
        Quietly.close(channel);
        channel = null;
    }
}
