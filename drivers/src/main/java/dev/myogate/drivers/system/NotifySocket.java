package dev.myogate.drivers.system;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** A Unix datagram socket, which the JDK lacks. It stays open for the life of the process. */
final class NotifySocket {
    private static final short UNIX = 1;
    private static final int DATAGRAM = 2, CLOSE_ON_EXEC = 0x80000, DONT_WAIT = 0x40;
    private static final int MAX_PATH = 107;

    private final byte[] address;
    private final int descriptor;

    /** Takes a path, or an abstract name after an {@code @}. */
    NotifySocket(String name) throws IOException {
        byte[] path = name.replaceFirst("^@", "\0").getBytes(UTF_8);
        if (path.length > MAX_PATH || (path[0] != '/' && path[0] != 0)) {
            throw new IOException("NOTIFY_SOCKET does not name a Unix socket");
        }
        address =
                ByteBuffer.allocate(Short.BYTES + path.length)
                        .order(ByteOrder.nativeOrder())
                        .putShort(UNIX)
                        .put(path)
                        .array();
        descriptor = SocketCalls.socket(UNIX, DATAGRAM | CLOSE_ON_EXEC, 0);
        if (descriptor < 0) {
            throw new IOException("no Unix socket can be opened");
        }
    }

    /** A message that finds no room, or nobody listening, is dropped. */
    void send(byte[] message) {
        SocketCalls.sendto(
                descriptor,
                message,
                new NativeLong(message.length),
                DONT_WAIT,
                address,
                address.length);
    }

    private static final class SocketCalls {
        static {
            Native.register(SocketCalls.class, "c");
        }

        static native int socket(int domain, int type, int protocol);

        static native NativeLong sendto(
                int descriptor,
                byte[] message,
                NativeLong length,
                int flags,
                byte[] address,
                int addressLength);
    }
}
