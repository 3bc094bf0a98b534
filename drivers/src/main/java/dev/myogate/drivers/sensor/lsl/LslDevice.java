package dev.myogate.drivers.sensor.lsl;

import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.link.lsl.LslChannel;
import dev.myogate.drivers.link.lsl.LslHeader;
import dev.myogate.drivers.link.lsl.LslInlet;
import dev.myogate.drivers.link.lsl.LslSearch;
import dev.myogate.drivers.sensor.Device;
import dev.myogate.drivers.sensor.Selection;
import dev.myogate.drivers.stream.SampleSink;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.DeviceException;
import dev.myogate.drivers.support.InputException;
import dev.myogate.drivers.support.LogThrottle;
import dev.myogate.drivers.support.Waiter;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds a stream of Lab Streaming Layer, and reads it as a sensor. */
public final class LslDevice implements Device {
    public static final int USUAL_HZ = 1000;

    private static final long SEARCH_MILLIS = 3000, LOOK_MILLIS = 50, ANSWER_MILLIS = 5000;

    /** liblsl asks the peers that its config lists half a second after everyone else. */
    private static final long RIVALS_MILLIS = 800;

    /** A first connection gathers samples for so long, to learn their jitter and their clock. */
    private static final double GATHER_SECONDS = 0.7;

    private static final double WAIT_SECONDS = 0.005;
    private static final int MAX_FRAMES_A_POLL = 4096, MAX_LISTED = 8;

    private final StreamQuery query;
    private final LslLayout layout;
    private final double jitterSeconds;
    private final Clock clock = Clock.SYSTEM;
    private final SenderClock senderClock;
    private final ScaleWatch scales;

    /** The first stream that gave samples. Every later one must be its like. */
    private volatile @Nullable Subscription kept;

    private @Nullable LslInlet inlet;

    public LslDevice(StreamQuery query, LslLayout layout, double jitterSeconds) {
        this.query = query;
        this.layout = layout;
        this.jitterSeconds = jitterSeconds;
        LogThrottle warnings = new LogThrottle(nameOf(query), clock);
        senderClock = new SenderClock(warnings);
        scales = new ScaleWatch((cause, remedy) -> warnings.warn(cause, "", remedy));
    }

    public static String nameOf(StreamQuery query) {
        return "lsl stream " + query.wording();
    }

    @Override
    public String name() {
        return nameOf(query);
    }

    @Override
    public double rateHz() {
        Subscription known = kept;
        if (known != null) {
            return known.header.rateHz();
        }
        return Double.isNaN(layout.rateHz()) ? USUAL_HZ : layout.rateHz();
    }

    @Override
    public @Nullable StreamFormat expectedFormat() {
        return layout.expected();
    }

    @Override
    public StreamFormat start(Waiter waiter) {
        LslHeader header;
        LslInlet opened;
        try (LslSearch search = new LslSearch()) {
            header = find(search, waiter);
            layout.requireSignal(header);
            opened = search.open(header);
            inlet = opened;
        }
        Selection selection = layout.select(header, describe(opened, waiter));
        Subscription known = kept;
        if (known != null && !known.isLike(header, selection)) {
            throw new DeviceException(
                    "it now gives other channels or another rate than at the start",
                    "set its program up as before, or restart myogate");
        }
        Subscription next = known == null ? new Subscription(header, selection) : known;
        next.frames.restart(now());
        senderClock.restart(now());
        if (known == null) {
            gather(next, waiter);
        }
        return selection.format();
    }

    private void gather(Subscription first, Waiter waiter) {
        if (!waiter.until(() -> receive(first), ANSWER_MILLIS)) {
            throw new DeviceException(
                    "the stream is there, but sends no samples", "start it in its program");
        }
        for (double end = now() + GATHER_SECONDS; now() < end; waiter.pause(0)) {
            receive(first);
        }
        kept = first;
    }

