package dev.myogate.runtime.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;

/** The files that the live page and the report are made of. */
public final class Assets {
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";

    private Assets() {}

    public static String text(String name) {
        try (InputStream in =
                requireNonNull(
                        Assets.class.getResourceAsStream(
                                name.startsWith("uPlot") ? UPLOT + name : name),
                        name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the spectrum's powers from 10 Hz on, in dB. */
    public static double[] decibels(double[] power) {
        return Arrays.stream(power)
                .skip(1)
                .map(each -> each > 1e-100 ? Math.rint(100 * Math.log10(each)) / 10 : Double.NaN)
                .toArray();
    }
}
