package dev.myogate.runtime.catalog.sensor;

import dev.myogate.drivers.sensor.discover.Probe;
import dev.myogate.drivers.sensor.emulate.Emulation;
import dev.myogate.runtime.catalog.PartList;
import dev.myogate.runtime.catalog.SourcePlan;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Every type of source. A new one is a {@link SourceType} class and a line here. Where several
 * could be behind a port or bus, {@code myogate devices} suggests the first.
 */
public final class SourceCatalog {
    public static final PartList<SourceType> TYPES =
            new PartList<SourceType>(Keys.of(SourceType.ENVELOPE))
                    .add("simulator", () -> new SimulatorSource())
                    .add("file", () -> new FileSource())
                    .add("lines", () -> new LinesSensor())
                    .add("cyton", () -> new CytonSensor())
                    .add("bitalino", () -> new BitalinoSensor())
                    .add("chords", () -> new ChordsSensor())
                    .add("olimex", () -> new OlimexSensor())
                    .add("spikerbox", () -> new SpikerBoxSensor())
                    .add("myo", () -> new MyoSensor())
                    .add("npg-lite", () -> new NpgLiteSensor())
                    .add("mcp3008", () -> new Mcp3x08Sensor("mcp3008", 10))
                    .add("mcp3208", () -> new Mcp3x08Sensor("mcp3208", 12))
                    .add("ads1115", () -> new Ads1x15Sensor("ads1115", 16))
                    .add("ads1015", () -> new Ads1x15Sensor("ads1015", 12))
                    .add("ads1299", () -> new Ads1299Sensor())
                    .add("iio", () -> new IioSensor())
                    .add("lsl", () -> new LslSource());

    private SourceCatalog() {}

    public static SourcePlan read(Table table) {
        Table keys = TYPES.complete(table);
        return TYPES.typeOf(keys).plan(keys);
    }

    /** Returns each type's probes, in the list's order. */
    public static Map<String, List<Probe>> probes() {
        Map<String, List<Probe>> probes = new LinkedHashMap<>();
        TYPES.all().forEach(type -> probes.put(type.spec().name(), type.probes()));
        return probes;
    }

    /** Returns the boards that can be played, in the order of their names. */
    public static Map<String, Emulation> emulations() {
        Map<String, Emulation> boards = new TreeMap<>();
        for (SourceType type : TYPES.all()) {
            type.emulation().ifPresent(board -> boards.put(type.spec().name(), board));
        }
        return boards;
    }
}
