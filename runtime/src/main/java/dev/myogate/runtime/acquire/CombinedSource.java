package dev.myogate.runtime.acquire;

import static dev.myogate.kernels.dsp.PlainNumber.plain;
import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.stream.Channel;
import dev.myogate.drivers.stream.SampleSink;
import dev.myogate.drivers.stream.Source;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.InputException;
import dev.myogate.drivers.support.LogThrottle;
import dev.myogate.drivers.time.TimeMap;
import dev.myogate.runtime.worker.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Several sources as one. Its samples tick by the gateway's clock, at the highest of their rates,
 * and each source is resampled to those moments by its own fit. A source that is away, or later
 * than its {@code max_wait}, has no values meanwhile, and the others go on.
 */
public final class CombinedSource implements Source {
    /** Hears of each source as it opens, on the thread that combines. */
    public interface OpeningListener {
        void opened(NamedSource source, Acquisition.OpenStream stream, TimeMap times);
    }

    private static final long POLL_NANOS = 10 * Clock.MILLI, STOP_MILLIS = 450;
    private static final double TURN_SECONDS = 0.25, MAX_HISTORY_SECONDS = 0.5;

    /** A mistake in one source ends the run only while whoever started it is likely to be there. */
    private static final double STARTING_SECONDS = 15;

    private static final double UNKNOWN_SECONDS = 5;

    private final SourceLane[] lanes;
    private final int[] widths;
    private final boolean[] leftOut;
    private final OpeningListener listener;
    private final Clock clock;
    private final LogThrottle log;
    private final double longestWait;
    private final Runnable wake = this::wake;
    private volatile @Nullable Thread combining;
    private volatile @Nullable StreamFormat format;
    private double startedAt;
    private double origin = Double.NaN;
    private long sent;
    private volatile boolean faultless = true;

    /** With {@code recording}, each source keeps its own samples for the listener to store. */
    public CombinedSource(
            List<NamedSource> sources,
            boolean recording,
            OpeningListener listener,
            Workers workers) {
        lanes =
                sources.stream()
                        .map(source -> new SourceLane(source, recording, workers))
                        .toArray(SourceLane[]::new);
        widths = new int[lanes.length];
        leftOut = new boolean[lanes.length];
        this.listener = listener;
        clock = workers.clock();
        log = new LogThrottle("", clock);
        longestWait = sources.stream().mapToDouble(NamedSource::maxWaitSeconds).max().orElseThrow();
    }

    @Override
    public double rateHz() {
        StreamFormat known = format;
        return known != null
                ? known.rateHz()
                : Stream.of(lanes).mapToDouble(lane -> lane.source().rateHz()).max().orElseThrow();
    }

    @Override
    public @Nullable StreamFormat open(BooleanSupplier stopped) {
        if (combining == null) {
            combining = Thread.currentThread();
            startedAt = now();
            Stream.of(lanes).forEach(lane -> lane.acquisition().worker().start());
        }
        while (format == null && !stopped.getAsBoolean()) {
            double lead = takeIn();
            if (lead > Double.NEGATIVE_INFINITY && knowsEveryFormat()) {
                double first =
                        Stream.of(lanes)
                                .mapToDouble(SourceLane::firstSeconds)
                                .filter(Double::isFinite)
                                .min()
                                .orElse(lead);
                format = combinedFormat();
                origin = Math.max(first, lead - MAX_HISTORY_SECONDS);
            } else if (areAllOver()) {
                return null;
            } else {
                clock.park(POLL_NANOS);
            }
        }
        return format;
    }

    private void wake() {
        LockSupport.unpark(combining);
    }

    private double now() {
        return clock.nanos() / 1e9;
    }

    private boolean knowsEveryFormat() {
        for (SourceLane lane : lanes) {
            if (lane.format() == null) {
                if (now() - startedAt > UNKNOWN_SECONDS) {
                    log.warn(
                            lane.named().name()
                                    + ": only the sensor can tell its channels, so detection, markers and trials wait until it has connected once",
                            "; the other sources are being recorded",
                            "connect it; or for a lines source, list its channels by name");
                }
                return false;
            }
        }
        return true;
    }

    private StreamFormat combinedFormat() {
        List<Channel> channels = new ArrayList<>();
        double rateHz = 0;
        for (int i = 0; i < lanes.length; i++) {
            StreamFormat own = requireNonNull(lanes[i].format());
            channels.addAll(own.prefixed(lanes[i].named().channel("")).channels());
            widths[i] = own.width();
            rateHz = Math.max(rateHz, own.rateHz());
        }
        if (channels.size() > StreamFormat.MAX_CHANNELS) {
            throw new InputException(
                    "source",
                    "the sources have " + channels.size() + " channels together",
                    "use at most " + StreamFormat.MAX_CHANNELS);
        }
        return new StreamFormat(rateHz, channels);
    }

