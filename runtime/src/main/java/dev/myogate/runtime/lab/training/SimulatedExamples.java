package dev.myogate.runtime.lab.training;

import dev.myogate.drivers.sensor.simulator.Faults;
import dev.myogate.drivers.sensor.simulator.RandomFaults;
import dev.myogate.drivers.sensor.simulator.Scenario;
import dev.myogate.drivers.sensor.simulator.Simulator;
import dev.myogate.drivers.stream.FrameReader;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.runtime.learn.Example;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;

/** Recordings from the simulator, in random conditions. */
public final class SimulatedExamples {
    private static final double SECONDS = 20;

    /** Taken in turn, so the usual rates come up most. */
    private static final double[] RATES_HZ = {
        1000, 200, 2000, 1000, 1000, 500, 2000, 250, 1000, 4000, 200, 2000, 1000, 10_000, 500, 1000,
        2048, 1260, 200, 1000
    };

    /** Few knocks look like a contraction, so it takes many to learn those. */
    private static final int KNOCKED_EVERY = 7;

    private static final double KNOCKS_PER_SECOND = 3;

    private SimulatedExamples() {}

    /**
     * Returns so many recordings of 20 s.
     *
     * @param rateHz their rate, or NaN for a spread of rates from 200 Hz to 48 kHz
     */
    public static List<Example> of(int count, double rateHz, long seed) {
        Random seeds = new Random(seed);
        List<Example> examples = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Scenario drawn =
                    Scenario.random(Double.isNaN(rateHz) ? rate(i) : rateHz, seeds.nextLong());
            Scenario scenario =
                    i % KNOCKED_EVERY == KNOCKED_EVERY - 1
                            ? drawn.knockedAtRest(KNOCKS_PER_SECOND)
                            : drawn;
            examples.add(
                    new Example("simulated recording " + (i + 1), "", "", () -> open(scenario)));
        }
        return examples;
    }

    /**
     * High rates take long to simulate and differ little, so one recording in a hundred is enough.
     */
    private static double rate(int index) {
        return index % 100 == 3 ? 48_000 : RATES_HZ[index % RATES_HZ.length];
    }

    private static Example.Opened open(Scenario scenario) {
        Simulator simulator = new Simulator(scenario);
        Faults disturbed =
                new Faults(simulator, RandomFaults.of(scenario.rateHz(), SECONDS, scenario.seed()));
        BitSet active = new BitSet();
        FrameReader frames =
                new FrameReader() {
                    private int next;

                    @Override
                    public StreamFormat format() {
                        return simulator.format();
                    }

                    @Override
                    public boolean read(double[] frame) {
                        disturbed.read(frame);
                        active.set(next, simulator.isActive(0));
                        return next++ < SECONDS * scenario.rateHz();
                    }

                    @Override
                    public void close() {}
                };
        return new Example.Opened(frames, (channel, sample) -> active.get((int) sample));
    }
}
