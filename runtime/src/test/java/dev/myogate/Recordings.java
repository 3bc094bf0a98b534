package dev.myogate;

import dev.myogate.drivers.stream.Channel;
import dev.myogate.drivers.stream.Scale;
import dev.myogate.drivers.stream.StreamFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Test signals that owe nothing to the simulator that the shipped model learnt from. */
public final class Recordings {
    private Recordings() {}

    /** Returns whether a time is in a burst: from 2 to 3 s, from 5 to 6 s, and so on. */
    public static boolean inBurst(double seconds) {
        return seconds % 3 >= 2;
    }

    /** Returns frames of white noise on an offset of 512, 20 dB louder in bursts. */
    public static double[][] bursts(double rateHz, double seconds, int channels, long seed) {
        Random random = new Random(seed);
        double[][] frames = new double[(int) (rateHz * seconds)][channels];
        for (int i = 0; i < frames.length; i++) {
            for (int channel = 0; channel < channels; channel++) {
                frames[i][channel] = 512 + (inBurst(i / rateHz) ? 40 : 4) * random.nextGaussian();
            }
        }
        return frames;
    }

    public static StreamFormat format(double rateHz, int channels) {
        return new StreamFormat(
                rateHz,
                IntStream.range(0, channels)
                        .mapToObj(
                                i ->
                                        new Channel(
                                                Channel.defaultName(i),
                                                "uV",
                                                1024,
                                                new Scale(1e-3, 0)))
                        .toList());
    }

    public static Path write(Path file, String header, double[][] frames) throws IOException {
        Stream<String> rows =
                Arrays.stream(frames)
                        .map(
                                frame ->
                                        Arrays.stream(frame)
                                                .mapToObj(Double::toString)
                                                .collect(Collectors.joining(",")));
        return Files.write(file, Stream.concat(Stream.of(header), rows).toList());
    }
}
