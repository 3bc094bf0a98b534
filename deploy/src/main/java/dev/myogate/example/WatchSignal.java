package dev.myogate.example;

import dev.myogate.EmgStream;
import dev.myogate.RowListener;
import java.util.Arrays;
import java.util.Random;

/** Prints a row a second from each step between the samples and the events. */
public final class WatchSignal {
    private WatchSignal() {}

    @SuppressWarnings("ClosingStandardOutputStreams") // The listeners only print there.
    public static void main(String[] args) {
        Random noise = new Random(1);
        try (EmgStream stream =
                EmgStream.builder(1000, "biceps")
                        .onStage("clean", printer("filtered"))
                        .onSignal(printer("envelope"))
                        .onFeatures(printer("features"))
                        .onScores(printer("scores"))
                        .open(System.out::println)) {
            for (int i = 0; i < 4000; i++) {
                boolean tensed = i >= 2000 && i < 3000;
                stream.push(512 + (tensed ? 60 : 5) * noise.nextGaussian());
            }
        }
    }

    private static RowListener printer(String what) {
        return (seconds, channel, values) -> {
            if (Math.round(1000 * seconds) % 1000 == 499) {
                System.out.println(
                        what
                                + " of "
                                + channel
                                + " at "
                                + seconds
                                + " s: "
                                + Arrays.toString(values));
            }
        };
    }
}
