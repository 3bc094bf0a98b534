package dev.myogate.drivers.emit.datagram;

import dev.myogate.drivers.support.DeviceException;
import dev.myogate.drivers.support.Quietly;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import org.jspecify.annotations.Nullable;

/** Sends UDP datagrams to one place. A failure is a {@link DeviceException}. One thread only. */
public final class Datagrams implements AutoCloseable {
    private final String host;
    private final int port;
    private @Nullable DatagramSocket socket;
    private @Nullable InetAddress address;

    public Datagrams(String host, int port) {
        this.host = host;
        this.port = port;
    }

    /** Finds the host, so that the first datagram need not wait for that. */
    public DatagramSocket open() {
        try {
            address = address == null ? InetAddress.getByName(host) : address;
            socket = socket == null ? new DatagramSocket() : socket;
            return socket;
        } catch (IOException e) {
            throw failed(e);
        }
    }

    public void send(byte[] bytes) {
        try {
            open().send(new DatagramPacket(bytes, bytes.length, address, port));
        } catch (IOException e) {
            throw failed(e);
        }
    }

    private DeviceException failed(IOException e) {
        address = null;
        return new DeviceException(
                "nothing can be sent (" + e.getMessage() + ")", "check the host and the network");
    }

    @Override
    public void close() {
        Quietly.close(socket);
        socket = null;
    }
}
