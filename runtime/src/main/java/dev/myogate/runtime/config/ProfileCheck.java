package dev.myogate.runtime.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.InputException;
import dev.myogate.runtime.pipeline.Step;
import dev.myogate.runtime.settings.ConfigFile;
import dev.myogate.runtime.settings.Table;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;

/** Checks a profile that is not in a file yet. */
public final class ProfileCheck {
    private static final double[] USUAL_RATES_HZ = {1000, 200, 4000};

    private ProfileCheck() {}

    /**
     * Returns its stages in words, or refuses it. One that names no rate must suit some usual one.
     */
    public static String stagesOf(String name, byte[] bytes) {
        Table file =
                ConfigFile.versioned(ConfigFile.parse(new String(bytes, UTF_8), name, Path.of("")))
                        .expect(Profile.KEYS);
        List<Table> stages = Chain.read(file);
        if (stages.isEmpty()) {
            throw new InputException(
                    name, "it has no stages", "give a profile that myogate tune wrote");
        }
        OptionalDouble stated = Profile.rateHz(file.tableOrEmpty("provenance"));
        double[] rates = stated.isPresent() ? new double[] {stated.getAsDouble()} : USUAL_RATES_HZ;
        if (!(rates[0] >= StreamFormat.MIN_RATE_HZ && rates[0] <= StreamFormat.MAX_RATE_HZ)) {
            throw new InputException(
                    name, "its rate is out of range", "give a profile that myogate tune wrote");
        }
        InputException first = null;
        for (double rateHz : rates) {
            try {
                return Step.path(new Chain(stages, rateHz, null).last()).stream()
                        .map(Step::type)
                        .collect(Collectors.joining(", "));
            } catch (InputException e) {
                first = first == null ? e : first;
            }
        }
        throw requireNonNull(first);
    }
}
