package dev.myogate.runtime.catalog;

import dev.myogate.drivers.link.Link;
import dev.myogate.drivers.link.SerialLink;
import dev.myogate.drivers.link.TcpLink;
import dev.myogate.drivers.link.UdpLink;
import dev.myogate.drivers.sensor.Converter;
import dev.myogate.drivers.sensor.Wiring;
import dev.myogate.drivers.sensor.ble.BlueZ;
import dev.myogate.drivers.sensor.ble.BlueZGatt;
import dev.myogate.drivers.sensor.ble.UartLink;
import dev.myogate.drivers.sensor.lines.LinesDevice;
import dev.myogate.drivers.stream.Channel;
import dev.myogate.drivers.stream.Scale;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.Clock;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the {@code [source]} table of a board that prints rows. */
final class LinesConfig {
    private static final List<String> LINKS = List.of("port", "device", "tcp", "udp");

    static final Keys KEYS =
            Keys.of(LINKS.toArray(String[]::new))
                    .and(
                            Keys.of(
                                    "baud",
                                    "rate",
                                    "bits",
                                    "full_scale",
                                    "channels",
                                    "unit",
                                    "send",
                                    "reference",
                                    "gain",
                                    "offset",
                                    "invert"));

    private static final Pattern ADDRESS = Pattern.compile("\\[?([\\w.:%-]+?)]?:(\\d{1,5})");
    private static final int USUAL_BAUD = 115_200;

    /**
     * Room for a sketch that sums or scales its readings; beyond it, two lines have run together.
     */
    private static final int COUNT_HEADROOM = 16;

    private static final double VALUE_HEADROOM = 1.5;

    private LinesConfig() {}

    static SourcePlan read(Table keys) {
        if (LINKS.stream().filter(keys::has).count() != 1) {
            throw keys.error(
                    "port",
                    "exactly one of port, device, tcp and udp is needed",
                    "give a serial port, a BLE name or address, or a \"HOST:PORT\"");
        }
        if (keys.has("send") && keys.has("udp")) {
            throw keys.error("send", "over UDP the gateway only listens", "remove it, or use tcp");
        }
        double rateHz = DeviceKeys.rate(keys);
        Wiring wiring = DeviceKeys.wiring(keys);
        List<String> names =
                wiring.names().isEmpty()
                        ? IntStream.range(0, wiring.count()).mapToObj(Channel::defaultName).toList()
                        : wiring.names();
        Channel printed = printed(keys);
        Channel channel = scaled(keys, wiring, printed);
        LinesDevice.LinesSettings settings =
                new LinesDevice.LinesSettings(
                        rateHz,
                        names,
                        printed,
                        channel,
                        keys.has("bits")
                                ? COUNT_HEADROOM * printed.fullScale()
                                : StreamFormat.MAX_MAGNITUDE,
                        keys.textOrEmpty("send"));
        // A digit and a separator for each value. A board with USB of its own ignores the baud
        // rate.
        if (keys.has("port") && keys.has("baud")) {
            DeviceKeys.requireBaud(
                    keys,
                    DeviceKeys.baud(keys, USUAL_BAUD),
                    2 * rateHz * Math.max(1, names.size()));
        }
        SourcePlan plan =
                DeviceKeys.plan(keys, () -> new LinesDevice(link(keys), settings, Clock.SYSTEM));
        return new SourcePlan(
                plan.description(),
                plan.reading(),
                channel.fullScale(),
                plan.settings(),
                plan.maker());
    }

    private static Channel printed(Table keys) {
        boolean counts = keys.has("bits");
        if (counts == keys.has("full_scale")) {
            throw keys.error(
                    "bits",
                    "exactly one of bits and full_scale is needed",
                    "give the ADC's bits (10 on an Arduino UNO), or the largest value printed as full_scale");
        }
        double fullScale =
                counts
                        ? Math.scalb(1.0, keys.integer("bits", 1, 32))
                        : keys.number("full_scale", 1e-12, 1e12);
        // Converters of 24 bits give signed counts, which just fit.
        Scale scale =
                counts
                        ? new Scale(Math.max(1, fullScale / (1 << 24)), 0)
                        : Scale.decimal(VALUE_HEADROOM * fullScale);
        return new Channel(
                "", keys.has("unit") ? keys.text("unit") : counts ? "count" : "", fullScale, scale);
    }

    private static Channel scaled(Table keys, Wiring wiring, Channel printed) {
        if (Stream.of("reference", "gain", "offset").noneMatch(keys::has)) {
            return wiring.invert()
                    ? new Channel(
                            "",
                            printed.unit(),
                            printed.fullScale(),
                            new Scale(-printed.scale().step(), 0))
                    : printed;
        }
        if (!keys.has("bits") || keys.has("unit")) {
            throw keys.error(
                    "reference",
                    "reference, gain and offset turn counts into volts",
                    "give bits, and neither full_scale nor unit");
        }
        return wiring.channel(
                Converter.unsigned("", 0, 1, 1, Math.min(24, keys.integer("bits"))), 0, 0);
    }

    private static Link link(Table keys) {
        if (keys.has("port")) {
            return new SerialLink(
                    keys.path("port").toString(), List.of(DeviceKeys.baud(keys, USUAL_BAUD)));
        }
        if (keys.has("device")) {
            return new UartLink(
                    new BlueZGatt(BlueZ.systemBus(), UartLink.TARGET.named(keys.text("device"))));
        }
        return keys.has("tcp")
                ? new TcpLink(address(keys, "tcp"))
                : new UdpLink(address(keys, "udp"));
    }

    private static InetSocketAddress address(Table keys, String key) {
        Matcher parts = ADDRESS.matcher(String.valueOf(keys.values().get(key)));
        int port = parts.matches() ? Integer.parseInt(parts.group(2)) : 0;
        if (port < 1 || port > 65_535) {
            throw keys.error(
                    key,
                    "this is no host and port",
                    key.equals("tcp")
                            ? "give the board's, as in \"192.168.4.1:3333\""
                            : "give where to listen, as in \"0.0.0.0:4210\" for every network");
        }
        return InetSocketAddress.createUnresolved(parts.group(1), port);
    }
}
