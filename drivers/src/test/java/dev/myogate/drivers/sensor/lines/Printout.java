package dev.myogate.drivers.sensor.lines;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.myogate.drivers.FakeClock;
import dev.myogate.drivers.link.Link;
import dev.myogate.drivers.sensor.Supervisor;
import dev.myogate.drivers.stream.Channel;
import dev.myogate.drivers.stream.SampleSink;
import dev.myogate.drivers.stream.Scale;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.Waiter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.LongUnaryOperator;

/** What a sketch prints and when, and what a supervised device makes of it on a fake clock. */
final class Printout implements Link, SampleSink {
    final FakeClock clock = new FakeClock();

    /** A frame for each sample period; null where it is lost. */
    final List<double[]> timeline = new ArrayList<>();

    /** When each frame was delivered. */
    final List<Long> deliveredNanos = new ArrayList<>();

    /** From when a line is printed to when it arrives, in nanoseconds. */
    LongUnaryOperator arrival = printed -> printed;

    StreamFormat format;
    int connections;

    private record TimedText(long nanos, String text) {}

    private final Deque<TimedText> script = new ArrayDeque<>();
    private final double rateHz;
    private double seconds = 0.1;
    private long end;
    private double fullScale = StreamFormat.MAX_MAGNITUDE;
    private double largestValue = StreamFormat.MAX_MAGNITUDE;

    Printout(double rateHz) {
        this.rateHz = rateHz;
    }

    /** Sets the limits that {@code source.bits} gives. */
    Printout bits(int bits) {
        fullScale = 1 << bits;
        largestValue = 16 * fullScale;
        return this;
    }

    /** Prints texts that bring their own line ends. */
    Printout print(int count, double hz, IntFunction<String> text) {
        for (int i = 0; i < count; i++) {
            seconds += 1 / hz;
            end = Math.max(end, arrival.applyAsLong((long) (seconds * 1e9)));
            script.add(new TimedText(end, text.apply(i)));
        }
        return this;
    }

    Printout rows(int count, IntFunction<Object> row) {
        return print(count, rateHz, i -> row.apply(i) + "\n");
    }

    Printout silence(double lasting) {
        seconds += lasting;
        return this;
    }

    /** Runs until shortly after the last line has arrived. */
    Printout run(String... names) {
        return runFor(0.01, names);
    }

    Printout runFor(double secondsAfterLast, String... names) {
        Channel any = new Channel("", "", fullScale, Scale.COUNTS);
        LinesDevice.LinesSettings settings =
                new LinesDevice.LinesSettings(rateHz, List.of(names), any, any, largestValue, "");
        long stop = end + (long) (secondsAfterLast * Clock.SECOND);
        try (Supervisor source = new Supervisor(new LinesDevice(this, settings, clock), clock)) {
            format = source.open(() -> clock.now > stop);
            if (format != null) {
                source.stream(this, () -> clock.now > stop && script.isEmpty());
            }
        }
        return this;
    }

    /** Returns one channel's values, without those that are lost. */
    List<Double> values(int channel) {
        return timeline.stream().filter(Objects::nonNull).map(frame -> frame[channel]).toList();
    }

    long lost() {
        return timeline.stream().filter(Objects::isNull).count();
    }

    @Override
    public String name() {
        return "sketch";
    }

    @Override
    public void connect(Waiter waiter) {
        connections++;
    }

    @Override
    public byte[] poll() {
        StringBuilder arrived = new StringBuilder();
        while (!script.isEmpty() && script.peek().nanos <= clock.now && arrived.length() < 4096) {
            arrived.append(script.remove().text);
        }
        return arrived.toString().getBytes(ISO_8859_1);
    }

    @Override
    public void write(byte[] bytes) {}

    @Override
    public void disconnect() {}

    @Override
    public void frame(double[] values) {
        timeline.add(values.clone());
        deliveredNanos.add(clock.now);
    }

    @Override
    public void gap(long frames) {
        for (long i = 0; i < frames; i++) {
            timeline.add(null);
        }
    }

    @Override
    public void flush() {}
}