    private LslHeader find(LslSearch search, Waiter waiter) {
        Subscription known = kept;
        LslHeader earlier = known == null ? null : known.header;
        List<LslHeader> found = List.of();
        List<LslHeader> matching = List.of();
        for (long spent = 0; matching.isEmpty() && spent < SEARCH_MILLIS; spent += LOOK_MILLIS) {
            waiter.pause(LOOK_MILLIS);
            found = search.found();
            matching = query.among(found, earlier);
        }
        if (matching.size() == 1
                && (earlier == null || !StreamQuery.sameId(matching.get(0), earlier))) {
            waiter.pause(RIVALS_MILLIS);
            found = search.found();
            matching = query.among(found, earlier);
        }
        if (matching.isEmpty()) {
            throw new DeviceException(
                    "it is not found",
                    "start its program, on this network and with no firewall between; "
                            + (found.isEmpty()
                                    ? "no stream answers"
                                    : "these answer: " + listed(found)));
        }
        if (matching.size() > 1) {
            throw new InputException(
                    layout.wiring().place(),
                    matching.size() + " streams match",
                    "tell them apart, or stop the others: " + listed(matching));
        }
        return matching.get(0);
    }

    private static String listed(List<LslHeader> streams) {
        return streams.stream()
                .map(LslHeader::asKeys)
                .sorted()
                .limit(MAX_LISTED)
                .collect(Collectors.joining("; "));
    }

    private static List<LslChannel> describe(LslInlet opened, Waiter waiter) {
        List<LslChannel> channels =
                waiter.until(() -> opened.channels() != null, ANSWER_MILLIS)
                        ? opened.channels()
                        : null;
        if (channels == null) {
            throw new DeviceException(
                    "the stream is found, but takes no connection",
                    "open LSL's ports in the firewall of the machine that sends it");
        }
        return channels;
    }

    @Override
    public void poll(SampleSink sink) {
        Subscription stream = requireNonNull(kept);
        receive(stream);
        deliver(stream, sink, now());
    }

    /** Reads what has come, and returns whether anything had. */
    private boolean receive(Subscription stream) {
        LslInlet open = requireNonNull(inlet);
        senderClock.follow(open, now());
        for (int count = 0; count < MAX_FRAMES_A_POLL; count++) {
            double stamp = open.pull(stream.pulled, count == 0 ? WAIT_SECONDS : 0);
            if (stamp == 0) {
                return count > 0;
            }
            for (int channel = 0; channel < stream.inputs.length; channel++) {
                stream.chosen[channel] = stream.pulled[stream.inputs[channel]];
            }
            scales.look(stream.selection.format(), stream.chosen);
            stream.frames.add(stream.chosen, stamp, now());
        }
        return true;
    }

    private void deliver(Subscription stream, SampleSink sink, double holdingAt) {
        double stamp = stream.frames.drainTo(sink, holdingAt);
        double taken = Double.isNaN(stamp) ? stamp : senderClock.localOf(stamp, now());
        if (!Double.isNaN(taken)) {
            sink.takenAt(Math.round(taken * 1e9));
        }
    }

    @Override
    public void finish(SampleSink sink) {
        deliver(requireNonNull(kept), sink, Double.POSITIVE_INFINITY);
    }

    @Override
    public void stop() {
        LslInlet open = inlet;
        inlet = null;
        if (open != null) {
            open.close();
        }
    }

    private double now() {
        return clock.nanos() / 1e9;
    }

    /** A stream's chosen channels, and the room for reading them. */
    private final class Subscription {
        final LslHeader header;
        final Selection selection;
        final int[] inputs;
        final double[] pulled;
        final double[] chosen;
        final StampedFrames frames;

        Subscription(LslHeader header, Selection selection) {
            this.header = header;
            this.selection = selection;
            inputs = selection.inputs().stream().mapToInt(Integer::intValue).toArray();
            pulled = new double[header.width()];
            chosen = new double[inputs.length];
            frames = new StampedFrames(inputs.length, header.rateHz(), jitterSeconds);
        }

        boolean isLike(LslHeader other, Selection otherSelection) {
            return other.width() == header.width() && otherSelection.equals(selection);
        }
    }
}
