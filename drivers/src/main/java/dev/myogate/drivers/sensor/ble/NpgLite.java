package dev.myogate.drivers.sensor.ble;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.myogate.drivers.sensor.Converter;
import dev.myogate.drivers.sensor.DecodedFrames;
import dev.myogate.drivers.sensor.Selection;
import dev.myogate.drivers.sensor.Wiring;
import dev.myogate.drivers.support.DeviceException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Upside Down Labs' NPG-Lite, with three or six channels at 500 Hz. */
public final class NpgLite implements GattBoard {
    /** It is found by name, since it advertises no service. */
    public static final Target TARGET = new Target("NPG-Lite", "", "NPG", "");

    private static final String DATA = "beb5483e-36e1-4688-b7f5-ea07361b26a8";
    private static final String CONTROL = "0000ff01-0000-1000-8000-00805f9b34fb";
    private static final int BITS = 12;

    private final Wiring wiring;
    private int[] counts = new int[0];

    public NpgLite(Wiring wiring) {
        this.wiring = wiring;
        select(6);
    }

    private Selection select(int inputs) {
        return wiring.select(Converter.unsigned("A", 0, inputs, inputs, BITS), rateHz());
    }

    @Override
    public double rateHz() {
        return 500;
    }

    @Override
    public int modulus() {
        return 256;
    }

    @Override
    public void start(Gatt gatt) {
        gatt.subscribe(DATA);
        gatt.write(CONTROL, "START".getBytes(US_ASCII));
    }

    /**
     * A notification is one or ten records, each a counter and a big-endian code for every input.
     */
    @Override
    public @Nullable Selection select(Gatt.Notification first) {
        int length = first.value().length;
        if (!first.uuid().equals(DATA)) {
            return null;
        }
        if (!List.of(7, 70, 13, 130).contains(length)) {
            throw new DeviceException(
                    "its packets are cut to " + length + " bytes",
                    "raise ExchangeMTU in /etc/bluetooth/main.conf to 517, or use another adapter");
        }
        counts = new int[length % 7 == 0 ? 3 : 6];
        return select(counts.length);
    }

    @Override
    public void decode(Gatt.Notification notification, DecodedFrames out) {
        ByteBuffer records = ByteBuffer.wrap(notification.value());
        while (notification.uuid().equals(DATA) && records.remaining() > 2 * counts.length) {
            int counter = records.get() & 0xFF;
            Arrays.setAll(counts, input -> records.getChar());
            if (Arrays.stream(counts).allMatch(code -> code >> BITS == 0)) {
                out.frame(counter, counts);
            }
        }
    }

    @Override
    public void stop(Gatt gatt) {
        gatt.write(CONTROL, "STOP".getBytes(US_ASCII));
    }
}
