package dev.myogate.drivers.sensor.lines;

import static dev.myogate.drivers.support.InputException.quote;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.link.Link;
import dev.myogate.drivers.sensor.Device;
import dev.myogate.drivers.sensor.Sequencer;
import dev.myogate.drivers.stream.Channel;
import dev.myogate.drivers.stream.SampleSink;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.DeviceException;
import dev.myogate.drivers.support.InputException;
import dev.myogate.drivers.support.LogThrottle;
import dev.myogate.drivers.support.Patience;
import dev.myogate.drivers.support.Waiter;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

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

    /** Longer than the pauses of a link that sends in bursts. */
    private static final long MAX_HOLD_NANOS = 300 * Clock.MILLI;

    private final Link link;
    private final LinesSettings settings;
    private final Clock clock;
    private final LogThrottle warnings;
    private final Patience quiet;

    /** The labels of the first connection's rows, in the order of the channels. */
    private List<String> layout = List.of();

    private @Nullable RowStream stream;

    /** Whether the rows that were read while starting are still to be delivered. */
    private boolean fresh;

    private record RowStream(
            LineReader reader, LineDecoder decoder, Consumer<PrintedLine> rows, Sequencer frames) {}

    public LinesDevice(Link link, LinesSettings settings, Clock clock) {
        this.link = link;
        this.settings = settings;
        this.clock = clock;
        warnings = new LogThrottle(link.name(), clock);
        quiet = new Patience(clock, MAX_HOLD_NANOS);
    }

    @Override
    public String name() {
        return link.name();
    }

    @Override
    public @Nullable StreamFormat expectedFormat() {
        return settings.names().isEmpty() ? null : format();
    }

    @Override
    public double rateHz() {
        return settings.rateHz();
    }

    @Override
    public StreamFormat start(Waiter waiter) {
        link.connect(waiter);
        warnings.note("open, and waiting for rows");
        LineReader reader = new LineReader(link);
        LayoutLearner learner = awaitRows(reader, waiter);
        layout = layout.isEmpty() ? checked(learner.layout()) : layout;
        StreamFormat format = format();
        Sequencer frames = new Sequencer(format);
        List<PrintedLine> first = learner.lines();
        LineDecoder decoder =
                new LineDecoder(
                        layout,
                        first,
                        settings,
                        warnings,
                        new RowScaler(settings, warnings, frames));
        decoder.setTime(clock.nanos());
        for (PrintedLine line : first) {
            line.parse();
            decoder.accept(line);
        }
        stream = new RowStream(reader, decoder, decoder::accept, frames);
        fresh = true;
        quiet.restart();
        return format;
    }

    private StreamFormat format() {
        Channel each = settings.channel();
        return new StreamFormat(
                settings.rateHz(),
                names().stream()
                        .map(name -> new Channel(name, each.unit(), each.fullScale(), each.scale()))
                        .toList());
    }

    private LayoutLearner awaitRows(LineReader reader, Waiter waiter) {
        LayoutLearner learner = new LayoutLearner(settings.rateHz(), layout);
        BooleanSupplier convinced =
                () -> {
                    long now = clock.nanos();
                    reader.read(line -> learner.accept(line, now));
                    return learner.isConvinced(settings.names().size());
                };
        greet();
        if (waiter.until(convinced, IDLE_MILLIS)) {
            return learner;
        }
        if (!reader.isMidLine()) {
            learner.atLineStart();
        }
        if (!waiter.until(convinced, BOOT_MILLIS)) {
            String remedy =
                    layout.isEmpty()
                            ? "check source.baud, source.rate and source.channels, and that the sketch prints one row of numbers a line"
                            : "have the sketch print the same numbers as before, or restart myogate";
            warnings.warn(
                    "no rows of samples have arrived",
                    learner.lastText().isEmpty()
                            ? ""
                            : ", only lines like " + quote(learner.lastText()),
                    remedy);
            greet();
            if (!waiter.until(convinced, PATIENCE_MILLIS)) {
                throw new DeviceException("no rows have arrived for a minute", remedy);
            }
        }
        return learner;
    }

    private void greet() {
        if (!settings.greeting().isEmpty()) {
            link.write(settings.greeting().getBytes(UTF_8));
        }
    }

    /** Where the config names the channels by their labels, its order is the one that counts. */
    private List<String> checked(List<String> labels) {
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
        return Channel.areUsableNames(labels)
                        && Set.copyOf(labels).equals(Set.copyOf(settings.names()))
                ? settings.names()
                : labels;
    }

    private List<String> names() {
        if (!settings.names().isEmpty()) {
            return settings.names();
        }
        return Channel.areUsableNames(layout)
                ? layout
                : IntStream.range(0, layout.size()).mapToObj(Channel::defaultName).toList();
    }

    @Override
    public void poll(SampleSink sink) {
        RowStream open = requireNonNull(stream, "not started");
        try {
            if (!fresh) {
                receive(open);
            }
        } finally {
            fresh = false;
            open.frames.deliver(sink, clock.nanos());
        }
    }

    private void receive(RowStream open) {
        if (open.reader.isDrained()) {
            clock.park(POLL_NANOS);
        }
        boolean overdue = open.decoder.isHolding() && quiet.isSpent();
        open.decoder.setTime(clock.nanos());
        if (open.reader.read(open.rows)) {
            quiet.restart();
        } else if (overdue) {
            open.decoder.release();
        }
    }

    @Override
    public @Nullable Sequencer sequencer() {
        return stream == null ? null : stream.frames;
    }

    @Override
    public void finish(SampleSink sink) {
        if (stream != null) {
            stream.decoder.release();
            stream.frames.deliver(sink, clock.nanos());
            stream.frames.finish(sink);
        }
    }

    @Override
    public void stop() {
        stream = null;
        link.disconnect();
    }
}
