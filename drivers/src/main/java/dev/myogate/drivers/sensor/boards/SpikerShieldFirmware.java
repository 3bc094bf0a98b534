package dev.myogate.drivers.sensor.boards;

import dev.myogate.drivers.sensor.emulate.Firmware;
import java.nio.ByteBuffer;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A Muscle SpikerShield. */
public final class SpikerShieldFirmware extends Firmware {
    private int channels = 1;

    public SpikerShieldFirmware() {
        streamAt(10_000);
    }

    @Override
    protected @Nullable String obey(String command) {
        if (command.matches("c:[1-6];\n")) {
            channels = command.charAt(2) - '0';
            streamAt(10_000.0 / channels);
        }
        return command.endsWith("\n") ? "" : null;
    }

    @Override
    protected byte[] encode(IntToDoubleFunction signal) {
        ByteBuffer frame = ByteBuffer.allocate(2 * channels);
        for (int i = 0; i < channels; i++) {
            int code = code(signal.applyAsDouble(i), 10);
            frame.put((byte) (code >> 7 | (i == 0 ? 0x80 : 0))).put((byte) (code & 0x7F));
        }
        return frame.array();
    }
}
