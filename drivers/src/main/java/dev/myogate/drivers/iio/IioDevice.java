package dev.myogate.drivers.iio;

import static dev.myogate.drivers.InputException.quote;
import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.Channel;
import dev.myogate.drivers.SampleSink;
import dev.myogate.drivers.StreamFormat;
import dev.myogate.drivers.device.Clock;
import dev.myogate.drivers.device.Converter;
import dev.myogate.drivers.device.Device;
import dev.myogate.drivers.device.DeviceException;
import dev.myogate.drivers.device.Frames;
import dev.myogate.drivers.device.Selection;
import dev.myogate.drivers.device.Sequencer;
import dev.myogate.drivers.device.Waiter;
import dev.myogate.drivers.device.Wiring;
import dev.myogate.drivers.link.Quietly;
import dev.myogate.drivers.text.Decimals;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A converter whose kernel driver buffers its scans. Their timestamps, if any, show the losses. */
public final class IioDevice implements Device {
    private static final int MAX_INPUTS = 64;
    private static final long POLL_NANOS = 5 * Clock.MILLI;
    private static final String OWN_TRIGGER = "myogate";
    private static final String TRIGGER = "trigger/current_trigger";

    /** A scan may be this share of a period early, and still be the one after a loss. */
    private static final double EARLY = 0.25;

    private static final double DRIFT_GAIN = 0.01;

    private final Path root;
    private final String name;
    private final String trigger;
    private final double rateHz;
    private final Wiring wiring;
    private final List<Integer> inputs;
    private final Clock clock;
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
        this.root = root;
        this.name = name;
        this.trigger = trigger;
        this.rateHz = rateHz;
        this.wiring = wiring;
        this.clock = clock;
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
        setClock(device);
        inputs.forEach(input -> speedUp(device, "in_voltage" + input + "_sampling_frequency"));
        buffer.write("length", (int) Math.max(128, 2 * rateHz));
        if (buffer.has("watermark")) {
            buffer.write("watermark", (int) Math.max(1, rateHz / 100));
        }
        List<Channel> channels =
                IntStream.range(0, inputs.size())
                        .mapToObj(i -> channel(device, i, chosen.get(i)))
                        .toList();
        ScanLayout layout = new ScanLayout(chosen);
        buffer.write("enable", 1);
        enabled = buffer;
        Selection selection =
                new Selection(
                        IntStream.range(0, inputs.size()).boxed().toList(),
                        new StreamFormat(rateHz, channels));
        capture =
                new Capture(
                        new ScanReader(
                                root.resolve("dev")
                                        .resolve(device.folder().getFileName().toString()),
                                layout.length()),
                        layout,
                        chosen,
                        new Sequencer(selection, 1));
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

    private void setClock(Sysfs device) {
        if (device.has("current_timestamp_clock")) {
            device.write("current_timestamp_clock", "monotonic");
        }
        String rate = BigDecimal.valueOf(rateHz).stripTrailingZeros().toPlainString();
        String current = device.read(TRIGGER);
        String wanted =
                !trigger.isEmpty()
                        ? trigger
                        : !current.isEmpty() ? current : device.has(TRIGGER) ? OWN_TRIGGER : "";
        Sysfs timer = wanted.isEmpty() ? device : findTrigger(wanted);
        if (timer.has("sampling_frequency")) {
            timer.write("sampling_frequency", rate);
        } else {
            Stream.of("sampling_frequency", "in_voltage_sampling_frequency")
                    .filter(device::has)
                    .limit(1)
                    .forEach(attribute -> device.write(attribute, rate));
        }
        if (!wanted.isEmpty() && !wanted.equals(current)) {
            device.write(TRIGGER, wanted);
        }
    }