    /** Takes in what the sources have, and returns the time that the foremost has reached. */
    private double takeIn() {
        double lead = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < lanes.length; i++) {
            SourceLane lane = lanes[i];
            Acquisition.OpenStream opened = lane.newlyOpen(longestWait, wake);
            if (opened != null) {
                listener.opened(lane.named(), opened, lane.acquisition().times());
            }
            lane.take(timeOf(sent));
            if (lane.isOver() && !leftOut[i]) {
                leftOut[i] = true;
                ended(lane);
            }
            lead = Math.max(lead, lane.reach());
        }
        return Math.min(lead, now());
    }

    private void ended(SourceLane lane) {
        faultless &= lane.acquisition().worker().hasEndedWell();
        try {
            lane.acquisition().rethrow();
        } catch (InputException e) {
            if (format == null || now() - startedAt < STARTING_SECONDS) {
                throw e;
            }
            faultless = false;
            log.warn(
                    lane.named().name() + " is left out of this run",
                    ": " + e.getMessage(),
                    e.remedy());
        }
    }

    private boolean areAllOver() {
        for (SourceLane lane : lanes) {
            if (!lane.isOver()) {
                return false;
            }
        }
        return true;
    }

    private double timeOf(long sample) {
        StreamFormat known = format;
        return known == null ? Double.NaN : origin + sample / known.rateHz();
    }

    @Override
    public void stream(SampleSink sink, BooleanSupplier stopped) {
        double[] frame = new double[requireNonNull(format, "not open").width()];
        while (!stopped.getAsBoolean()) {
            boolean more = turn(sink, frame);
            if (!more && areAllOver()) {
                return;
            }
            if (!more) {
                clock.park(POLL_NANOS);
            }
        }
        stopSources();
        turn(sink, frame);
    }

    /** Passes on what can be combined, and returns whether more is at hand. */
    private boolean turn(SampleSink sink, double[] frame) {
        double lead = takeIn(), limit = lead, now = now(), rateHz = rateHz();
        boolean backlog = false;
        for (SourceLane lane : lanes) {
            limit = lane.isAwaited(lead, now) ? Math.min(limit, lane.reach()) : limit;
            backlog |= lane.hasBacklog();
        }
        long first = sent;
        while (timeOf(sent) <= limit && sent - first < TURN_SECONDS * rateHz) {
            double seconds = timeOf(sent++);
            for (int i = 0, offset = 0; i < lanes.length; offset += widths[i++]) {
                lanes[i].valuesAt(seconds, 1 / rateHz, frame, offset, widths[i]);
            }
            // Even without any value it is a frame, so that the axis is never fitted anew.
            sink.frame(frame);
        }
        if (sent > first) {
            sink.takenAt(Math.round(timeOf(sent - 1) * 1e9));
            sink.flush();
        }
        return sent > first && (backlog || timeOf(sent) <= limit);
    }

    private void stopSources() {
        Stream.of(lanes).forEach(lane -> lane.acquisition().worker().stop());
        long end = clock.nanos() + STOP_MILLIS * Clock.MILLI;
        for (SourceLane lane : lanes) {
            lane.acquisition().worker().awaitEnd(Math.max(1, (end - clock.nanos()) / Clock.MILLI));
        }
    }

    /** Returns whether no source has ended in a failure. Any thread may ask. */
    public boolean isFaultless() {
        return faultless;
    }

    /** Any thread may ask. */
    public List<SourceStatus> status() {
        return Stream.of(lanes).map(SourceLane::status).toList();
    }

    @Override
    public String remarks() {
        return Stream.of(lanes).map(CombinedSource::remarksOn).collect(Collectors.joining("; "));
    }

    private static String remarksOn(SourceLane lane) {
        SourceStatus last = lane.status();
        String rate =
                Double.isNaN(last.measuredHz())
                        ? ""
                        : String.format(
                                Locale.ROOT,
                                "measured %.1f Hz for %s Hz",
                                last.measuredHz(),
                                plain(last.rateHz()));
        String late =
                last.lateSeconds() == 0
                        ? ""
                        : String.format(
                                Locale.ROOT, "%.2f s too late to combine", last.lateSeconds());
        String told =
                Stream.of(
                                last.link().equals("waiting") ? "never connected" : "",
                                rate,
                                late,
                                lane.source().remarks())
                        .filter(part -> !part.isEmpty())
                        .collect(Collectors.joining(", "));
        return last.name() + ": " + (told.isEmpty() ? "no trouble" : told);
    }

    @Override
    public void close() {
        if (combining == null) {
            Stream.of(lanes).forEach(lane -> lane.source().close());
        } else {
            stopSources();
        }
    }
}
