package dev.myogate.runtime.catalog.output;

import dev.myogate.runtime.catalog.PartList;
import dev.myogate.runtime.output.OutputPlan;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import java.util.ArrayList;
import java.util.List;

/** Every type of output. A new one is an {@link OutputType} class and a line here. */
public final class OutputCatalog {
    public static final int MAX_OUTPUTS = 16;

    public static final PartList<OutputType> TYPES =
            new PartList<OutputType>(Keys.of())
                    .add("udp", () -> DatagramOutputType.udp())
                    .add("osc", () -> DatagramOutputType.osc())
                    .add("mqtt", () -> new MqttOutputType())
                    .add("lsl", () -> new LslOutputType())
                    .add("gpio", () -> new GpioOutputType())
                    .add("serial", () -> new SerialOutputType())
                    .add("pulse", () -> new PulseOutputType())
                    .add("servo", () -> new ServoOutputType())
                    .add("uinput", () -> InputOutputType.uinput())
                    .add("hid", () -> InputOutputType.hid());

    private OutputCatalog() {}

    public static List<OutputPlan> read(List<Table> tables) {
        if (tables.size() > MAX_OUTPUTS) {
            throw tables.get(0)
                    .error(
                            PartList.TYPE,
                            "there are " + tables.size() + " outputs",
                            "use at most " + MAX_OUTPUTS);
        }
        List<OutputPlan> plans = new ArrayList<>();
        for (Table table : tables) {
            Table keys =
                    TYPES.complete(
                            table.named(
                                    tables.size() == 1
                                            ? "output"
                                            : "output " + (plans.size() + 1)));
            OutputPlan plan = TYPES.typeOf(keys).plan(keys);
            if (plans.stream().anyMatch(other -> other.name().equals(plan.name()))) {
                throw keys.error(
                        PartList.TYPE,
                        "an earlier output is " + plan.name() + " too",
                        "remove one of them");
            }
            plans.add(plan);
        }
        return plans;
    }
}
