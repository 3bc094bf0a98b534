package dev.myogate.drivers.sensor.simulator;

import dev.myogate.drivers.stream.Channel;
import dev.myogate.drivers.stream.FrameReader;
import dev.myogate.drivers.stream.Scale;
import dev.myogate.drivers.stream.StreamFormat;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** An endless recording in microvolts. The same scenario gives the same samples on any machine. */
public final class Simulator implements FrameReader {
    static final double NOISE_MICROVOLTS = 4;
    private static final double FULL_SCALE = 32_768;

    /** The step of a 24-bit converter. */
    private static final double STEP = FULL_SCALE / (1 << 23);

    private final StreamFormat format;
    private final long seed;
    private final Bursts bursts;
    private final double[] efforts;
    private final double[] unforced;
    private final Electrode[] electrodes;

    public Simulator(Scenario scenario) {
        seed = scenario.seed();
        efforts = new double[scenario.channels()];
        unforced = new double[scenario.channels()];
        Arrays.fill(unforced, -1);
        Random seeds = new Random(scenario.seed());
        bursts = new Bursts(scenario, new Random(seeds.nextLong()));
        electrodes = new Electrode[scenario.channels()];
        Arrays.setAll(
                electrodes, i -> new Electrode(scenario, new UnsharedRandom(seeds.nextLong())));
        format =
                new StreamFormat(
                        scenario.rateHz(),
                        IntStream.range(0, electrodes.length)
                                .mapToObj(
                                        i ->
                                                new Channel(
                                                        Channel.defaultName(i),
                                                        "uV",
                                                        FULL_SCALE,
                                                        new Scale(STEP, 0)))
                                .toList());
    }

    @Override
    public StreamFormat format() {
        return format;
    }

    @Override
    public boolean read(double[] frame) {
        read(frame, unforced);
        return true;
    }

    long seed() {
        return seed;
    }

    /** Reads a frame in which each muscle has the RMS that is given, unless that is negative. */
    void read(double[] frame, double[] forced) {
        bursts.advance();
        for (int channel = 0; channel < electrodes.length; channel++) {
            efforts[channel] = forced[channel] < 0 ? bursts.amplitude(channel) : forced[channel];
            double microvolts = NOISE_MICROVOLTS * electrodes[channel].next(efforts[channel]);
            frame[channel] = converted(microvolts);
        }
    }

    static double converted(double microvolts) {
        return Double.isNaN(microvolts) ? microvolts : STEP * Scale.nearest(microvolts / STEP);
    }

    /** Returns the truth: whether a channel's muscle was active in the frame last read. */
    public boolean isActive(int channel) {
        return efforts[channel] > 0;
    }

    @Override
    public void close() {}
}
