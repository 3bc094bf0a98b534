package dev.myogate.runtime.config;

import static dev.myogate.drivers.InputException.quote;

import dev.myogate.drivers.outlet.Datagrams;
import dev.myogate.runtime.outlet.DatagramOutlet;
import dev.myogate.runtime.outlet.OutletPlan;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Every type of output. A new one is an {@link Outlet} class and a line here. */
final class OutputTypes {
    private static final int MAX_OUTPUTS = 16;
    private static final Keys DATAGRAMS = Keys.of("port").with("host", "127.0.0.1");

    private static final TypeTable<Function<Table, OutletPlan>> TABLE =
            new TypeTable<Function<Table, OutletPlan>>(Keys.of())
                    .add("udp", DATAGRAMS, keys -> datagrams(keys, null))
                    .add(
                            "osc",
                            DATAGRAMS.with("address", "/myogate"),
                            keys -> datagrams(keys, oscAddress(keys)))
                    .add("mqtt", MqttConfig.KEYS, MqttConfig::read)
                    .add("gpio", ActuatorConfigs.GPIO, ActuatorConfigs::gpio)
                    .add("serial", ActuatorConfigs.SERIAL, ActuatorConfigs::serial);

    private OutputTypes() {}

    static List<OutletPlan> read(List<Table> tables) {
        if (tables.size() > MAX_OUTPUTS) {
            throw tables.get(0)
                    .error(
                            "type",
                            "there are " + tables.size() + " outputs",
                            "use at most " + MAX_OUTPUTS);
        }
        List<OutletPlan> plans = new ArrayList<>();
        for (Table table : tables) {
            Table keys =
                    TABLE.complete(
                            table.named(
                                    tables.size() == 1
                                            ? "output"
                                            : "output " + (plans.size() + 1)));
            OutletPlan plan = TABLE.factory(keys).apply(keys);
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

    private static OutletPlan datagrams(Table keys, @Nullable String oscAddress) {
        String host = keys.text("host");
        int port = keys.integer("port", 1, 65_535);
        String name = keys.text("type") + " " + host + ":" + port;
        return new OutletPlan(
                name,
                keys.values(),
                plan -> {},
                site -> new DatagramOutlet(name, new Datagrams(host, port), oscAddress));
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
