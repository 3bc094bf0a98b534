package dev.myogate.drivers.sensor.boards;

import dev.myogate.drivers.sensor.emulate.Firmware;
import java.util.Map;
import java.util.function.Supplier;

/** The firmwares by the names that tests show. */
final class BoardFirmwares {
    private static final Map<String, Supplier<Firmware>> MAKERS =
            Map.of(
                    "bitalino",
                    BitalinoFirmware::new,
                    "chords",
                    ChordsFirmware::new,
                    "cyton",
                    CytonFirmware::new,
                    "olimex",
                    OlimexFirmware::new,
                    "spikerbox",
                    SpikerShieldFirmware::new);

    private BoardFirmwares() {}

    static Firmware of(String type) {
        return MAKERS.get(type).get();
    }
}
