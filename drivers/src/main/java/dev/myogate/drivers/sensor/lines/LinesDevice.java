package dev.myogate.drivers.sensor.lines;

import static dev.myogate.drivers.support.InputException.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.myogate.drivers.link.Link;
import dev.myogate.drivers.sensor.Device;
import dev.myogate.drivers.stream.Channel;
import dev.myogate.drivers.stream.SampleSink;
import dev.myogate.drivers.stream.Scale;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.DeviceException;
import dev.myogate.drivers.support.InputException;
import dev.myogate.drivers.support.LogThrottle;
import dev.myogate.drivers.support.Waiter;
import java.util.List;
import java.util.stream.IntStream;

/** A board that prints a row of numbers for each sample, on any link. Its rows carry no counter. */
public final class LinesDevice implements Device {
    /**
     * What the config says of the board.
     *
     * @param names the channels' names, or none to take them from the rows
     * @param printed the full scale of the printed numbers, and the counts that they stand for
     * @param channel the unit and scale that those counts get
     * @param largestValue the magnitude beyond which a value is damage rather than signal
     * @param greeting what is sent to start the board; may be empty
     */
    public record LinesSettings(
            double rateHz,
            List<String> names,
            Channel printed,
            Channel channel,
            double largestValue,
            String greeting) {}

    private static final long POLL_NANOS = 2 * Clock.MILLI;
    private static final long IDLE_MILLIS = 50;

    /** Many Arduinos restart when the port opens, and take two seconds over it. */
    private static final long BOOT_MILLIS = 4000;

    /** Connecting again would restart a sketch that is still calibrating. */
    private static final long PATIENCE_MILLIS = 60_000;

    private final Link link;
    private final LinesSettings settings;
    private final Clock clock;
    private final LineDecoder decoder;
    private final LogThrottle warnings;
    private List<String> names = List.of();

    public LinesDevice(Link link, LinesSettings settings, Clock clock) {
        this.link = link;
        this.settings = settings;
        this.clock = clock;
        decoder =
                new LineDecoder(
                        settings.largestValue(),
                        (int) Math.max(5, Math.min(settings.rateHz() / 20, 50)));
        warnings = new LogThrottle(link.name());
    }

    @Override
    public String name() {
        return link.name();
    }

    @Override
    public double rateHz() {
        return settings.rateHz();
    }

    @Override
    public StreamFormat start(Waiter waiter) {
        link.connect(waiter);
        decoder.reconnect();
        warnings.note("open, and waiting for rows");
        greet();
        if (!waiter.until(this::hasRows, IDLE_MILLIS)) {
            decoder.idle();
        }
        if (!waiter.until(this::hasRows, BOOT_MILLIS)) {
            String damaged = decoder.takeDamaged();
            String remedy =
                    "check source.baud, and that the sketch prints one row of numbers a line";
            warnings.warn(
                    "no rows of numbers have arrived",
                    damaged == null ? "" : ", only lines like " + quote(damaged),
                    remedy);
            greet();
            if (!waiter.until(this::hasRows, PATIENCE_MILLIS)) {
                throw new DeviceException("no rows have arrived for a minute", remedy);
            }
        }
        names = names.isEmpty() ? names() : names;
        Channel each = settings.channel();
        return new StreamFormat(
                settings.rateHz(),
                names.stream()
                        .map(name -> new Channel(name, each.unit(), each.fullScale(), each.scale()))
                        .toList());
    }

    private void greet() {
        if (!settings.greeting().isEmpty()) {
            link.write(settings.greeting().getBytes(UTF_8));
        }
    }

    private boolean hasRows() {
        if (decoder.waiting() == 0) {
            decoder.accept(link.poll());
        }
        return decoder.waiting() > 0;
    }

    private List<String> names() {
        List<String> labels = decoder.layout();
        int expected = settings.names().size();
        if (labels.size() > StreamFormat.MAX_CHANNELS
                || (expected > 0 && expected != labels.size())) {
            throw new InputException(
                    name(),
                    "its rows hold "
                            + labels.size()
                            + " numbers, not "
                            + (expected > 0 ? expected : "at most " + StreamFormat.MAX_CHANNELS),
                    "make source.channels and the sketch agree");
        }
        if (expected > 0) {
            return settings.names();
        }
        return Channel.areUsableNames(labels)
                ? labels
                : IntStream.range(0, labels.size()).mapToObj(Channel::defaultName).toList();
    }

    @Override
    public void poll(SampleSink sink) {
        if (decoder.waiting() == 0) {
            byte[] bytes = link.poll();
            decoder.accept(bytes);
            if (bytes.length == 0) {
                clock.park(POLL_NANOS);
            }
        }
        if (decoder.layout().size() != names.size()) {
            throw new InputException(
                    name(),
                    "its rows now hold "
                            + decoder.layout().size()
                            + " numbers, not "
                            + names.size(),
                    "have the sketch print the same numbers in every row, from the start");
        }
        Scale printed = settings.printed().scale();
        Scale wanted = settings.channel().scale();
        decoder.deliver(
                sink,
                printed.equals(wanted)
                        ? value -> value
                        : value -> printed.counts(value) * wanted.step() + wanted.offset());
        String damaged = decoder.takeDamaged();
        if (damaged != null) {
            warnings.warn(
                    "a line could not be used",
                    ": " + quote(damaged),
                    "check source.baud, source.bits and the link");
        }
        if (decoder.peak() > settings.printed().fullScale()) {
            warnings.warn(
                    "a value was beyond full scale", "", "raise source.bits or source.full_scale");
        }
    }

    @Override
    public void stop() {
        link.disconnect();
    }
}
