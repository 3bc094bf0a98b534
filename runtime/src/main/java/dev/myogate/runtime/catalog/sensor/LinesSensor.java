package dev.myogate.runtime.catalog.sensor;

import dev.myogate.drivers.link.Link;
import dev.myogate.drivers.link.SerialLink;
import dev.myogate.drivers.link.TcpLink;
import dev.myogate.drivers.link.UdpLink;
import dev.myogate.drivers.sensor.Converter;
import dev.myogate.drivers.sensor.Wiring;
import dev.myogate.drivers.sensor.ble.BlueZ;
import dev.myogate.drivers.sensor.ble.BlueZGatt;
import dev.myogate.drivers.sensor.ble.UartLink;
import dev.myogate.drivers.sensor.discover.Attachment;
import dev.myogate.drivers.sensor.discover.Probe;
import dev.myogate.drivers.sensor.emulate.Emulation;
import dev.myogate.drivers.sensor.lines.LinesDevice;
import dev.myogate.drivers.sensor.lines.LinesFirmware;
import dev.myogate.drivers.stream.Channel;
import dev.myogate.drivers.stream.Scale;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.Clock;
import dev.myogate.kernels.dsp.Range;
import dev.myogate.runtime.catalog.PartSpec;
import dev.myogate.runtime.catalog.SourcePlan;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import dev.myogate.runtime.settings.ValueType;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The {@code lines} source. */
final class LinesSensor implements SourceType {
    private static final int USUAL_BAUD = 115_200;

    private static final Key<Path> PORT =
            Key.path("port", "A serial port. Give exactly one of `port`, `device`, `tcp` and `udp`")
                    .optional();
    private static final Key<Integer> BAUD = SerialBoards.BAUD.implying(USUAL_BAUD);
    private static final Key<String> DEVICE =
            Key.text(
                            "device",
                            "The address, or the start of the name, of a BLE board with the Nordic UART service")
                    .optional();
    private static final Key<String> TCP =
            Key.of("tcp", new ValueType.LooseText(), "`\"HOST:PORT\"` of a board that listens")
                    .optional();
    private static final Key<String> UDP =
            Key.of(
                            "udp",
                            new ValueType.LooseText(),
                            "`\"ADDRESS:PORT\"` to listen on. A datagram holds whole rows. Only the first sender is heard until it falls silent, and anyone on that network can be the first")
                    .optional();
    private static final Key<Double> RATE =
            Key.of("rate", SensorKeys.RATE.type(), "Rows a second").in("Hz");
    private static final Key<Integer> BITS =
            Key.whole("bits", new Range(1, 32), "The ADC's bits. Give either this or `full_scale`")
                    .optional();
    private static final Key<Double> FULL_SCALE =
            Key.number("full_scale", new Range(1e-12, 1e12), "The largest magnitude printed")
                    .optional();
    private static final Key<String> UNIT =
            Key.text("unit", "The unit of what is printed").optional("`\"count\"` with `bits`");
    private static final Key<String> SEND =
            Key.text(
                            "send",
                            "Text that starts the board, sent at each connection. It cannot be sent over `udp`")
                    .optional();
    private static final Key<ValueType.NamedCount> CHANNELS =
            Key.of(
                            "channels",
                            SensorKeys.CHANNELS.type(),
                            "How many channels there are, or their names")
                    .optional("as printed");

    private static final Pattern ADDRESS = Pattern.compile("\\[?([\\w.:%-]+?)]?:(\\d{1,5})");

    /**
     * Room for a sketch that sums or scales its readings; beyond it, two lines have run together.
     */
    private static final int COUNT_HEADROOM = 16;

    private static final double VALUE_HEADROOM = 1.5;

    @Override
    public PartSpec spec() {
        return new PartSpec(
                "lines",
                "Any board that prints a row of numbers for each sample",
                Keys.of(
                        PORT,
                        BAUD,
                        DEVICE,
                        TCP,
                        UDP,
                        RATE,
                        BITS,
                        FULL_SCALE,
                        UNIT,
                        SEND,
                        CHANNELS,
                        SensorKeys.INVERT,
                        SensorKeys.REFERENCE,
                        SensorKeys.GAIN,
                        SensorKeys.OFFSET));
    }

