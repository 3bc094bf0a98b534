package dev.myogate.drivers.sensor;

import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.stream.SampleSink;
import dev.myogate.drivers.stream.Source;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.DeviceException;
import dev.myogate.drivers.support.LogThrottle;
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
    /** Shorter silences are taken for buffering, which Bluetooth and USB both do. */
    private static final long STALL_NANOS = Clock.SECOND;

    private static final long SMOOTH_NANOS = 300 * Clock.MILLI;
    private static final long WATCHDOG_NANOS = 2 * Clock.SECOND;
    private static final long FIRST_DATA_MILLIS = 5000;
    private static final long FIRST_RETRY_MILLIS = 250, LAST_RETRY_MILLIS = 2000;

    /**
     * What a stall is reported as at first: enough to end an activation. If its frames then prove
     * to be only late, that many are dropped, which keeps time true.
     */
    private static final double STALL_GAP_SECONDS = 0.25;

    private final Device device;
    private final Clock clock;
    private final LogThrottle warnings;
    private final Batch batch = new Batch();
    private final RateWatch rate = new RateWatch();
    private @Nullable StreamFormat format;
    private long retryMillis;
    private long lastFrameAt;

    /** The frames reported lost since the last good one. */
    private long reported;

    /** How many of the frames to come stand in a time that was reported as a gap. */
    private long owed;

    private final AtomicInteger connections = new AtomicInteger();

    public Supervisor(Device device, Clock clock) {
        this.device = device;
        this.clock = clock;
        warnings = new LogThrottle(device.name());
    }

    @Override
    public double rateHz() {
        return device.rateHz();
    }

    @Override
    public @Nullable StreamFormat open(BooleanSupplier stopped) {
        return connect(new Waiter(clock, stopped)) ? format : null;
    }

    /** Tries until the batch holds the first frames, or until stopped. */
    private boolean connect(Waiter waiter) {
        while (true) {
            try {
                waiter.pause(retryMillis);
                start(waiter);
                retryMillis = 0;
                connections.incrementAndGet();
                warnings.recovered("connected");
                return true;
            } catch (DeviceException e) {
                fail(e);
            } catch (Waiter.Stopped e) {
                return false;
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
        BooleanSupplier flowing =
                () -> {
                    batch.clear(found.width());
                    device.poll(batch);
                    return batch.frames > 0;
                };
        if (!waiter.until(flowing, FIRST_DATA_MILLIS)) {
            throw new DeviceException(
                    "it was set up, but sends no samples",
                    "check that source.type and its keys match the board and its firmware");
        }
        format = found;
    }

    private void fail(DeviceException e) {
        warnings.warn(e.getMessage() + "; trying again until it works", "", e.remedy());
        device.stop();
        retryMillis = Math.min(LAST_RETRY_MILLIS, Math.max(FIRST_RETRY_MILLIS, 2 * retryMillis));
    }

    @Override
    public void stream(SampleSink sink, BooleanSupplier stopped) {
        double rateHz = requireNonNull(format, "not open").rateHz();
        // The outage is reported as it grows, so that an open activation ends without waiting for
        // data.
        Waiter inOutage =
                new Waiter(
                        clock,
                        () -> {
                            reportUpTo(clock.nanos(), 0, rateHz, sink);
                            return stopped.getAsBoolean();
                        });
        lastFrameAt = clock.nanos();
        while (!stopped.getAsBoolean()) {
            try {
                forward(rateHz, sink);
                device.poll(batch);
                Sequencer sequencer = device.sequencer();
                boolean holding = sequencer != null && sequencer.isHolding();
                if (batch.frames == 0 && !holding && clock.nanos() - lastFrameAt > WATCHDOG_NANOS) {
                    throw new DeviceException(
                            "it has stopped sending samples", "check its power and its link");
                }
            } catch (DeviceException e) {
                releaseHeld(rateHz, sink);
                fail(e);
                if (!connect(inOutage)) {
                    return;
                }
                reportUpTo(clock.nanos(), batch.frames + batch.lost, rateHz, sink);
                reported = 0;
                owed = 0;
                lastFrameAt = clock.nanos();
            }
        }
        releaseHeld(rateHz, sink);
    }

    private void releaseHeld(double rateHz, SampleSink sink) {
        Sequencer sequencer = device.sequencer();
        if (sequencer != null) {
            sequencer.finish(batch);
        }
        forward(rateHz, sink);
    }

    private void forward(double rateHz, SampleSink sink) {
        long now = clock.nanos();
        long frames = batch.frames;
        long lost = batch.lost;
        long lastFrameBefore = lastFrameAt;
        boolean stalled = now - lastFrameAt > STALL_NANOS;
        if (frames == 0) {
            // Damaged frames are no sign of life: a trickle of them must not hide an outage.
            batch.replay(sink, 0);
            reported += lost;
            long before = reported;
            reportUpTo(
                    lastFrameAt + (stalled ? (long) (STALL_GAP_SECONDS * Clock.SECOND) : 0),
                    0,
                    rateHz,
                    sink);
            owed += reported - before;
        } else {
            if (stalled && device.sequencer() == null) {
                // With nothing else to go by, whatever the batch does not make up for was lost.
                long due = (long) ((now - lastFrameAt) / 1e9 * rateHz);
                owed = Math.min(owed, Math.max(0, reported + frames + lost - due));
                reportUpTo(now, frames + lost, rateHz, sink);
            }
            owed = batch.replay(sink, owed);
            reported = 0;
            lastFrameAt = now;
        }
        if (now - lastFrameBefore > SMOOTH_NANOS) {
            // A window that ended in a backlog would read as a low rate.
            rate.restart();
        } else if (frames + lost > 0 && rate.add(frames + lost, now) && rate.partsFrom(rateHz)) {
            warnings.warn(
                    "samples come at another rate than the nominal one",
                    String.format(
                            Locale.ROOT,
                            ": %.1f Hz for %.1f Hz, so times and filters are off",
                            rate.measuredHz(),
                            rateHz),
                    "correct source.rate, or check that the link can carry that much");
        }
    }

    /**
     * Reports as lost what should have come by a moment, less the frames that are about to be
     * passed on.
     */
    private void reportUpTo(long moment, long coming, double rateHz, SampleSink sink) {
        long lost = (long) ((moment - lastFrameAt) / 1e9 * rateHz) - coming;
        if (lost > reported) {
            sink.gap(lost - reported);
            sink.flush();
            reported = lost;
            rate.restart();
        }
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
