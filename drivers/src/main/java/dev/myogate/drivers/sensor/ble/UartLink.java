package dev.myogate.drivers.sensor.ble;

import dev.myogate.drivers.link.Link;
import dev.myogate.drivers.support.Waiter;
import java.util.Arrays;

/** Nordic's UART service: a pipe of bytes over two characteristics. */
public final class UartLink implements Link {
    public static final Target TARGET =
            new Target("Nordic UART", "", "", "6e400001-b5a3-f393-e0a9-e50e24dcca9e");

    private static final String USUAL_IN = "6e400003-b5a3-f393-e0a9-e50e24dcca9e";
    private static final String USUAL_OUT = "6e400002-b5a3-f393-e0a9-e50e24dcca9e";

    /** What a packet holds at the smallest MTU. */
    private static final int PACKET_BYTES = 20;

    private final Gatt gatt;
    private String out = USUAL_OUT;

    public UartLink(Gatt gatt) {
        this.gatt = gatt;
    }

    @Override
    public String name() {
        return gatt.name();
    }

    @Override
    public void connect(Waiter waiter) {
        gatt.connect(waiter);
        // Some firmware swaps the two.
        boolean usual = gatt.notifies(USUAL_IN);
        out = usual ? USUAL_OUT : USUAL_IN;
        gatt.subscribe(usual ? USUAL_IN : USUAL_OUT);
    }

    @Override
    public byte[] poll() {
        Gatt.Notification next = gatt.poll();
        return next == null ? NOTHING : next.value();
    }

    @Override
    public void write(byte[] bytes) {
        for (int at = 0; at < bytes.length; at += PACKET_BYTES) {
            gatt.write(
                    out, Arrays.copyOfRange(bytes, at, Math.min(bytes.length, at + PACKET_BYTES)));
        }
    }

    @Override
    public void disconnect() {
        gatt.disconnect();
    }
}
