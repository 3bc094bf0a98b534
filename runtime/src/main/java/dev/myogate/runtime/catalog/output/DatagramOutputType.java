package dev.myogate.runtime.catalog.output;

import static dev.myogate.drivers.support.InputException.quote;

import dev.myogate.drivers.emit.actuator.MessageDrive;
import dev.myogate.drivers.emit.actuator.Wire;
import dev.myogate.drivers.emit.datagram.Datagrams;
import dev.myogate.drivers.emit.datagram.Osc;
import dev.myogate.kernels.dsp.Range;
import dev.myogate.runtime.catalog.PartList;
import dev.myogate.runtime.catalog.PartSpec;
import dev.myogate.runtime.output.DatagramOutput;
import dev.myogate.runtime.output.OutputPlan;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import java.util.List;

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

    private static final Key<String> DRIVEN_ADDRESS =
            Key.text(
                    "address",
                    "The whole address of its messages, which hold the level as a float");
    private static final Key<Boolean> ONCE =
            Key.flag(
                            "once",
                            "Sends one message when the control comes on, in place of one every 50 ms")
                    .implying(false);
    private static final Key<List<Table>> OSC_DRIVE =
            DriveKeys.list(
                            "Controls to send, in place of events",
                            DRIVEN_ADDRESS,
                            ONCE,
                            TextKeys.SAFE)
                    .optional();
    private static final Key<Integer> STALL = ActuatorKeys.STALL.implying("80 ms");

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
                        ? "Sends each event as an OSC message, or the levels of controls"
                        : "Sends each event as a line of JSON in a UDP datagram, or texts for controls",
                osc
                        ? Keys.of(HOST, PORT, ADDRESS, OSC_DRIVE, STALL)
                        : Keys.of(HOST, PORT, TextKeys.DRIVE, STALL));
    }

    @Override
    public OutputPlan plan(Table keys) {
        String oscAddress = osc ? oscAddress(keys) : null;
        String host = keys.get(HOST);
        int port = keys.get(PORT);
        String name = keys.get(PartList.TYPE) + " " + host + ":" + port;
        if (keys.has(OSC_DRIVE)) {
            DriveKeys.refuseBeside(keys, OSC_DRIVE, ADDRESS);
            List<Table> entries = DriveKeys.entries(keys, osc ? OSC_DRIVE : TextKeys.DRIVE);
            List<MessageDrive.LevelMessage> messages =
                    entries.stream()
                            .map(entry -> osc ? oscMessage(entry) : TextKeys.message(entry))
                            .toList();
            return DriveKeys.plan(
                    name + " drive",
                    keys,
                    entries,
                    () -> new MessageDrive(Wire.over(new Datagrams(host, port)), messages));
        }
        return new OutputPlan(
                name,
                keys.values(),
                plan -> {},
                site -> new DatagramOutput(name, new Datagrams(host, port), oscAddress, site));
    }

    private static MessageDrive.LevelMessage oscMessage(Table entry) {
        String address = oscAddress(entry.with(ADDRESS.name(), entry.get(DRIVEN_ADDRESS)));
        boolean once = entry.get(ONCE);
        if (once) {
            DriveKeys.refuseBeside(entry, ONCE, TextKeys.SAFE);
        }
        return new MessageDrive.LevelMessage(
                level -> Osc.message(address, List.of(level)), once, entry.get(TextKeys.SAFE));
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