    @Override
    public SourcePlan plan(Table keys) {
        if (Stream.of(PORT, DEVICE, TCP, UDP).filter(keys::has).count() != 1) {
            throw keys.error(
                    PORT,
                    "exactly one of port, device, tcp and udp is needed",
                    "give a serial port, a BLE name or address, or a \"HOST:PORT\"");
        }
        if (keys.has(SEND) && keys.has(UDP)) {
            throw keys.error(SEND, "over UDP the gateway only listens", "remove it, or use tcp");
        }
        double rateHz = keys.get(RATE);
        Wiring wiring = SensorKeys.wiring(keys);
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
                        keys.has(BITS)
                                ? COUNT_HEADROOM * printed.fullScale()
                                : StreamFormat.MAX_MAGNITUDE,
                        keys.get(SEND, ""));
        // A digit and a separator for each value. A board with USB of its own ignores the baud
        // rate.
        if (keys.has(PORT) && keys.has(BAUD)) {
            SerialBoards.requireBaud(keys, keys.get(BAUD), 2 * rateHz * Math.max(1, names.size()));
        }
        SourcePlan plan =
                SensorKeys.plan(keys, () -> new LinesDevice(link(keys), settings, Clock.SYSTEM));
        return new SourcePlan(
                plan.description(),
                plan.reading(),
                channel.fullScale(),
                plan.settings(),
                plan.maker());
    }

    @Override
    public List<Probe> probes() {
        Map<String, Object> guess = Map.of("rate", 1000L, "bits", 10L);
        return List.of(
                Probe.on(Attachment.SERIAL).suggesting(guess),
                Probe.ble(UartLink.TARGET).asFallback().suggesting(guess));
    }

    @Override
    public Optional<Emulation> emulation() {
        return Optional.of(
                new Emulation(
                        LinesFirmware::new,
                        USUAL_BAUD,
                        "rate = "
                                + LinesFirmware.RATE_HZ
                                + "\nbits = "
                                + LinesFirmware.BITS
                                + "\n"));
    }

    private static Channel printed(Table keys) {
        boolean counts = keys.has(BITS);
        if (counts == keys.has(FULL_SCALE)) {
            throw keys.error(
                    BITS,
                    "exactly one of bits and full_scale is needed",
                    "give the ADC's bits (10 on an Arduino UNO), or the largest value printed as full_scale");
        }
        double fullScale = counts ? Math.scalb(1.0, keys.get(BITS)) : keys.get(FULL_SCALE);
        // Converters of 24 bits give signed counts, which just fit.
        Scale scale =
                counts
                        ? new Scale(Math.max(1, fullScale / (1 << 24)), 0)
                        : Scale.decimal(VALUE_HEADROOM * fullScale);
        return new Channel("", keys.get(UNIT, counts ? "count" : ""), fullScale, scale);
    }

    private static Channel scaled(Table keys, Wiring wiring, Channel printed) {
        if (Stream.of(SensorKeys.REFERENCE, SensorKeys.GAIN, SensorKeys.OFFSET)
                .noneMatch(keys::has)) {
            return wiring.invert()
                    ? new Channel(
                            "",
                            printed.unit(),
                            printed.fullScale(),
                            new Scale(-printed.scale().step(), 0))
                    : printed;
        }
        if (!keys.has(BITS) || keys.has(UNIT)) {
            throw keys.error(
                    SensorKeys.REFERENCE,
                    "reference, gain and offset turn counts into volts",
                    "give bits, and neither full_scale nor unit");
        }
        return wiring.channel(Converter.unsigned("", 0, 1, 1, Math.min(24, keys.get(BITS))), 0, 0);
    }

    private static Link link(Table keys) {
        if (keys.has(PORT)) {
            return new SerialLink(keys.get(PORT).toString(), List.of(keys.get(BAUD)));
        }
        if (keys.has(DEVICE)) {
            return new UartLink(
                    new BlueZGatt(BlueZ.systemBus(), UartLink.TARGET.named(keys.get(DEVICE))));
        }
        return keys.has(TCP) ? new TcpLink(address(keys, TCP)) : new UdpLink(address(keys, UDP));
    }

    private static InetSocketAddress address(Table keys, Key<String> key) {
        Matcher parts = ADDRESS.matcher(keys.get(key));
        int port = parts.matches() ? Integer.parseInt(parts.group(2)) : 0;
        if (port < 1 || port > 65_535) {
            throw keys.error(
                    key,
                    "this is no host and port",
                    key.equals(TCP)
                            ? "give the board's, as in \"192.168.4.1:3333\""
                            : "give where to listen, as in \"0.0.0.0:4210\" for every network");
        }
        return InetSocketAddress.createUnresolved(parts.group(1), port);
    }
}
