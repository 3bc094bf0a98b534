package dev.myogate.example;

import dev.myogate.EmgGateway;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;

/**
 * Runs a gateway on a made-up sensor, and has a made-up hand follow it. The argument is a config
 * with a control named "grip", and without a source.
 */
public final class RunGateway {
    private String hand = "";

    private RunGateway() {}

    @SuppressWarnings("ClosingStandardOutputStreams") // The listeners only print there.
    public static void main(String[] args) throws InterruptedException {
        Random noise = new Random(1);
        try (EmgGateway gateway =
                EmgGateway.from(Path.of(args[0]))
                        .source(1000, 1024, "biceps")
                        .output(List.of("grip"), Duration.ofMillis(500), new RunGateway()::move)
                        .onEvent(System.out::println)
                        .start()) {
            long start = System.nanoTime();
            for (int i = 0; i < 4000; i++) {
                // A real sensor sets the pace itself.
                TimeUnit.NANOSECONDS.sleep(start + i * 1_000_000L - System.nanoTime());
                boolean tensed = i >= 2000 && i < 3000;
                gateway.push(512 + (tensed ? 60 : 5) * noise.nextGaussian());
            }
        }
    }

    private void move(double[] levels) {
        String wanted = Double.isNaN(levels[0]) ? "stops" : levels[0] > 0 ? "closes" : "opens";
        if (!wanted.equals(hand)) {
            hand = wanted;
            System.out.println("the hand " + hand);
        }
    }
}
