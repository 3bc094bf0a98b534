package dev.myogate.drivers.sensor.simulator;

import dev.myogate.drivers.stream.FrameReader;
import dev.myogate.drivers.stream.StreamFormat;
import java.util.List;

/** Spoils stretches of a simulated recording, as things go wrong at a bedside. */
public final class Faults implements FrameReader {
    /** What can go wrong. Each is named after the state of quality that it should bring. */
    public enum FaultKind {
        LOST,
        FLAT,
        SATURATED,
        LEAD_OFF,
        MOTION,
        CLIPPING,
        LOSS,
        HUM
    }

    /** A fault, from one sample up to another; on every channel if {@code channel} is negative. */
    public record Fault(FaultKind kind, int channel, long from, long to) {}

    private static final double PACKET_SECONDS = 0.01;

    private final Simulator simulator;
    private final Fault[] faults;
    private long next;

    public Faults(Simulator simulator, List<Fault> faults) {
        this.simulator = simulator;
        this.faults = faults.toArray(Fault[]::new);
    }

    @Override
    public StreamFormat format() {
        return simulator.format();
    }

    @Override
    public boolean read(double[] frame) {
        simulator.read(frame);
        for (Fault fault : faults) {
            for (int channel = 0;
                    next >= fault.from() && next < fault.to() && channel < format().width();
                    channel++) {
                if (fault.channel() < 0 || fault.channel() == channel) {
                    frame[channel] =
                            spoilt(
                                    fault.kind(),
                                    frame[channel],
                                    (next - fault.from()) / format().rateHz());
                }
            }
        }
        next++;
        return true;
    }

    private static double spoilt(FaultKind kind, double microvolts, double seconds) {
        double mains = StrictMath.sin(2 * Math.PI * 50.03 * seconds);
        return Simulator.converted(
                switch (kind) {
                    case LOST -> Double.NaN;
                    case FLAT -> 0;
                    case SATURATED -> microvolts + 100_000 * mains;
                    case LEAD_OFF -> microvolts / 20 + 10_000 * mains;
                    case MOTION -> microvolts + 3000 * StrictMath.sin(2 * Math.PI * 4 * seconds);
                    case CLIPPING ->
                            microvolts + 33_500 * StrictMath.sin(2 * Math.PI * 83 * seconds);
                    case LOSS ->
                            (long) (seconds / PACKET_SECONDS) % 8 == 0 ? Double.NaN : microvolts;
                    case HUM -> microvolts + 300 * mains;
                });
    }

    @Override
    public void close() {}
}
