package dev.myogate.drivers.sensor.boards;

import dev.myogate.drivers.sensor.emulate.Firmware;
import java.nio.ByteBuffer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An UNO R4 with the Chords firmware. */
public final class ChordsFirmware extends Firmware {
    @Override
    protected @Nullable String obey(String command) {
        streamAt(command.equals("START\n") ? 500 : 0);
        return !command.endsWith("\n") ? null : command.equals("WHORU\n") ? "UNO-R4\r\n" : "";
    }

    @Override
    protected byte[] encode(IntToDoubleFunction signal) {
        ByteBuffer frame = ByteBuffer.allocate(16).putShort((short) 0xC77C).put((byte) counter());
        IntStream.range(0, 6)
                .forEach(i -> frame.putShort((short) code(signal.applyAsDouble(i), 14)));
        return frame.put((byte) 1).array();
    }
}
