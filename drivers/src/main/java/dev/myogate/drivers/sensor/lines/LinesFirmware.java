package dev.myogate.drivers.sensor.lines;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.myogate.drivers.sensor.emulate.Firmware;
import java.util.function.IntToDoubleFunction;

/** The example sketch, which prints two readings of 10 bits a line. */
public final class LinesFirmware extends Firmware {
    public static final int RATE_HZ = 1000;
    public static final int BITS = 10;

    public LinesFirmware() {
        streamAt(RATE_HZ);
    }

    @Override
    protected byte[] encode(IntToDoubleFunction signal) {
        return (code(signal.applyAsDouble(0), BITS)
                        + ","
                        + code(signal.applyAsDouble(1), BITS)
                        + "\n")
                .getBytes(US_ASCII);
    }
}
