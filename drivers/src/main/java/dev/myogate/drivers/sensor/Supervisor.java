package dev.myogate.drivers.sensor;

import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.stream.SampleSink;
import dev.myogate.drivers.stream.Source;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.DeviceException;
import dev.myogate.drivers.support.InputException;
import dev.myogate.drivers.support.LogThrottle;
import dev.myogate.drivers.support.Patience;
import dev.myogate.drivers.support.Quietly;
import dev.myogate.drivers.support.Waiter;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a device streaming for as long as it runs. It waits for one that is not there, starts again
 * after any fault or silence, and turns each outage into a gap as long as the time that it took.
 */
public final class Supervisor implements Source {
    private static final long SMOOTH_NANOS = 300 * Clock.MILLI;

    /** Shorter silences are left to the {@link Sequencer}, since their frames may only be late. */
    private static final long WATCHDOG_NANOS = 2 * Clock.SECOND;

    private static final long FIRST_DATA_MILLIS = 5000;
    private static final long FIRST_RETRY_MILLIS = 250, LAST_RETRY_MILLIS = 2000;

    private final Device device;
    private final Clock clock;
    private final LogThrottle warnings;
    private final Patience watchdog;
    private final CatchUp catchUp;
    private final Batch batch = new Batch();
    private final RateWatch rate = new RateWatch();
    private final AtomicInteger connections = new AtomicInteger();
    private @Nullable StreamFormat format;
    private boolean connected;
    private boolean fellSilent;
    private long retryMillis;
    private long arrivals;
    private volatile String trouble = "";
    private long forwardedAt;

    /** The moment that the device's frames and gaps so far reach to. */
    private long accountedUntil;

    /** Lasts until the first frames of the next connection are passed on. */
    private @Nullable Outage outage;

    /** What the sink threw while the device was being set up, which is not the device's fault. */
    private @Nullable RuntimeException sinkFailure;

    public Supervisor(Device device, Clock clock) {
        this.device = device;
        this.clock = clock;
        warnings = new LogThrottle(device.name(), clock);
        watchdog = new Patience(clock, WATCHDOG_NANOS);
        catchUp = new CatchUp(clock);
    }

    @Override
    public @Nullable StreamFormat expectedFormat() {
        return device.expectedFormat();
    }

    @Override
    public double rateHz() {
        return device.rateHz();
    }

    @Override
    public @Nullable StreamFormat open(BooleanSupplier stopped) {
        if (format == null) {
            connect(new Waiter(clock, stopped));
        }
        return format;
    }

    /** Tries until the batch holds the first frames, or until stopped. */
    private void connect(Waiter waiter) {
        while (!connected) {
            try {
                waiter.pause(retryMillis);
                start(waiter);
            } catch (DeviceException e) {
                retryLater(e.getMessage(), e.remedy());
            } catch (InputException e) {
                if (format == null) {
                    throw e;
                }
                retryLater(e.getMessage(), e.remedy());
            } catch (Waiter.Stopped e) {
                return;
            } finally {
                if (!connected) {
                    batch.clear(0);
                    Quietly.run(device::stop);
                }
            }
        }
    }

    private void start(Waiter waiter) {
        StreamFormat found = device.start(waiter);
        if (format != null && !format.equals(found)) {
            throw new DeviceException(
                    "it now gives other channels or another rate than at the start",
                    "connect the same board again, or restart myogate");
        }
        arrivals = 0;
        BooleanSupplier flowing =
                () -> {
                    batch.clear(found.width());
                    collect(false);
                    return batch.frames > 0;
                };
        if (!waiter.until(flowing, FIRST_DATA_MILLIS)) {
            throw new DeviceException(
                    "it was set up, but sends no samples",
                    "check that source.type and its keys match the board and its firmware");
        }
        format = found;
        connected = true;
        retryMillis = 0;
        watchdog.restart();
        connections.incrementAndGet();
        trouble = "";
        warnings.recovered("connected");
    }

    private void retryLater(@Nullable String cause, String remedy) {
        trouble = device.name() + ": " + cause + "; " + remedy;
        warnings.warn(cause + "; trying again until it works", "", remedy);
        retryMillis = Math.min(LAST_RETRY_MILLIS, Math.max(FIRST_RETRY_MILLIS, 2 * retryMillis));
    }

    @Override
    public void stream(SampleSink sink, BooleanSupplier stopped) {
        requireNonNull(format, "not open");
        try {
            while (!stopped.getAsBoolean()) {
                forward(sink, stopped);
                if (connected) {
                    listen();
                } else {
                    reconnect(sink, stopped);
                }
            }
            if (connected) {
                collect(true);
            }
            endOutage(sink);
            forward(sink, stopped);
        } catch (RuntimeException | Error e) {
            Quietly.run(() -> disconnect(false));
            throw e;
        }
    }

