package dev.myogate.runtime.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** The files that reports are made of, and the plotter that they share with the live page. */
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
}
