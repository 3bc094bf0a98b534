package dev.myogate.runtime.learn;

import dev.myogate.drivers.support.InputException;
import dev.myogate.kernels.features.JointRow;
import dev.myogate.models.learn.Adaptation;
import dev.myogate.models.statistics.Confusion;
import dev.myogate.runtime.config.ModelFile;
import dev.myogate.runtime.config.Recipe;
import java.util.List;
import java.util.stream.IntStream;

/** A gesture model, refitted to a few new recordings. It keeps its stages and its effort levels. */
public final class AdaptedModel {
    private final int channels;
    private final int arrangement;
    private final byte[] file;
    private final Confusion check;

    public AdaptedModel(ModelFile old, List<Example> examples, String origin) {
        requireAdaptable(old);
        Recipe recipe = Recipe.of(old);
        LabelledWindows windows =
                new LabelledWindows(recipe, old.classifier().classes(), examples, origin);
        channels = windows.channels();
        if (!old.classifier().takes(windows.rows().width())) {
            throw new InputException(
                    origin,
                    "its number of channels, " + channels + ", is not that of " + old.name(),
                    "record the same channels; or calibrate again");
        }
        List<int[]> arrangements =
                IntStream.range(0, channels < 3 ? channels : 2 * channels)
                        .mapToObj(way -> JointRow.rearranged(windows.features(), channelsOf(way)))
                        .toList();
        Adaptation adaptation =
                old.fromClusters(
                        clusters -> new Adaptation(clusters, windows.rows(), arrangements));
        arrangement = adaptation.arrangement();
        file =
                adaptation.file(
                        ModelFile.withClusters(old.classifier().metadata(), adaptation.clusters()));
        check = windows.rows().score(ModelFile.read(origin, file).classifier());
    }

    public static void requireAdaptable(ModelFile model) {
        if (!model.hasClusters()) {
            throw new InputException(
                    model.name(),
                    "it does not carry what adapting needs",
                    "make a gesture model with this myogate's train or calibrate; train can read an earlier calibration's folder");
        }
    }

    /** Returns the old place of each channel, for a band that was turned, and perhaps flipped. */
    private int[] channelsOf(int way) {
        return IntStream.range(0, channels)
                .map(i -> Math.floorMod(way < channels ? i - way : way - i, channels))
                .toArray();
    }

    public byte[] file() {
        return file;
    }

    /** Says how the electrodes lie now. */
    public String summary() {
        int turn = Math.min(arrangement, channels - arrangement);
        return arrangement == 0
                ? "The electrodes are in the same order"
                : arrangement >= channels
                        ? "The electrodes are in the opposite order"
                        : "The band has turned by "
                                + turn
                                + (turn == 1 ? " electrode" : " electrodes");
    }

    /** Judges it on the new recordings. It has seen them, so this shows only a failure. */
    public Verdict verdict() {
        return new Verdict(check);
    }
}