    /** Polls once. Silence is judged by the time before the poll, so what waits is always read. */
    private void listen() {
        boolean overdue = watchdog.isSpent();
        try {
            if (collect(false)) {
                watchdog.restart();
            } else if (overdue) {
                warnings.warn(
                        "it has stopped sending samples; trying again until it works",
                        "",
                        "check its power and its link");
                disconnect(true);
            }
        } catch (DeviceException e) {
            retryLater(e.getMessage(), e.remedy());
            disconnect(false);
        } catch (InputException e) {
            retryLater(e.getMessage(), e.remedy());
            disconnect(false);
        }
    }

    /**
     * Adds to the batch what has arrived, or else what the device has held back. Returns whether
     * good frames came: a trickle of damaged ones must not hide an outage.
     */
    private boolean collect(boolean heldBack) {
        long frames = batch.frames;
        long lost = batch.lost;
        long arrivalsBefore = arrivals;
        try {
            if (heldBack) {
                device.finish(batch);
            } else {
                device.poll(batch);
            }
        } finally {
            long now = clock.nanos();
            Sequencer sequencer = device.sequencer();
            if (sequencer != null) {
                arrivals = sequencer.arrivals();
                accountedUntil = now - sequencer.shortfallNanos(now);
            } else if (batch.frames > frames) {
                arrivals++;
                accountedUntil = now;
            } else {
                accountedUntil += (long) ((batch.lost - lost) / device.rateHz() * 1e9);
            }
        }
        return arrivals > arrivalsBefore;
    }

    private void disconnect(boolean silent) {
        if (connected) {
            connected = false;
            fellSilent = silent;
            try {
                collect(true);
            } finally {
                device.stop();
            }
        }
    }

    private void reconnect(SampleSink sink, BooleanSupplier stopped) {
        if (outage == null) {
            outage = new Outage(accountedUntil, requireNonNull(format).rateHz(), fellSilent);
        }
        Outage growing = outage;
        // It is reported as it grows, so that an open activation ends without waiting for data.
        BooleanSupplier reporting =
                () -> {
                    try {
                        growing.grow(clock.nanos(), sink);
                    } catch (RuntimeException e) {
                        sinkFailure = e;
                    }
                    return sinkFailure != null || stopped.getAsBoolean();
                };
        sinkFailure = null;
        connect(new Waiter(clock, reporting));
        if (sinkFailure != null) {
            throw sinkFailure;
        }
    }

    private void endOutage(SampleSink sink) {
        Outage ended = outage;
        if (ended != null && batch.frames > 0) {
            outage = null;
            rate.restart();
            ended.end(accountedUntil, batch, sink);
        }
    }

    private void forward(SampleSink sink, BooleanSupplier stopped) {
        double rateHz = requireNonNull(format).rateHz();
        long now = clock.nanos();
        Sequencer sequencer = connected ? device.sequencer() : null;
        if (outage != null
                && connected
                && (outage.awaitsBacklog(batch.span(), now)
                        || (sequencer != null && sequencer.isHolding()))) {
            return;
        }
        endOutage(sink);
        long span = batch.span();
        if (now - forwardedAt > SMOOTH_NANOS || (sequencer != null && sequencer.isBehind())) {
            // A window that began or ended in a backlog would give a false rate.
            rate.restart();
        } else if (span > 0 && rate.add(span, now)) {
            checkRate(rateHz);
        }
        forwardedAt = batch.frames > 0 ? now : forwardedAt;
        catchUp.pass(batch, rateHz, sink, stopped);
    }

    private void checkRate(double nominalHz) {
        if (rate.partsFrom(nominalHz)) {
            warnings.warn(
                    "samples come at another rate than the nominal one",
                    String.format(
                            Locale.ROOT,
                            ": %.1f Hz for %.1f Hz, so times and filters are off",
                            rate.measuredHz(),
                            nominalHz),
                    "correct source.rate, or check that the link can carry that much");
        }
    }

    /**
     * Returns why the latest try to connect failed, with the remedy; or nothing. Any thread may
     * ask.
     */
    public String trouble() {
        return trouble;
    }

    @Override
    public double measuredHz() {
        return rate.measuredHz();
    }

    @Override
    public String remarks() {
        return Stream.of(
                        connections.get() > 1 ? "reconnections: " + (connections.get() - 1) : "",
                        device.timing())
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("; "));
    }

    @Override
    public void close() {
        device.stop();
    }
}
