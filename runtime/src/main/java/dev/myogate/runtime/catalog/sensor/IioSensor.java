package dev.myogate.runtime.catalog.sensor;

import dev.myogate.drivers.sensor.discover.Attachment;
import dev.myogate.drivers.sensor.discover.Probe;
import dev.myogate.drivers.sensor.iio.IioDevice;
import dev.myogate.drivers.support.Clock;
import dev.myogate.runtime.catalog.PartSpec;
import dev.myogate.runtime.catalog.SourcePlan;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The {@code iio} source. */
final class IioSensor implements SourceType {
    private static final Key<String> DEVICE =
            Key.text("device", "The device's name, or its folder such as `\"iio:device0\"`");
    private static final Key<String> TRIGGER =
            Key.text("trigger", "The name of the trigger that paces it")
                    .optional("its own, or else a timer");

    @Override
    public PartSpec spec() {
        return new PartSpec(
                "iio",
                "Any converter that Linux's IIO subsystem buffers",
                Keys.of(DEVICE, SensorKeys.RATE, TRIGGER)
                        .and(SensorKeys.SELECTION)
                        .and(SensorKeys.GAIN, SensorKeys.OFFSET));
    }

    @Override
    public SourcePlan plan(Table keys) {
        return SensorKeys.plan(
                keys,
                () ->
                        new IioDevice(
                                Path.of("/"),
                                keys.get(DEVICE),
                                keys.get(TRIGGER, ""),
                                keys.get(SensorKeys.RATE),
                                SensorKeys.wiring(keys),
                                Clock.SYSTEM));
    }

    @Override
    public List<Probe> probes() {
        return List.of(Probe.on(Attachment.IIO).suggesting(Map.of("rate", 1000L)));
    }
}