    /** A converter that is slower than its trigger repeats itself, with no sign of it. */
    private void speedUp(Sysfs device, String attribute) {
        if (!(Decimals.parse(device.read(attribute)) < rateHz)) {
            return;
        }
        String available =
                device.read(
                        attribute + "_available",
                        "in_voltage_sampling_frequency_available",
                        "sampling_frequency_available");
        device.write(
                attribute,
                Arrays.stream(available.split(" ", -1))
                        .filter(each -> Decimals.parse(each) >= rateHz)
                        .max(Comparator.comparingDouble(Decimals::parse))
                        .orElseThrow(
                                () ->
                                        new DeviceException(
                                                "its converter is slower than source.rate",
                                                "lower the rate, or raise "
                                                        + device.folder().resolve(attribute))));
    }

    private Sysfs findTrigger(String wanted) {
        Path timers = root.resolve("sys/kernel/config/iio/triggers/hrtimer");
        if (wanted.equals(OWN_TRIGGER) && Files.isDirectory(timers)) {
            Quietly.close(() -> Files.createDirectories(timers.resolve(OWN_TRIGGER)));
        }
        return Sysfs.all(root, "trigger").stream()
                .filter(each -> each.read("name").equals(wanted))
                .findFirst()
                .orElseThrow(
                        () ->
                                new DeviceException(
                                        "there is no trigger " + quote(wanted),
                                        "run: sudo modprobe iio-trig-hrtimer; sudo mkdir "
                                                + timers.resolve("NAME")
                                                + ", and set source.trigger to NAME"));
    }

    /** Millivolts are (count + offset) times scale. Bits beyond a recording's 24 are dropped. */
    private Channel channel(Sysfs device, int index, ScanLayout.Element element) {
        String channel = "in_voltage" + inputs.get(index);
        int dropped = droppedBits(element);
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

    private static int droppedBits(ScanLayout.Element element) {
        return Math.max(0, element.bits() - (element.signed() ? 24 : 23));
    }

    @Override
    public void poll(SampleSink sink) {
        Capture running = requireNonNull(capture, "not started");
        clock.park(POLL_NANOS);
        try {
            for (byte[] scan = running.reader.poll(); scan != null; scan = running.reader.poll()) {
                running.decode(scan);
            }
        } finally {
            running.samples.deliver(sink, clock.nanos());
        }
    }

    @Override
    public @Nullable Sequencer sequencer() {
        return capture == null ? null : capture.samples;
    }

    @Override
    public void stop() {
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

    private final class Capture {
        final ScanReader reader;
        final Sequencer samples;
        private final ScanLayout layout;
        private final List<ScanLayout.Element> elements;
        private final int[] counts = new int[inputs.size()];
        private long lastStamp;

        /** How many periods late the last scan was; NaN before the first. */
        private double lateness = Double.NaN;

        Capture(
                ScanReader reader,
                ScanLayout layout,
                List<ScanLayout.Element> elements,
                Sequencer samples) {
            this.reader = reader;
            this.layout = layout;
            this.elements = elements;
            this.samples = samples;
        }

        void decode(byte[] scan) {
            if (elements.size() > counts.length) {
                countLoss(layout.read(scan, counts.length));
            }
            Arrays.setAll(
                    counts, i -> (int) (layout.read(scan, i) >> droppedBits(elements.get(i))));
            samples.frame(Frames.NO_COUNTER, counts);
        }

        /**
         * Lateness is carried from scan to scan, so that a late one is not taken for a lost one.
         */
        private void countLoss(long stamp) {
            double late =
                    Double.isNaN(lateness) ? 0 : lateness + (stamp - lastStamp) / 1e9 * rateHz - 1;
            // A jump of over a minute is the clock's: the watchdog would have ended such a silence.
            int lost = late > 60 * rateHz ? 0 : (int) Math.max(0, late + EARLY);
            samples.lost(lost);
            lateness = Math.max(0, Math.min(late - lost, 1 - EARLY)) * (1 - DRIFT_GAIN);
            lastStamp = stamp;
        }
    }
}
