package dev.myogate.runtime.config;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Locale;

/** The detectors that come with myogate. None ever changes, since stored sessions name them. */
public enum ShippedDetector {
    /** The first for raw EMG, on the {@code activity} features. */
    RAW1("activation.onnx"),
    /** For raw EMG on a real body, on the {@code bands} features. */
    RAW2("raw2.onnx"),
    /** For a sensor that gives an envelope: a threshold on {@code over_baseline}, with no file. */
    ENVELOPE1("");

    private final String resource;

    ShippedDetector(String resource) {
        this.resource = resource;
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public ModelFile load() {
        if (this == ENVELOPE1) {
            return ModelFile.threshold("the shipped detector " + key(), 1);
        }

        try (InputStream in =
                requireNonNull(ShippedDetector.class.getResourceAsStream(resource), resource)) {
            return ModelFile.read("the shipped model " + key(), in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
