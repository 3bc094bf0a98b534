package dev.myogate.runtime.catalog.sensor;

import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.drivers.link.lsl.LslLibrary;
import dev.myogate.drivers.sensor.Supervisor;
import dev.myogate.drivers.sensor.lsl.LslDevice;
import dev.myogate.drivers.sensor.lsl.LslLayout;
import dev.myogate.drivers.sensor.lsl.StreamQuery;
import dev.myogate.drivers.support.Clock;
import dev.myogate.kernels.dsp.Range;
import dev.myogate.runtime.catalog.PartSpec;
import dev.myogate.runtime.catalog.SourcePlan;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import dev.myogate.runtime.settings.ValueType;
import java.util.List;

/** The {@code lsl} source. */
final class LslSource implements SourceType {
    private static final double MIN_FULL_SCALE = 1e-12, MAX_FULL_SCALE = 1e12;

    private static final Key<String> STREAM =
            Key.text(
                            "stream",
                            "The stream's name. Give at least one of `stream`, `stream_type` and `source_id`")
                    .optional();
    private static final Key<String> STREAM_TYPE =
            Key.text("stream_type", "The stream's type, such as `\"EMG\"`").optional();
    private static final Key<String> SOURCE_ID =
            Key.text("source_id", "The stream's source id, which tells one device from its like")
                    .optional();
    private static final Key<String> UNIT =
            Key.text("unit", "The unit of its values, such as `\"uV\"`")
                    .optional("the stream's own");
    private static final Key<List<Double>> FULL_SCALE =
            Key.of(
                            "full_scale",
                            new ValueType.NumberOrList(),
                            "The largest magnitude, in that unit: one for all channels, or one for each. It sets the [resolution](lsl.md#resolution)")
                    .optional("250 mV, or the range of an integer");
    private static final Key<Double> RATE =
            Key.of(
                            "rate",
                            SensorKeys.RATE.type(),
                            "The rate to expect, at which the config is checked. Once the stream is found, its own rate counts")
                    .in("Hz")
                    .implying(LslDevice.USUAL_HZ);
    private static final Key<Integer> JITTER =
            Key.of(
                            "jitter",
                            new ValueType.Milliseconds(new Range(0, 2)),
                            "A jump of the timestamps up to this long is never taken for [lost samples](lsl.md#lost-samples)")
                    .implying("0 ms");

    @Override
    public PartSpec spec() {
        return new PartSpec(
                "lsl",
                "A stream of Lab Streaming Layer, from any program on the network",
                Keys.of(
                        STREAM,
                        STREAM_TYPE,
                        SOURCE_ID,
                        SensorKeys.INPUTS,
                        SensorKeys.CHANNELS,
                        UNIT,
                        FULL_SCALE,
                        RATE,
                        JITTER));
    }

    @Override
    public void requireInstalled() {
        LslLibrary.load();
    }

    @Override
    public SourcePlan plan(Table keys) {
        StreamQuery query =
                new StreamQuery(
                        keys.get(STREAM, ""), keys.get(STREAM_TYPE, ""), keys.get(SOURCE_ID, ""));
        if (query.wording().isEmpty()) {
            throw keys.error(
                    STREAM,
                    "nothing says which stream to read",
                    "give its name as stream, or else stream_type = \"EMG\" or its source_id");
        }
        List<Double> fullScales = keys.get(FULL_SCALE, List.of());
        if (!fullScales.stream().allMatch(top -> top >= MIN_FULL_SCALE && top <= MAX_FULL_SCALE)) {
            throw keys.error(
                    FULL_SCALE,
                    "it is out of range",
                    "give the largest magnitude, from 1e-12 to 1e12");
        }
        LslLayout layout =
                new LslLayout(
                        SensorKeys.wiring(keys),
                        keys.has(RATE) ? keys.get(RATE) : Double.NaN,
                        keys.get(UNIT, ""),
                        fullScales);
        double jitterSeconds = keys.get(JITTER) / 1000.0;
        return new SourcePlan(
                LslDevice.nameOf(query),
                ReadOptions.of(Double.NaN),
                Double.NaN,
                keys.values(),
                () -> new Supervisor(new LslDevice(query, layout, jitterSeconds), Clock.SYSTEM));
    }
}
