package dev.myogate.runtime.catalog.sensor;

import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.drivers.sensor.simulator.Faults;
import dev.myogate.drivers.sensor.simulator.Scenario;
import dev.myogate.drivers.sensor.simulator.Simulator;
import dev.myogate.drivers.stream.RealTimeSource;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.kernels.dsp.Range;
import dev.myogate.runtime.catalog.PartSpec;
import dev.myogate.runtime.catalog.SourcePlan;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Length;
import dev.myogate.runtime.settings.Table;
import dev.myogate.runtime.settings.ValueType;
import java.util.List;

/** The {@code simulator} source. */
final class SimulatorSource implements SourceType {
    private static final Key<Integer> CHANNELS =
            Key.whole(
                            "channels",
                            new Range(1, StreamFormat.MAX_CHANNELS),
                            "How many channels there are")
                    .byDefault(4);
    private static final Key<Double> RATE =
            Key.number("rate", new Range(200, StreamFormat.MAX_RATE_HZ), "The sample rate")
                    .in("Hz")
                    .byDefault(1000);
    private static final Key<Integer> SEED =
            Key.whole("seed", Range.ANY, "The same seed gives the same samples").byDefault(1);

    private static final Key<Faults.FaultKind> KIND =
            Key.choice("kind", Faults.FaultKind.class, "What happens");
    private static final Key<Integer> CHANNEL =
            Key.whole("channel", new Range(1, StreamFormat.MAX_CHANNELS), "The channel that has it")
                    .limitedTo("at most `channels`")
                    .optional("all");
    private static final Key<Length> START = Key.length("start", Range.ANY, "When it begins");
    private static final Key<Length> LENGTH = Key.length("length", Range.ANY, "How long it lasts");
    private static final Key<Double> LEVEL =
            Key.number(
                            "level",
                            new Range(-20, 70),
                            "Its size over the noise, for `hum`, `ecg`, `stimulation`, `sway`, `restless` and `contraction`")
                    .in("dB")
                    .optional("a usual one");
    private static final Key<List<Table>> FAULTS =
            Key.of(
                            "faults",
                            new ValueType.TableList(Keys.of(KIND, CHANNEL, START, LENGTH, LEVEL)),
                            "Faults to inject")
                    .optional();

    @Override
    public PartSpec spec() {
        return new PartSpec(
                "simulator",
                "Simulated motor-unit bursts over hum, sway and noise, in µV",
                Keys.of(CHANNELS, RATE, SEED, FAULTS));
    }

    @Override
    public SourcePlan plan(Table keys) {
        Scenario scenario = Scenario.typical(keys.get(RATE), keys.get(CHANNELS), keys.get(SEED));
        List<Faults.Fault> faults =
                keys.get(FAULTS, List.of()).stream().map(table -> fault(table, scenario)).toList();
        return new SourcePlan(
                "simulator, "
                        + scenario.channels()
                        + (scenario.channels() == 1 ? " channel" : " channels"),
                ReadOptions.of(scenario.rateHz()),
                Double.NaN,
                keys.values(),
                () -> new RealTimeSource(new Faults(new Simulator(scenario), faults)));
    }

    private static Faults.Fault fault(Table keys, Scenario scenario) {
        long from = keys.get(START).samplesAt(scenario.rateHz());
        return new Faults.Fault(
                keys.get(KIND),
                keys.has(CHANNEL) ? keys.atMost(CHANNEL, scenario.channels()) - 1 : -1,
                from,
                from + keys.get(LENGTH).samplesAt(scenario.rateHz()),
                keys.get(LEVEL, keys.get(KIND).usualDb()));
    }
}
