package dev.myogate.example;

import dev.myogate.EmgStream;
import dev.myogate.Event;
import java.util.Random;
import java.util.function.Consumer;

/** Pushes made-up readings of a 10-bit ADC into myogate, and prints what it finds. */
public final class PushSamples {
    private PushSamples() {}

    public static void main(String[] args) {
        Random noise = new Random(1);
        Consumer<Event> listener = System.out::println;
        try (EmgStream stream = EmgStream.builder(1000, "biceps").fullScale(1024).open(listener)) {
            for (int i = 0; i < 4000; i++) {
                boolean tensed = i >= 2000 && i < 3000;
                stream.push(512 + (tensed ? 60 : 5) * noise.nextGaussian());
            }
        }
    }
}
