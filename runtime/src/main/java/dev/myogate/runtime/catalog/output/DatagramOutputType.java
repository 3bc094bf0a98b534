package dev.myogate.runtime.catalog.output;

import static dev.myogate.drivers.support.InputException.quote;

import dev.myogate.drivers.emit.datagram.Datagrams;
import dev.myogate.kernels.dsp.Range;
import dev.myogate.runtime.catalog.PartList;
import dev.myogate.runtime.catalog.PartSpec;
import dev.myogate.runtime.output.DatagramOutput;
import dev.myogate.runtime.output.OutputPlan;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;

/** The {@code udp} and {@code osc} outputs. */
final class DatagramOutputType implements OutputType {
    private static final Key<String> HOST =
            Key.text("host", "The name or address of the machine to send to")
                    .byDefault("127.0.0.1");
    private static final Key<Integer> PORT =
            Key.whole("port", new Range(1, 65_535), "Its UDP port");
    private static final Key<String> ADDRESS =
            Key.text("address", "What each message's address begins with, before `/EVENT`")
                    .byDefault("/myogate");

    private final boolean osc;

    private DatagramOutputType(boolean osc) {
        this.osc = osc;
    }

    static OutputType udp() {
        return new DatagramOutputType(false);
    }

    static OutputType osc() {
        return new DatagramOutputType(true);
    }

    @Override
    public PartSpec spec() {
        return new PartSpec(
                osc ? "osc" : "udp",
                osc
                        ? "Sends each event as an OSC message"
                        : "Sends each event as a line of JSON in a UDP datagram",
                osc ? Keys.of(HOST, PORT, ADDRESS) : Keys.of(HOST, PORT));
    }

    @Override
    public OutputPlan plan(Table keys) {
        String oscAddress = osc ? oscAddress(keys) : null;
        String host = keys.get(HOST);
        int port = keys.get(PORT);
        String name = keys.get(PartList.TYPE) + " " + host + ":" + port;
        return new OutputPlan(
                name,
                keys.values(),
                plan -> {},
                site -> new DatagramOutput(name, new Datagrams(host, port), oscAddress, site));
    }

    private static String oscAddress(Table keys) {
        if (!keys.get(ADDRESS).matches("(/[\\w.-]{1,40}){1,8}")) {
            throw keys.error(
                    ADDRESS,
                    quote(keys.get(ADDRESS)) + " is not an OSC address",
                    "write it as /myogate or /left/arm");
        }
        return keys.get(ADDRESS);
    }
}
