package dev.myogate.runtime.lab.scoring;

import dev.myogate.drivers.sensor.simulator.Faults.FaultKind;
import dev.myogate.kernels.dsp.WholeRecord;
import dev.myogate.kernels.heart.EcgRemover;
import dev.myogate.kernels.quality.ChannelQuality;
import dev.myogate.kernels.quality.Quality;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Prints how often quality names heartbeats, stimulation and the wrong kind of sensor, where they
 * are and where they are not. Its argument is a folder with clean, modulated, streams and gestures,
 * each with an index.csv, and artefacts/heart.csv.gz.
 */
public final class DiagnosisStudy {
    private static final Set<Quality> DIAGNOSES =
            Set.of(
                    Quality.ECG,
                    Quality.STIMULATION,
                    Quality.ENVELOPE,
                    Quality.REPEATING,
                    Quality.GATED);

    private DiagnosisStudy() {}

    public static void main(String[] args) {
        Path data = Path.of(args[0]);
        List<StudyChannel> clean = StudyChannel.readAll(data.resolve("clean"), "");
        List<StudyChannel> streams = StudyChannel.readAll(data.resolve("streams"), "");
        falseAlarms("clean", clean);
        falseAlarms("modulated", StudyChannel.readAll(data.resolve("modulated"), ""));
        falseAlarms("streams", streams);
        falseAlarms("myo-armband", StudyChannel.readAll(data.resolve("gestures"), "myo-armband"));
        List<StudyChannel> envelopes = StudyChannel.readAll(data.resolve("gestures"), "unibo");
        for (Quality state : List.of(Quality.ENVELOPE, Quality.MOTION, Quality.CLIPPING)) {
            named("unibo", state, envelopes);
        }
        double[] heart = StudyChannel.read(data.resolve("artefacts/heart.csv.gz"), 1000)[0];
        addedTo("clean", clean.stream().filter(own -> own.seconds() >= 10).toList(), heart);
        addedTo(
                "streams",
                IntStream.range(0, streams.size() / 7).mapToObj(i -> streams.get(7 * i)).toList(),
                heart);
        for (FaultKind kind :
                List.of(
                        FaultKind.ECG,
                        FaultKind.STIMULATION,
                        FaultKind.GATED,
                        FaultKind.ENVELOPE)) {
            for (double rateHz : new double[] {250, 1000, 2000}) {
                named(
                        "simulator at " + rateHz + " Hz",
                        Quality.valueOf(kind.name()),
                        simulated(kind, rateHz));
            }
        }
        for (FaultKind kind :
                List.of(FaultKind.SWAY, FaultKind.MOTION, FaultKind.HUM, FaultKind.RESTLESS)) {
            falseAlarms("simulated " + kind, simulated(kind, 1000));
        }
    }

    private static void addedTo(String name, List<StudyChannel> channels, double[] heart) {
        for (int size : new int[] {8, 15, 30, 50}) {
            named(
                    name + " + heart x" + size,
                    Quality.ECG,
                    each(channels, (own, i) -> own.plus(own.fitted(heart, 997 * i), size)));
        }
        for (int size : new int[] {30, 100, 300}) {
            named(
                    name + " + pulses x" + size,
                    Quality.STIMULATION,
                    each(channels, (own, i) -> own.plus(pulses(own, 20 + 10 * (i % 3)), size)));
        }
        for (double times : new double[] {1.5, 2, 5}) {
            named(
                    name + " read x" + times,
                    Quality.REPEATING,
                    each(channels, (own, i) -> repeated(own, times)));
        }
    }

    private static List<StudyChannel> each(
            List<StudyChannel> channels, BiFunction<StudyChannel, Integer, StudyChannel> change) {
        return IntStream.range(0, channels.size())
                .mapToObj(i -> change.apply(channels.get(i), i))
                .toList();
    }

    private static double[] pulses(StudyChannel channel, double hertz) {
        double[] pulses = new double[channel.samples().length];
        for (double at = 0; at < pulses.length - 1; at += channel.rateHz() / hertz) {
            pulses[(int) at] = 1;
            pulses[(int) at + 1] = -0.73;
        }
        return pulses;
    }

    private static StudyChannel repeated(StudyChannel channel, double times) {
        double[] read = new double[channel.samples().length];
        Arrays.setAll(read, i -> channel.samples()[(int) (i / times)]);
        return new StudyChannel(channel.name(), channel.apart(), channel.rateHz() * times, read);
    }

    private static List<StudyChannel> simulated(FaultKind kind, double rateHz) {
        return IntStream.range(0, 40)
                .mapToObj(
                        seed ->
                                new StudyChannel(
                                        "seed " + seed,
                                        false,
                                        rateHz,
                                        StudyChannel.simulated(
                                                rateHz, (int) (30 * rateHz), seed, kind)))
                .toList();
    }

    /** Returns the times of the windows that had each state. */
    private static Map<Quality, List<Double>> states(StudyChannel channel) {
        ChannelQuality quality = new ChannelQuality(channel.rateHz(), true, true, Set.of());
        Map<Quality, List<Double>> times = new EnumMap<>(Quality.class);
        for (int i = 0; i < channel.samples().length; i++) {
            if (quality.accept(channel.samples()[i])) {
                times.computeIfAbsent(quality.state(), state -> new ArrayList<>())
                        .add((i + 1) / channel.rateHz());
            }
        }
        return times;
    }

    private static void falseAlarms(String name, List<StudyChannel> all) {
        for (List<StudyChannel> channels : groups(all)) {
            int changed = 0;
            for (StudyChannel channel : channels) {
                states(channel)
                        .forEach(
                                (state, times) -> {
                                    if (DIAGNOSES.contains(state)) {
                                        print(
                                                "  %s: %s for %.1f s from %.1f s",
                                                channel.name(),
                                                state.key(),
                                                0.2 * times.size(),
                                                times.get(0));
                                    }
                                });
                double[] cleaned =
                        WholeRecord.run(new EcgRemover(channel.rateHz()), channel.samples());
                changed += Arrays.equals(cleaned, channel.samples()) ? 0 : 1;
            }
            print(
                    "%s: the above in %d channels, %.2f h in all; remove_ecg changes %d",
                    title(name, channels),
                    channels.size(),
                    channels.stream().mapToDouble(StudyChannel::seconds).sum() / 3600,
                    changed);
        }
    }

    private static void named(String name, Quality state, List<StudyChannel> all) {
        for (List<StudyChannel> channels : groups(all)) {
            double[] first =
                    channels.stream()
                            .flatMap(
                                    own ->
                                            states(own).getOrDefault(state, List.of()).stream()
                                                    .limit(1))
                            .mapToDouble(Double::doubleValue)
                            .sorted()
                            .toArray();
            print(
                    "%s: %s on %d of %d (%.0f%%), after a median of %.1f s",
                    title(name, channels),
                    state.key(),
                    first.length,
                    channels.size(),
                    100.0 * first.length / channels.size(),
                    first.length == 0 ? Double.NaN : first[first.length / 2]);
        }
    }

    private static List<List<StudyChannel>> groups(List<StudyChannel> all) {
        return Stream.of(false, true)
                .map(apart -> all.stream().filter(own -> own.apart() == apart).toList())
                .filter(group -> !group.isEmpty())
                .toList();
    }

    private static String title(String name, List<StudyChannel> group) {
        return name + (group.get(0).apart() ? ", kept apart" : "");
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
    private static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
