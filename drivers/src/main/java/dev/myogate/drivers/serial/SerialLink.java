package dev.myogate.drivers.serial;

import dev.myogate.drivers.InputException;
import java.util.Objects;
import jssc.SerialPort;
import jssc.SerialPortException;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/**
 * A serial port at 8N1, through jSSC. Its blocking reads spin, and never return if the device goes,
 * so this reads only as many bytes as are known to be waiting.
 */
public final class SerialLink implements Link {
    private static final byte[] NOTHING = {};

    private final String name;
    private final int baud;
    private @Nullable SerialPort port;

    public SerialLink(String name, int baud) {
        this.name = name;
        this.baud = baud;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public void connect() {
        try {
            SerialPort opened = new SerialPort(name);
            opened.openPort();
            port = opened;
            // False is no failure: a port without modem lines gives it, yet takes the settings.
            opened.setParams(
                    baud, SerialPort.DATABITS_8, SerialPort.STOPBITS_1, SerialPort.PARITY_NONE);
        } catch (SerialPortException e) {
            disconnect();
            throw explain(e);
        }
    }

    private InputException explain(SerialPortException e) {
        return switch (e.getExceptionType()) {
            case SerialPortException.TYPE_PORT_NOT_FOUND ->
                    new InputException(
                            name,
                            "there is no such port",
                            "plug the board in, or look for it under /dev/serial/by-id");
            case SerialPortException.TYPE_PORT_BUSY ->
                    new InputException(
                            name,
                            "the port is busy",
                            "close the serial monitor or other program that has it open");
            case SerialPortException.TYPE_PERMISSION_DENIED ->
                    new InputException(
                            name,
                            "permission is denied",
                            "join the port's group, usually dialout, and log in again");
            default ->
                    new InputException(
                            name, "it does not open as a serial port", "check source.port");
        };
    }

    @Override
    public byte[] poll() {
        SerialPort open = Objects.requireNonNull(port, "not connected");
        try {
            int waiting = open.getInputBufferBytesCount();
            if (waiting < 0) {
                throw lost();
            }
            return waiting == 0 ? NOTHING : open.readBytes(waiting);
        } catch (SerialPortException e) {
            throw lost();
        }
    }

    private InputException lost() {
        return new InputException(name, "the connection was lost", "check the cable");
    }

    @Override
    public void disconnect() {
        try {
            if (port != null) {
                port.closePort();
            }
        } catch (SerialPortException e) {
            Logger.debug("{} did not close: {}", name, e.getMessage());
        }
        port = null;
    }
}
