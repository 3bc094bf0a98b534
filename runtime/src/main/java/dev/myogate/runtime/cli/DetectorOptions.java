package dev.myogate.runtime.cli;

import dev.myogate.drivers.support.InputException;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.config.ModelFile;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How the commands that score a detector are told which. */
final class DetectorOptions {
    static final String MODEL_HELP =
            "A model, a .toml config with a [detector], or the word shipped.";

    @Option(
            names = "--config",
            paramLabel = "CONFIG",
            description =
                    "The [detector] keys for a model, and the [features] of one from elsewhere.")
    @Nullable Path configFile;

    Config config(Path model) {
        if (model.toString().equals("shipped") && !Files.exists(model)) {
            return base().withShippedModel();
        }
        if (!model.toString().endsWith(".toml")) {
            return base().withModel(ModelFile.load(model));
        }
        Config config = Config.load(model);
        if (!config.detects()) {
            throw new InputException(
                    model.toString(), "there is no [detector] table to score", "add one");
        }
        return config;
    }

    private Config base() {
        return configFile == null
                ? Config.parse("", "the default config")
                : Config.load(configFile);
    }
}
