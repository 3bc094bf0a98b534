package dev.myogate.runtime.catalog;

import static dev.myogate.drivers.support.InputException.quote;

import dev.myogate.drivers.emit.datagram.Datagrams;
import dev.myogate.runtime.output.DatagramOutput;
import dev.myogate.runtime.output.OutputPlan;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import dev.myogate.runtime.settings.TypeTable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Every type of output. A new one is an {@link Outlet} class and a line here. */
public final class OutputTypes {
    private static final int MAX_OUTPUTS = 16;
    private static final Keys DATAGRAMS = Keys.of("port").with("host", "127.0.0.1");

    private static final TypeTable<Function<Table, OutputPlan>> TABLE =
            new TypeTable<Function<Table, OutputPlan>>(Keys.of())
                    .add("udp", DATAGRAMS, keys -> datagrams(keys, null))
                    .add(
                            "osc",
                            DATAGRAMS.with("address", "/myogate"),
                            keys -> datagrams(keys, oscAddress(keys)))
                    .add("mqtt", MqttConfig.KEYS, MqttConfig::read)
                    .add("gpio", ActuatorConfigs.GPIO, ActuatorConfigs::gpio)
                    .add("serial", ActuatorConfigs.SERIAL, ActuatorConfigs::serial);

    private OutputTypes() {}

    public static List<OutputPlan> read(List<Table> tables) {
        if (tables.size() > MAX_OUTPUTS) {
            throw tables.get(0)
                    .error(
                            "type",
                            "there are " + tables.size() + " outputs",
                            "use at most " + MAX_OUTPUTS);
        }
        List<OutputPlan> plans = new ArrayList<>();
        for (Table table : tables) {
            Table keys =
                    TABLE.complete(
                            table.named(
                                    tables.size() == 1
                                            ? "output"
                                            : "output " + (plans.size() + 1)));
            OutputPlan plan = TABLE.factory(keys).apply(keys);
            if (plans.stream().anyMatch(other -> other.name().equals(plan.name()))) {
                throw keys.error(
                        "type",
                        "an earlier output is " + plan.name() + " too",
                        "remove one of them");
            }
            plans.add(plan);
        }
        return plans;
    }

    private static OutputPlan datagrams(Table keys, @Nullable String oscAddress) {
        String host = keys.text("host");
        int port = keys.integer("port", 1, 65_535);
        String name = keys.text("type") + " " + host + ":" + port;
        return new OutputPlan(
                name,
                keys.values(),
                plan -> {},
                site -> new DatagramOutput(name, new Datagrams(host, port), oscAddress, site));
    }

    private static String oscAddress(Table keys) {
        if (!keys.text("address").matches("(/[\\w.-]{1,40}){1,8}")) {
            throw keys.error(
                    "address",
                    quote(keys.text("address")) + " is not an OSC address",
                    "write it as /myogate or /left/arm");
        }
        return keys.text("address");
    }
}
