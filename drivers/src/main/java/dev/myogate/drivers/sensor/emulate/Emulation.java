package dev.myogate.drivers.sensor.emulate;

import java.util.function.Supplier;

/**
 * How a serial board is played.
 *
 * @param baud the speed at which it is played on a port that exists
 * @param configKeys the lines of TOML, beside type and port, that a config needs for it
 */
public record Emulation(Supplier<Firmware> firmware, int baud, String configKeys) {
    public Emulation(Supplier<Firmware> firmware, int baud) {
        this(firmware, baud, "");
    }
}
