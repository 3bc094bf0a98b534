package dev.myogate;

import dev.myogate.runtime.files.CsvTable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;

/** Three channels at 500 Hz, of which each gesture raises its own. */
public final class Gestures {
    public static final int RATE = 500;
    public static final List<String> NAMES = List.of("rest", "open", "close", "pinch, \"firm\"");

    private Gestures() {}

    /** Returns so many seconds of each gesture in turn, given by its place in {@link #NAMES}. */
    public static double[][] frames(long seed, double seconds, int... gestures) {
        Random random = new Random(seed);
        int each = (int) (seconds * RATE);
        double[][] frames = new double[each * gestures.length][3];
        for (int i = 0; i < frames.length; i++) {
            for (int channel = 0; channel < 3; channel++) {
                frames[i][channel] =
                        512 + (gestures[i / each] == channel + 1 ? 40 : 4) * random.nextGaussian();
            }
        }
        return frames;
    }

    /** Writes five recordings of every gesture, and returns their index. */
    public static Path index(Path folder, long seed) throws IOException {
        CsvTable index = new CsvTable().row("file", "rate_hz", "label");
        for (int i = 0; i < 5 * NAMES.size(); i++) {
            String name = seed + "-" + i + ".csv";
            Recordings.write(
                    folder.resolve(name), "a,b,c", frames(100 * seed + i, 1.5, i % NAMES.size()));
            index.row(name, RATE, NAMES.get(i % NAMES.size()));
        }
        Path file = folder.resolve("index-" + seed + ".csv");
        index.write(file);
        return file;
    }
}
