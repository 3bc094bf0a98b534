package dev.myogate.drivers.sensor.simulator;

import dev.myogate.drivers.stream.FrameReader;
import dev.myogate.drivers.stream.StreamFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;

/** Changes stretches of a simulated recording, as bodies and bedsides do. */
public final class Faults implements FrameReader {
    /**
     * What can happen. Those up to {@code STIMULATION} are named after the state of quality that
     * they should bring.
     */
    public enum FaultKind {
        LOST(0),
        FLAT(0),
        SATURATED(0),
        LEAD_OFF(0),
        MOTION(0),
        CLIPPING(0),
        LOSS(0),
        HUM(35),
        ECG(32),
        STIMULATION(50),
        SWAY(32),
        RESTLESS(3),
        /**
         * The muscle works, whatever it would have done. Where several overlap, the strongest
         * counts.
         */
        CONTRACTION(20),
        /** The muscle rests, but for a contraction. */
        REST(0),
        /** The sensor gives exactly zero at rest. */
        GATED(0),
        /** The sensor gives the smoothed magnitude. */
        ENVELOPE(0);

        private final double usualDb;

        FaultKind(double usualDb) {
            this.usualDb = usualDb;
        }

        public double usualDb() {
            return usualDb;
        }
    }

    /**
     * A fault, from one sample up to another; on every channel if {@code channel} is negative.
     *
     * @param levelDb over the noise, for the kinds that add something: the height of heartbeats and
     *     pulses, and the RMS of the rest
     */
    public record Fault(FaultKind kind, int channel, long from, long to, double levelDb) {
        public Fault(FaultKind kind, int channel, long from, long to) {
            this(kind, channel, from, to, kind.usualDb);
        }
    }

    private static final double PACKET_SECONDS = 0.01;
    private static final double ENVELOPE_SECONDS = 0.08;

    private final Simulator simulator;
    private final double rateHz;
    private final Episode[] episodes;
    private final double[] forced;
    private long next;

    public Faults(Simulator simulator, List<Fault> faults) {
        this.simulator = simulator;
        rateHz = simulator.format().rateHz();
        forced = new double[simulator.format().width()];
        Random seeds = new Random(simulator.seed() + 1);
        List<Episode> all = new ArrayList<>();
        for (Fault fault : faults) {
            // Each channel gets the same draw: they share one heart, and one mains.
            long seed = seeds.nextLong();
            for (int channel = 0; channel < forced.length; channel++) {
                if (fault.channel() < 0 || fault.channel() == channel) {
                    all.add(new Episode(fault, channel, new UnsharedRandom(seed)));
                }
            }
        }
        episodes = all.toArray(Episode[]::new);
    }

    @Override
    public StreamFormat format() {
        return simulator.format();
    }

    @Override
    public boolean read(double[] frame) {
        Arrays.fill(forced, -1);
        for (Episode episode : episodes) {
            if (episode.isUnderWay()) {
                forced[episode.channel] = Math.max(forced[episode.channel], episode.effort());
            }
        }
        simulator.read(frame, forced);
        for (Episode episode : episodes) {
            if (episode.isUnderWay()) {
                frame[episode.channel] =
                        Simulator.converted(episode.changed(frame[episode.channel]));
            }
        }
        next++;
        return true;
    }

    @Override
    public void close() {}

    /** One fault on one channel. */
    private final class Episode {
        final int channel;
        private final Fault fault;
        private final double level;
        private final double ramp;
        private final DoubleSupplier added;
        private double slow = Double.NaN;
        private double smoothed;

        Episode(Fault fault, int channel, Random random) {
            this.fault = fault;
            this.channel = channel;
            level = Scenario.amplitude(fault.levelDb());
            double longest =
                    switch (fault.kind()) {
                        case SWAY -> 0.8;
                        case HUM -> random.nextBoolean() ? 0.15 : 0.01;
                        case CONTRACTION -> 0.05;
                        default -> 0;
                    };
            ramp = Math.max(1, rateHz * longest * Scenario.between(random, 0.1, 1));
            added =
                    switch (fault.kind()) {
                        case HUM -> Artefacts.hum(rateHz, random);
                        case ECG -> Artefacts.heartbeats(rateHz, random);
                        case STIMULATION -> Artefacts.stimulation(rateHz, random);
                        case SWAY -> Artefacts.sway(rateHz, random);
                        case RESTLESS -> Artefacts.restlessness(rateHz, random);
                        default -> () -> 0;
                    };
        }

        boolean isUnderWay() {
            return next >= fault.from() && next < fault.to();
        }

        private double strength() {
            return level
                    * Math.min(
                            1,
                            (double) Math.min(next - fault.from() + 1, fault.to() - next) / ramp);
        }

        /** Returns the muscle's RMS, or a negative number to leave it be. */
        double effort() {
            return fault.kind() == FaultKind.CONTRACTION
                    ? strength()
                    : fault.kind() == FaultKind.REST ? 0 : -1;
        }

        double changed(double microvolts) {
            double seconds = (next - fault.from()) / rateHz;
            return switch (fault.kind()) {
                case LOST -> Double.NaN;
                case FLAT -> 0;
                case SATURATED -> microvolts + 100_000 * sine(50.03, seconds);
                case LEAD_OFF -> microvolts / 20 + 10_000 * sine(50.03, seconds);
                case MOTION -> microvolts + 3000 * sine(4, seconds);
                case CLIPPING -> microvolts + 33_500 * sine(83, seconds);
                case LOSS -> (long) (seconds / PACKET_SECONDS) % 8 == 0 ? Double.NaN : microvolts;
                case GATED -> simulator.isActive(channel) ? microvolts : 0;
                case ENVELOPE -> envelope(microvolts);
                default ->
                        microvolts + Simulator.NOISE_MICROVOLTS * strength() * added.getAsDouble();
            };
        }

        private double envelope(double microvolts) {
            if (!Double.isNaN(microvolts)) {
                slow =
                        Double.isNaN(slow)
                                ? microvolts
                                : slow + (microvolts - slow) * Math.min(0.5, 120 / rateHz);
                smoothed += (Math.abs(microvolts - slow) - smoothed) / (ENVELOPE_SECONDS * rateHz);
            }
            return Double.isNaN(microvolts) ? microvolts : smoothed;
        }

        private double sine(double hertz, double seconds) {
            return StrictMath.sin(2 * Math.PI * hertz * seconds);
        }
    }
}
