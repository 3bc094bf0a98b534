package dev.myogate.drivers.serial;

import dev.myogate.drivers.Channel;
import dev.myogate.drivers.InputException;
import dev.myogate.drivers.SampleSink;
import dev.myogate.drivers.Scale;
import dev.myogate.drivers.Source;
import dev.myogate.drivers.StreamFormat;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/**
 * A board that prints a row of numbers for each sample. Rows carry no counter, so an outage becomes
 * a gap as long as the time it took. It connects, and reconnects, for as long as it runs.
 */
public final class LinesSource implements Source {
    /**
     * What the config says of the board.
     *
     * @param names the channels' names, or none to take them from the rows
     * @param largestValue the magnitude beyond which a value is damage rather than signal
     */
    public record Settings(
            double rateHz,
            List<String> names,
            String unit,
            double fullScale,
            Scale scale,
            double largestValue) {}

    private static final long POLL_NANOS = 2_000_000;
    private static final long IDLE_NANOS = 50_000_000;
    private static final long RETRY_NANOS = 250_000_000;

    /** Shorter silences are taken for buffering, which Bluetooth and USB both do. */
    private static final long STALL_NANOS = 1_000_000_000;

    /** Many Arduinos restart when the port opens, and take two seconds over it. */
    private static final long BOOT_NANOS = 4_000_000_000L;

    private final Link link;
    private final Settings settings;
    private final LineDecoder decoder;
    private final Warnings warnings = new Warnings();
    private boolean connected;
    private long connectedAt;
    private long nextAttempt = System.nanoTime();

    public LinesSource(Link link, Settings settings) {
        this.link = link;
        this.settings = settings;
        decoder =
                new LineDecoder(
                        settings.largestValue(),
                        (int) Math.max(5, Math.min(settings.rateHz() / 20, 50)));
    }

    @Override
    public double rateHz() {
        return settings.rateHz();
    }

    @Override
    public @Nullable StreamFormat open(BooleanSupplier stopped) {
        while (decoder.waiting() == 0) {
            if (stopped.getAsBoolean()) {
                return null;
            }
            receive();
            if (connected && System.nanoTime() - connectedAt > BOOT_NANOS) {
                String damaged = decoder.takeDamaged();
                warn(
                        "no rows of numbers have arrived",
                        damaged == null ? "" : ", only lines like " + InputException.quote(damaged),
                        "check source.baud, and that the sketch prints one row of numbers a line");
            }
        }
        List<Channel> channels =
                names().stream()
                        .map(
                                name ->
                                        new Channel(
                                                name,
                                                settings.unit(),
                                                settings.fullScale(),
                                                settings.scale()))
                        .toList();
        return new StreamFormat(settings.rateHz(), channels);
    }

    private List<String> names() {
        List<String> labels = decoder.layout();
        int expected = settings.names().size();
        if (labels.size() > StreamFormat.MAX_CHANNELS
                || (expected > 0 && expected != labels.size())) {
            throw new InputException(
                    link.name(),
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
    public void stream(SampleSink sink, BooleanSupplier stopped) {
        int width = decoder.layout().size();
        RateWatch rate = new RateWatch(settings.rateHz());
        long lastFrameAt = System.nanoTime();
        long reportedLost = 0;
        boolean inOutage = false;
        while (!stopped.getAsBoolean()) {
            requireWidth(width);
            long now = System.nanoTime();
            // Damaged lines are no sign of life: a trickle of them must not hide an outage.
            boolean stalled = !decoder.hasRow() && now - lastFrameAt > STALL_NANOS;
            inOutage |= stalled || !connected;
            if (inOutage) {
                // Reported as it grows, so that an open activation ends without waiting for data.
                long lost =
                        (long) ((now - lastFrameAt) / 1e9 * settings.rateHz()) - decoder.waiting();
                if (lost > reportedLost) {
                    sink.gap(lost - reportedLost);
                    sink.flush();
                    reportedLost = lost;
                }
                rate.restart();
            }
            long lostBefore = decoder.lost();
            int rows = decoder.deliver(sink);
            long damaged = decoder.lost() - lostBefore;
            reportedLost = rows > 0 ? 0 : reportedLost + damaged;
            if (rows > 0) {
                lastFrameAt = now;
                inOutage = false;
            }
            if (rows + damaged > 0) {
                sink.flush();
                warnOfRate(rate.add(rows + damaged, now));
            }
            warnOfFaults(stalled && connected && now - connectedAt > BOOT_NANOS);
            receive();
        }
    }

    private void requireWidth(int width) {
        if (decoder.layout().size() != width) {
            throw new InputException(
                    link.name(),
                    "its rows now hold " + decoder.layout().size() + " numbers, not " + width,
                    "have the sketch print the same numbers in every row, from the start");
        }
    }

    private void warnOfRate(double measuredHz) {
        if (!Double.isNaN(measuredHz)) {
            warn(
                    "rows arrive at another rate than source.rate",
                    ": " + Math.round(measuredHz) + " a second, so times and filters are off",
                    "set source.rate to that, or pace the sketch and raise the baud rate");
        }
    }

    private void warnOfFaults(boolean silent) {
        String damaged = decoder.takeDamaged();
        if (damaged != null) {
            warn(
                    "a line could not be used",
                    ": " + InputException.quote(damaged),
                    "check source.baud, source.bits and the cable");
        }
        if (silent) {
            warn("the board has stopped sending rows", "", "check its power, and restart it");
        }
        if (decoder.peak() > settings.fullScale()) {
            warn("a value was beyond full scale", "", "raise source.bits or source.full_scale");
        }
    }

    /** Takes in what has arrived, connecting if need be, and otherwise waits a moment. */
    private void receive() {
        long now = System.nanoTime();
        try {
            if (!connected && now - nextAttempt >= 0) {
                link.connect();
                connected = true;
                connectedAt = System.nanoTime();
                decoder.reconnect();
                Logger.info("{}: connected", link.name());
            }
            if (connected) {
                byte[] bytes = link.poll();
                decoder.accept(bytes);
                if (bytes.length > 0) {
                    return;
                }
                if (now - connectedAt > IDLE_NANOS) {
                    decoder.idle();
                }
            }
        } catch (InputException e) {
            warn(e.getMessage() + "; trying again until it works", "", e.remedy());
            close();
            nextAttempt = now + RETRY_NANOS;
        }
        LockSupport.parkNanos(connected ? POLL_NANOS : IDLE_NANOS / 2);
    }

    private void warn(String cause, String detail, String remedy) {
        if (warnings.isDue(cause)) {
            Logger.warn("{}: {}{}\n  fix: {}", link.name(), cause, detail, remedy);
        }
    }

    @Override
    public void close() {
        connected = false;
        link.disconnect();
    }
}
