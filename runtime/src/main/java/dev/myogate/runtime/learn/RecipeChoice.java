package dev.myogate.runtime.learn;

import dev.myogate.drivers.stream.FrameReader;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.kernels.quality.ChannelQuality;
import dev.myogate.kernels.quality.Quality;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.config.Recipe;
import dev.myogate.runtime.config.Task;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/** Chooses the stages and features to train behind, where no config says. */
public final class RecipeChoice {
    private static final int LOOKED_AT = 16;
    private static final double LOOK_SECONDS = 20;

    private RecipeChoice() {}

    /** Returns where a calibration keeps its own. */
    static Path fileBeside(Path index) {
        return index.resolveSibling("recipe.toml");
    }

    /** Takes a calibration's own; else those for envelopes, if it lists such; else the defaults. */
    public static Recipe of(@Nullable Path index, LabelledIndex listed) {
        if (index != null && Files.exists(fileBeside(index))) {
            return new Recipe(Config.loadForTraining(fileBeside(index)), listed.task());
        }
        if (listed.task() == Task.GESTURE && areEnvelopes(listed.examples())) {
            Logger.info(
                    "these recordings look like envelopes, so they get the features for those; --config chooses others");
            return Recipe.forEnvelopeGestures();
        }
        return new Recipe(Config.parse("", "train"), listed.task());
    }

    private static boolean areEnvelopes(List<Example> examples) {
        int looked = Math.min(LOOKED_AT, examples.size());
        long found =
                IntStream.range(0, looked)
                        .filter(i -> isEnvelope(examples.get(i * examples.size() / looked)))
                        .count();
        // A recording of rest may not tell.
        return 3 * found > looked;
    }

    private static boolean isEnvelope(Example example) {
        try (FrameReader frames = example.opener().get().frames()) {
            StreamFormat format = frames.format();
            ChannelQuality[] channels = new ChannelQuality[format.width()];
            Arrays.setAll(channels, i -> new ChannelQuality(format.rateHz(), true, true, Set.of()));
            double[] frame = new double[format.width()];
            for (int i = 0; i < LOOK_SECONDS * format.rateHz() && frames.read(frame); i++) {
                for (int channel = 0; channel < frame.length; channel++) {
                    channels[channel].accept(
                            StreamFormat.isMeasured(frame[channel]) ? frame[channel] : Double.NaN);
                }
            }
            return 2 * Arrays.stream(channels).filter(each -> each.has(Quality.ENVELOPE)).count()
                    >= channels.length;
        }
    }
}
