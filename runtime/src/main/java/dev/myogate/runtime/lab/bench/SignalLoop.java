package dev.myogate.runtime.lab.bench;

import dev.myogate.drivers.sensor.simulator.Scenario;
import dev.myogate.drivers.sensor.simulator.Simulator;
import dev.myogate.drivers.stream.SampleSink;
import dev.myogate.drivers.stream.StreamFormat;

/** Simulated signal that is made beforehand and played round, so that making it is not timed. */
final class SignalLoop {
    private static final double SECONDS = 12;
    private static final int MAX_VALUES = 1 << 22;
    private static final double BLOCK_SECONDS = 0.01;

    private final StreamFormat format;
    private final double[][] frames;
    private final int block;
    private long played;

    SignalLoop(double rateHz, int channels) {
        Simulator simulator = new Simulator(Scenario.typical(rateHz, channels, 1));
        format = simulator.format();
        frames =
                new double[Math.min((int) Math.ceil(SECONDS * rateHz), MAX_VALUES / channels)]
                        [channels];
        for (double[] frame : frames) {
            simulator.read(frame);
        }
        block = (int) Math.ceil(BLOCK_SECONDS * rateHz);
    }

    StreamFormat format() {
        return format;
    }

    /** Delivers 10 ms of signal, as a live source would. */
    void playBlock(SampleSink sink) {
        for (int i = 0; i < block; i++) {
            sink.frame(frames[(int) (played++ % frames.length)]);
        }
        sink.flush();
    }

    long played() {
        return played;
    }
}
