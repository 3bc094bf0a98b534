package dev.myogate.drivers.emit.actuator;

import dev.myogate.drivers.emit.datagram.Datagrams;
import dev.myogate.drivers.link.Link;
import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.Waiter;

/** Carries messages one way. A failure is a {@code DeviceException}. One thread only. */
public interface Wire {
    void connect();

    void send(byte[] message);

    void disconnect();

    /** Returns a wire that discards whatever comes back. */
    static Wire over(Link link) {
        return new Wire() {
            @Override
            public void connect() {
                link.connect(new Waiter(Clock.SYSTEM, () -> false));
            }

            @Override
            public void send(byte[] message) {
                link.poll();
                link.write(message);
            }

            @Override
            public void disconnect() {
                link.disconnect();
            }
        };
    }

    /** Returns a wire on which each message is a datagram. */
    static Wire over(Datagrams datagrams) {
        return new Wire() {
            @Override
            public void connect() {
                datagrams.open();
            }

            @Override
            public void send(byte[] message) {
                datagrams.send(message);
            }

            @Override
            public void disconnect() {
                datagrams.close();
            }
        };
    }
}
