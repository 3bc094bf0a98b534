package dev.myogate.drivers.sensor.boards;

import dev.myogate.drivers.sensor.emulate.Firmware;
import java.nio.ByteBuffer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** An Arduino under an Olimex shield, which streams from reset. */
public final class OlimexFirmware extends Firmware {
    public OlimexFirmware() {
        streamAt(250);
    }

    @Override
    protected byte[] encode(IntToDoubleFunction signal) {
        ByteBuffer frame =
                ByteBuffer.allocate(Olimex.FRAME_BYTES)
                        .putShort((short) 0xA55A)
                        .put((byte) 2)
                        .put((byte) counter());
        IntStream.range(0, 6)
                .forEach(i -> frame.putShort((short) code(signal.applyAsDouble(i), 10)));
        return frame.put((byte) 1).array();
    }
}
