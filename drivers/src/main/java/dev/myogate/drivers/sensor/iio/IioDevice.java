package dev.myogate.drivers.sensor.iio;

import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.sensor.Converter;
import dev.myogate.drivers.sensor.DecodedFrames;
import dev.myogate.drivers.sensor.Selection;
import dev.myogate.drivers.sensor.SequencedDevice;
import dev.myogate.drivers.sensor.Wiring;
import dev.myogate.drivers.stream.Channel;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.Decimals;
import dev.myogate.drivers.support.DeviceException;
import dev.myogate.drivers.support.Quietly;
import dev.myogate.drivers.support.Waiter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A converter whose kernel driver buffers its scans. Their timestamps, if any, show the losses. */
public final class IioDevice extends SequencedDevice {
    private static final int MAX_INPUTS = 64;
    private static final long POLL_NANOS = 5 * Clock.MILLI;

    private record Capture(ScanReader reader, ScanDecoder decoder) {}

    private final Path root;
    private final String name;
    private final String trigger;
    private final double rateHz;
    private final Wiring wiring;
    private final List<Integer> inputs;
    private @Nullable Capture capture;
    private @Nullable Sysfs enabled;

    /**
     * Describes the capture.
     *
     * @param root that of the file system
     * @param trigger a trigger's name; empty to keep the device's own, or else make a timer
     */
    public IioDevice(
            Path root, String name, String trigger, double rateHz, Wiring wiring, Clock clock) {
        super(clock);
        this.root = root;
        this.name = name;
        this.trigger = trigger;
        this.rateHz = rateHz;
        this.wiring = wiring;
        inputs = wiring.choose(Converter.unsigned("", 0, MAX_INPUTS, 1, 1));
    }

    @Override
    public String name() {
        return "iio " + name;
    }

    @Override
    public double rateHz() {
        return rateHz;
    }

    @Override
    public StreamFormat start(Waiter waiter) {
        Sysfs device =
                Sysfs.all(root, "iio:device").stream()
                        .filter(
                                each ->
                                        each.read("name").equals(name)
                                                || each.folder().endsWith(name))
                        .findFirst()
                        .orElseThrow(
                                () ->
                                        new DeviceException(
                                                "there is no such IIO device",
                                                "load its driver and device-tree overlay; myogate devices lists those that are there"));
        boolean modern = device.has("buffer0");
        Sysfs buffer = new Sysfs(device.folder().resolve(modern ? "buffer0" : "buffer"));
        Sysfs elements = modern ? buffer : new Sysfs(device.folder().resolve("scan_elements"));
        if (!buffer.has("enable")) {
            throw new DeviceException(
                    "its driver has no buffer",
                    "use myogate's own source for this chip, such as mcp3008");
        }
        buffer.write("enable", 0);
        List<ScanLayout.Element> chosen = enable(elements);
        new Pacing(root, trigger, rateHz).apply(device, inputs);
        buffer.write("length", (int) Math.max(128, 2 * rateHz));
        if (buffer.has("watermark")) {
            buffer.write("watermark", (int) Math.max(1, rateHz / 100));
        }
        List<Channel> channels =
                IntStream.range(0, inputs.size())
                        .mapToObj(i -> channel(device, i, chosen.get(i)))
                        .toList();
        ScanDecoder decoder = new ScanDecoder(chosen, inputs.size(), rateHz);
        buffer.write("enable", 1);
        enabled = buffer;
        Selection selection =
                new Selection(
                        IntStream.range(0, inputs.size()).boxed().toList(),
                        new StreamFormat(rateHz, channels));
        ScanReader reader =
                new ScanReader(
                        root.resolve("dev").resolve(device.folder().getFileName().toString()),
                        decoder.scanLength());
        capture = new Capture(reader, decoder);
        begin(selection, 1);
        return selection.format();
    }

    /** Enables the inputs and the timestamp, and nothing else, and returns them in that order. */
    private List<ScanLayout.Element> enable(Sysfs elements) {
        List<String> wanted =
                new ArrayList<>(inputs.stream().map(input -> "in_voltage" + input).toList());
        for (String channel : wanted) {
            if (!elements.has(channel + "_en")) {
                throw new DeviceException(
                        "it cannot buffer " + channel,
                        "check source.inputs against " + elements.folder());
            }
        }
        if (elements.has("in_timestamp_en")) {
            wanted.add("in_timestamp");
        }
        Arrays.stream(Objects.requireNonNullElse(elements.folder().toFile().list(), new String[0]))
                .filter(file -> file.endsWith("_en"))
                .forEach(file -> elements.write(file, 0));
        wanted.forEach(channel -> elements.write(channel + "_en", 1));
        return wanted.stream()
                .map(
                        channel ->
                                ScanLayout.Element.of(
                                        (int) Decimals.parse(elements.read(channel + "_index")),
                                        elements.read(channel + "_type")))
                .toList();
    }

    /** Millivolts are (count + offset) times scale. Bits beyond a recording's 24 are dropped. */
    private Channel channel(Sysfs device, int index, ScanLayout.Element element) {
        String channel = "in_voltage" + inputs.get(index);
        int dropped = ScanDecoder.droppedBits(element);
        double millivolts = Decimals.parse(device.read(channel + "_scale", "in_voltage_scale"));
        double offset = Decimals.parse(device.read(channel + "_offset", "in_voltage_offset"));
        int span = 1 << (element.bits() - dropped - (element.signed() ? 1 : 0));
        return wiring.channel(
                new Converter(
                        "voltage",
                        0,
                        MAX_INPUTS,
                        1,
                        span,
                        millivolts > 0 ? Math.scalb(millivolts / 1000, dropped) : Double.NaN,
                        Double.isNaN(offset) ? 0 : (int) Math.scalb(-offset, -dropped),
                        Double.NaN),
                index,
                inputs.get(index));
    }

    @Override
    protected void receive(DecodedFrames frames) {
        Capture running = requireNonNull(capture);
        clock.park(POLL_NANOS);
        for (byte[] scan = running.reader.poll(); scan != null; scan = running.reader.poll()) {
            running.decoder.decode(scan, frames);
        }
    }

    @Override
    protected void release(boolean streaming) {
        Sysfs buffer = enabled;
        if (buffer != null) {
            Quietly.run(() -> buffer.write("enable", 0));
        }
        if (capture != null) {
            capture.reader.close();
        }
        enabled = null;
        capture = null;
    }
}
