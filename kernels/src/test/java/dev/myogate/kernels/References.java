package dev.myogate.kernels;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;

/** Reads the reference vectors among the test resources. */
public final class References {
    public static final double RATE = 2000;

    private References() {}

    public static double[] column(String name, int column) throws IOException {
        try (InputStream in =
                new GZIPInputStream(
                        References.class.getResourceAsStream("/vectors/" + name + ".csv.gz"))) {
            return new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .skip(1)
                    .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[column]))
                    .toArray();
        }
    }
}
