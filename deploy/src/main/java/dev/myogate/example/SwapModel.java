package dev.myogate.example;

import dev.myogate.EmgStream;
import dev.myogate.MyogateException;
import java.nio.file.Path;
import java.util.Random;

/** Begins with the shipped detector, and goes on with the model file that its argument names. */
public final class SwapModel {
    private SwapModel() {}

    public static void main(String[] args) {
        Random noise = new Random(1);
        try (EmgStream stream =
                EmgStream.builder(1000, "biceps").open(event -> System.out.println(event))) {
            restTenseAndRest(stream, noise);
            try {
                stream.swapModel(Path.of(args[0]));
                System.out.println("swapped");
            } catch (MyogateException e) {
                System.out.println("going on as before: " + e.getMessage());
            }
            restTenseAndRest(stream, noise);
        }
    }

    private static void restTenseAndRest(EmgStream stream, Random noise) {
        for (int i = 0; i < 4000; i++) {
            boolean tensed = i >= 2000 && i < 3000;
            stream.push(512 + (tensed ? 60 : 5) * noise.nextGaussian());
        }
    }
}
