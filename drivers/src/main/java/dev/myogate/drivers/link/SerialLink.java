package dev.myogate.drivers.link;

import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.support.DeviceException;
import dev.myogate.drivers.support.InputException;
import dev.myogate.drivers.support.Quietly;
import dev.myogate.drivers.support.Waiter;
import java.nio.file.Path;
import java.util.List;
import jssc.SerialPort;
import jssc.SerialPortException;
import org.jspecify.annotations.Nullable;

/**
 * A serial port at 8N1, through jSSC. Its blocking reads spin, and never return if the device goes,
 * so this reads only as many bytes as are known to be waiting.
 */
public final class SerialLink implements Link {
    private final String name;
    private final List<Integer> bauds;
    private int attempt;
    private @Nullable SerialPort port;

    public SerialLink(String name, List<Integer> bauds) {
        this.name = name;
        this.bauds = bauds;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public void connect(Waiter waiter) {
        try {
            SerialPort opened = new SerialPort(name);
            opened.openPort();
            port = opened;
            // False is no failure: a port without modem lines gives it, yet takes the settings.
            opened.setParams(
                    bauds.get(attempt),
                    SerialPort.DATABITS_8,
                    SerialPort.STOPBITS_1,
                    SerialPort.PARITY_NONE);
        } catch (SerialPortException e) {
            disconnect();
            throw explain(e.getExceptionType());
        } catch (LinkageError e) {
            throw new InputException(
                    name,
                    "the serial library cannot be loaded (" + e.getMessage() + ")",
                    "set TMPDIR to a folder that can be written to, and that allows programs to run");
        }
    }

    public DeviceException explain(String jsscType) {
        boolean bluetooth = name.contains("rfcomm");
        return switch (jsscType) {
            case SerialPortException.TYPE_PORT_NOT_FOUND ->
                    new DeviceException(
                            "there is no such port, or no board behind it",
                            bluetooth
                                    ? "switch the board on, pair it, and run: sudo rfcomm bind 0 ADDRESS 1"
                                    : "plug the board in; myogate devices lists the ports");
            case SerialPortException.TYPE_PORT_BUSY ->
                    new DeviceException(
                            "the port is busy",
                            "close the serial monitor or other program that has it open; ModemManager may be one");
            case SerialPortException.TYPE_PERMISSION_DENIED ->
                    DeviceException.denied(Path.of(name), "dialout");
            default ->
                    new DeviceException("it does not open as a serial port", "check source.port");
        };
    }

    @Override
    public byte[] poll() {
        SerialPort open = requireNonNull(port, "not connected");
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

    @Override
    public void write(byte[] bytes) {
        try {
            if (port == null || !port.writeBytes(bytes)) {
                throw lost();
            }
        } catch (SerialPortException e) {
            throw lost();
        }
    }

    private static DeviceException lost() {
        return DeviceException.lost("check the cable");
    }

    @Override
    public void tryOtherSpeed() {
        attempt = (attempt + 1) % bauds.size();
    }

    @Override
    public void disconnect() {
        if (port != null) {
            Quietly.close(port::closePort);
        }
        port = null;
    }
}
