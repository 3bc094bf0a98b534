package dev.myogate.drivers.sensor.boards;

import dev.myogate.drivers.sensor.emulate.Firmware;
import dev.myogate.drivers.stream.Scale;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A Cyton with a Daisy, which is left out if the host says so. Full scale is 1 mV. */
public final class CytonFirmware extends Firmware {
    private static final double COUNTS_PER_MILLIVOLT = 24 * Scale.MAX_COUNT / 4500.0;

    private boolean daisy = true;

    @Override
    protected @Nullable String obey(String command) {
        if (command.startsWith("x")) {
            return command.endsWith("X")
                    ? "Success: Channel set for " + command.charAt(1) + "$$$"
                    : null;
        }
        streamAt(command.equals("b") ? 250 : 0);
        resetCounter();
        daisy = command.equals("v") || command.equals("C") || (daisy && !command.equals("c"));
        return Map.of(
                        "v",
                        "OpenBCI V3 8-16 channel\nOn Daisy ADS1299 Device ID: 0x3E\nFirmware: v3.1.2\n$$$",
                        "C",
                        "16$$$",
                        "c",
                        "daisy removed$$$")
                .getOrDefault(command, "");
    }

    @Override
    protected byte[] encode(IntToDoubleFunction signal) {
        ByteBuffer frame = ByteBuffer.allocate(33).put((byte) 0xA0).put((byte) counter());
        for (int i = 0; i < 8; i++) {
            int code =
                    (int)
                            Math.round(
                                    COUNTS_PER_MILLIVOLT
                                            * signal.applyAsDouble(
                                                    daisy && counter() % 2 == 0 ? 8 + i : i));
            frame.put((byte) (code >> 16)).putShort((short) code);
        }
        return frame.put(32, (byte) 0xC0).array();
    }
}
